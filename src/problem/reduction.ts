/** The small listed networks that stand in for a huge one, and the steps that lead to them. */
import type { Bdd } from '../../bdd/index.js';
import type { Curve } from './curve.js';
import type { Digits } from './digits.js';
import type { Capacity } from './network.js';

/** All sources are one node, and so are all sinks. */
export const SOURCE = 0;
export const SINK = 1;

export interface SmallArc {
  readonly tail: number;
  readonly head: number;
  readonly transit: bigint;
  /** The capacity at a step is `width` times the profile's rate, or without a profile `width` itself. */
  readonly width: Capacity;
  readonly profile?: Curve;
}

/** Arcs whose flow lifts only if each of the real arcs behind them carries the same. */
export type Tie = readonly { readonly arc: number; readonly realArcs: bigint }[];

/** No arc enters the source or leaves the sink. A static network has the horizon 0, and no arc takes time. */
export interface SmallNetwork {
  readonly nodeCount: number;
  readonly arcs: readonly SmallArc[];
  /** The most that a node may give, or if negative, keep at the end. */
  readonly supplies: ReadonlyMap<number, bigint>;
  /** Only in a static network. */
  readonly ties?: readonly Tie[];
}

/** What enters each arc that is used, in units of 1/`scale`. */
export type SmallFlow = ReadonlyMap<number, Curve> & { readonly scale?: bigint };

/** Node v is on the source side from step `cut[v]` on, and never if that is horizon + 1. */
export type SmallCut = readonly bigint[];

/** The `copies` periods from `start` on are alike, and share their boxes. */
export interface Fold {
  readonly start: bigint;
  readonly period: bigint;
  readonly copies: bigint;
}

/** How a field is cut into runs, beyond the breaks that the network itself has. */
export interface AxisSteps {
  /** In order, and without overlaps. */
  readonly folds: readonly Fold[];
  /** Further values at which a run begins. */
  readonly splits: readonly bigint[] | 'all';
}

/** How the nodes were divided up. The checker builds both small networks from this alone. */
export type Partition = { readonly kind: 'symmetry'; readonly classes: readonly Bdd[] } | BoxPartition;

/** Bundles go by their places in the grid. The last one leads to the next copy along the field. */
export interface PassageSteps {
  readonly axis: number;
  readonly bundles: readonly number[];
  /** In one copy. */
  readonly width: Capacity;
}

/** What the pessimistic network has beyond its ports and lanes. */
export interface Routing {
  readonly passages?: readonly PassageSteps[];
  /** The lanes down which the supplies of their boxes set off at once. */
  readonly marches?: readonly number[];
}

export interface BoxPartition extends Routing {
  readonly kind: 'boxes';
  readonly axes: readonly AxisSteps[];
  /** For each field, whether the optimistic network counts the time that flow takes along it within a box or a fold. */
  readonly skewed: readonly boolean[];
}

export type StoredPartition =
  { readonly kind: 'symmetry'; readonly count: number; readonly dddmp: string } | BoxPartition;

/** A `wider` model has all that the real one has, and a `narrower` one nothing else. */
export type Approximation = 'wider' | 'narrower';

/** Which of a model's encodings a reduction starts from. */
export interface Variant {
  /** The last step, unless the flow is static. Rules that do not change with time need only step 0. */
  readonly encodedTo?: bigint;
  readonly digits?: Digits;
  readonly approximation?: Approximation;
  /** For each field, where the cells of an approximation begin. */
  readonly borders?: readonly (readonly bigint[])[];
}

/** Without the other keys of whatever extends it. */
export function variantOf({ encodedTo, digits, approximation, borders }: Variant): Variant {
  return { encodedTo, digits, approximation, borders };
}

/** A flow of the pessimistic network, or a cut of the optimistic one. */
export interface StoredReduction extends Variant {
  readonly partition: StoredPartition;
  readonly flow?: readonly { readonly arc: number; readonly curve: Curve }[];
  readonly scale?: bigint;
  readonly cut?: SmallCut;
}

/** The network lacks the structure that a step needs, or has too many parts for it. */
export class Irreducible extends Error {
  override readonly name = 'Irreducible';
}
