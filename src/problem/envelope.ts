/** Resource envelopes: what a solver hands to its checker, and the result. */
import type { LevelLimits } from './plan.js';
import type { Limit, Method, Optimal } from './results.js';

/** The earliest and the latest time of each event. Either list is a schedule. */
export interface TimeBounds {
  readonly horizon: bigint;
  readonly earliest: readonly bigint[];
  readonly latest: readonly bigint[];
}

/** An arc says that its head never happens after its tail. */
export interface AntiPrecedence {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** For each arc, the numbers of constraints that lead from its tail to its head and sum to at most 0. */
  readonly proof: readonly (readonly number[])[];
}

/** One step of an upper envelope, as changes to the step before. Before the first, nothing has happened or flows. */
export interface Stage {
  readonly time: bigint;
  /** The events that join the set whose allocations reach the bound. None ever leaves it. */
  readonly joined: readonly number[];
  /** The anti-precedence arcs whose flow changes, with their new amounts. */
  readonly flow: readonly (readonly [arc: number, amount: bigint])[];
}

/** The level from `time` on. */
export interface Level {
  readonly time: bigint;
  readonly level: bigint;
}

/** No execution passes a limit, all do, or some do and the envelopes do not show that all do. */
export type Verdict = 'safe' | 'violated' | 'depends';

export interface Safety extends LevelLimits {
  readonly verdict: Verdict;
  /** The verdict on each step of `start..end`. Together they cover `0..horizon`. */
  readonly periods: readonly { readonly start: bigint; readonly end: bigint; readonly verdict: Verdict }[];
}

/** A schedule, and its level at `time`. */
export interface Execution extends Level {
  readonly events: readonly { readonly id: string; readonly time: bigint }[];
}

export interface ResourceEnvelope {
  readonly resource?: string;
  /** Listed where the level changes; it is 0 before the first entry. */
  readonly max: readonly Level[];
  readonly min: readonly Level[];
  /** Present if the resource has a capacity or a floor. */
  readonly safety?: Safety;
  /** With `scheduleAt`: executions that reach the two bounds at that step. */
  readonly schedules?: { readonly max: Execution; readonly min: Execution };
}

/** If there is one resource, or one was asked for, its keys also stand here. */
export interface Envelopes extends Optimal, Partial<ResourceEnvelope> {
  readonly horizon: bigint;
  readonly resources: readonly ResourceEnvelope[];
  readonly windows: readonly { readonly id: string; readonly earliest: bigint; readonly latest: bigint }[];
  /** Present for decimal input: levels count in units of 1/`denominator`. */
  readonly denominator?: bigint;
  /** The part of the time that went into flows, which is the only part that `algorithm` changes. */
  readonly flowSeconds: number;
}

export interface Contradiction extends Method {
  readonly status: 'infeasible';
  readonly verified: true;
  readonly message: string;
  /** `to` is at most `max` after `from`. Each link starts where the one before ends, and they sum to less than 0. */
  readonly cycle: readonly { readonly from: string; readonly to: string; readonly max: bigint }[];
}

export type EnvelopeResult = Envelopes | Contradiction | Limit;

export interface PlanInfo {
  /** The events, with the origin. */
  readonly nodes: bigint;
  /** The constraints. A least and a greatest distance count as one each. */
  readonly arcs: bigint;
  readonly resources: readonly string[];
  readonly horizon?: bigint;
  /** The least horizon that the constraints allow. Absent if they contradict each other. */
  readonly shortestHorizon?: bigint;
}
