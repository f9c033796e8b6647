import type { Budget } from '../../problem/budget.js';
import type { Schedule } from '../../problem/certificates.js';
import type { LexMaxCertificate, Transshipment, Violation } from '../../problem/transshipment.js';

/** The schedule may cost far more than the verdict, so it is made on demand. */
export interface Feasible {
  readonly status: 'feasible';
  schedule(): Schedule;
}

export interface TransshipmentAlgorithm {
  decide(problem: Transshipment, horizon: bigint, budget: Budget): Feasible | Violation;
  /** The terminals are in their order of priority. Requires that the flow is bounded. */
  lexMax(problem: Transshipment, horizon: bigint, budget: Budget): LexMaxCertificate;
}
