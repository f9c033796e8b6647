/** A flexible plan, checked and with its events numbered: a simple temporal network with allocations. */

/** The event that happens at time 0. */
export const ORIGIN = 0;

/** The time of `to` less the time of `from` is at most `max`. A least distance is a constraint the other way round. */
export interface Constraint {
  readonly from: number;
  readonly to: number;
  readonly max: bigint;
}

/** The level should never be above `capacity` or below `floor`. */
export interface LevelLimits {
  readonly capacity?: bigint;
  readonly floor?: bigint;
}

export interface PlanResource extends LevelLimits {
  /** Absent if the allocations are plain numbers. */
  readonly name?: string;
  /** What each event adds to the level. */
  readonly allocation: readonly bigint[];
}

export interface Plan {
  readonly kind: 'plan';
  /** Names, the origin first. An activity `A` has the events `A.start` and `A.end`. */
  readonly events: readonly string[];
  readonly constraints: readonly Constraint[];
  /** At least one. */
  readonly resources: readonly PlanResource[];
  /** Every event lies in `0..horizon`. `shortest` is the least horizon that the constraints allow. */
  readonly horizon?: bigint | 'shortest';
  /** Decimal input is held as integers: levels count in units of 1/`denominator`. */
  readonly denominator: bigint;
}
