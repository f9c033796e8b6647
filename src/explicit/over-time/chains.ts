/**
 * Chain-decomposable flows (Hoppe 1995, chapter 4): a flow over time as a sum of paths, each used at a constant rate.
 * In a standard decomposition all legs run along their arcs. Otherwise a leg may run against its arc and back in
 * time, where it cancels other chains; that the sum is then feasible is for the algorithm to prove.
 * A question takes time linear in the number of legs, whatever the horizon.
 */
import type { Schedule, ScheduleEntry } from '../../problem/certificates.js';
import { ScheduleBuilder } from './schedule-builder.js';

export interface Leg {
  readonly arc: number;
  /** That of the arc, or of the piece used. A backward leg takes the negative of it. */
  readonly transit: bigint;
  readonly backward: boolean;
}

/** `amount` units set out along the legs at each of the steps `start..end`. */
export interface Chain {
  readonly amount: bigint;
  readonly legs: readonly Leg[];
  readonly start: bigint;
  /** If absent, the chain never stops, and others cancel it (section 4.3). */
  readonly end?: bigint;
}

export function lengthOf(legs: readonly Leg[]): bigint {
  return legs.reduce((length, { transit, backward }) => (backward ? length - transit : length + transit), 0n);
}

/** The chain that is used from step 0 for as long as it arrives within the horizon. */
export function repeatedChain(amount: bigint, legs: readonly Leg[], horizon: bigint): Required<Chain> {
  return { amount, legs, start: 0n, end: horizon - lengthOf(legs) };
}

/** The sum of `chains` up to the step `horizon`. */
export class ChainFlow {
  constructor(
    readonly chains: readonly Chain[],
    readonly horizon: bigint,
  ) {}

  /** What enters `arc` at `step`. */
  rateAt(arc: number, step: bigint): bigint {
    let rate = 0n;
    for (const use of this.uses()) if (use.arc === arc && use.start <= step && step <= use.end) rate += use.rate;
    return rate;
  }

  /** Arcs from `arcCount` on are left out, so an algorithm may add arcs of its own. */
  schedule(arcCount: number): Schedule {
    const builder = new ScheduleBuilder(arcCount);
    for (const use of this.uses()) builder.add(use);
    return builder.build();
  }

  /** One entry for each leg, timed at the tail of its arc. A backward leg has a negative rate. */
  private *uses(): Generator<ScheduleEntry> {
    for (const chain of this.chains) {
      let elapsed = 0n;
      for (const { arc, transit, backward } of chain.legs) {
        if (backward) elapsed -= transit;
        const start = chain.start + elapsed;
        const end = chain.end === undefined || chain.end + elapsed > this.horizon ? this.horizon : chain.end + elapsed;
        if (start <= end) yield { arc, start, end, rate: backward ? -chain.amount : chain.amount };
        if (!backward) elapsed += transit;
      }
    }
  }
}
