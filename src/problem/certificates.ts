/** What a solver of a listed network hands to its checker. */

/** `rate` units enter arc number `arc` at every step of `start..end`. */
export interface ScheduleEntry {
  readonly arc: number;
  readonly start: bigint;
  readonly end: bigint;
  readonly rate: bigint;
}

/** Sorted by arc and start. Rates are positive, and an arc's intervals do not overlap. */
export type Schedule = readonly ScheduleEntry[];

export interface MaxFlowCertificate {
  readonly status: 'optimal';
  readonly value: bigint;
  /** One amount for each arc. */
  readonly flow: readonly bigint[];
  /** The nodes on the source side of the minimum cut whose source side is smallest, ascending. */
  readonly cut: readonly number[];
}

export interface OverTimeCertificate {
  readonly status: 'optimal';
  readonly value: bigint;
  readonly schedule: Schedule;
  /**
   * The cut over time: node v is on the source side from step `cut[v]` on, and never if that is horizon + 1.
   * A terminal with a release, deadline or rate stands beside its node, so what it may give or take can be cut too.
   */
  readonly cut: readonly bigint[];
}

export interface UnboundedCertificate {
  readonly status: 'unbounded';
  /** Arcs without a capacity that lead from a source to a sink; over time, within the horizon. */
  readonly path: readonly number[];
}
