/**
 * A flow within a factor 1 + ε of the earliest arrivals at every step (Hoppe and Tardos 1994; Hoppe 1995, Figure 5.3).
 * Whenever mΔ/ε more has been sent along shortest paths, Δ doubles and all room is rounded down to a multiple of it.
 * That makes O(m/ε · log U) searches of O(m log n). Requires a bounded flow in a network that does not change with time.
 *
 * The potentials are cuts in the unrounded network too. One exceeds the flow only by the room rounded away, times the
 * steps by which the potentials have risen since: the very sum that Lemma 5.2.2 bounds. So they prove the factor.
 */
import type { Budget } from '../../problem/budget.js';
import type { ArrivalCertificate, Tolerance } from '../../problem/earliest-arrival.js';
import type { Network } from '../../problem/network.js';
import { ShortestChains } from './shortest-chains.js';
import { stationaryProblemOf } from './stationary.js';

export function scaledArrivals(
  network: Network,
  horizon: bigint,
  budget: Budget,
  epsilon: Tolerance,
): ArrivalCertificate {
  const problem = stationaryProblemOf(network, horizon, budget);
  const chains = new ShortestChains(problem, budget);
  const { residual, unlimited } = chains.graph;
  const arcCount = BigInt(problem.bows.length);
  let [unit, sent] = [1n, 0n];
  for (let amount = chains.augment(); amount > 0n; amount = chains.augment()) {
    sent += amount;
    if (sent * epsilon.numerator < arcCount * unit * epsilon.denominator) continue;
    [unit, sent] = [2n * unit, 0n];
    for (let edge = 0; edge < residual.length; edge++) if (!unlimited[edge]) residual[edge] -= residual[edge] % unit;
  }
  return chains.finish();
}
