/**
 * What a minimum-cost flow solver hands to its checker. The flow sends a given amount from the sources to the sinks;
 * without one it meets the supplies, and if none of those is negative, the sinks take them in any shares.
 */

export interface CheapestFlowCertificate {
  readonly status: 'optimal';
  /** In units of 1/(`denominator.flow` × `denominator.cost`). */
  readonly cost: bigint;
  /** One amount for each arc. */
  readonly flow: readonly bigint[];
  /** One for each node: `cost + potential[tail] - potential[head]` is negative nowhere in the residual network. */
  readonly potential: readonly bigint[];
}

export interface ViolatedSetCertificate {
  readonly status: 'infeasible';
  /** Nodes that must send out more than the capacities out of them, less the lower bounds into them. Ascending. */
  readonly violated: readonly number[];
}

export interface NegativeCycleCertificate {
  readonly status: 'unbounded';
  /** Arcs without a capacity that form a cycle of negative cost. */
  readonly cycle: readonly number[];
  /** A feasible flow, to which any amount around the cycle can be added. */
  readonly flow: readonly bigint[];
}

export type MinCostCertificate = CheapestFlowCertificate | ViolatedSetCertificate | NegativeCycleCertificate;
