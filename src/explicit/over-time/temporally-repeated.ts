/**
 * Maximum flow over time as a temporally repeated flow (Ford and Fulkerson 1958). The primal-dual method finds a
 * static flow that maximises (T + 1)·value − Σ transit·flow, and each of its paths is used for as long as it arrives
 * in time. A phase is one shortest-path search and one maximum flow; there is one for each length of augmenting
 * path, so at most min(T + 1, static value). Requires a network that does not change with time: `isStationary`.
 */
import type { Budget } from '../../problem/budget.js';
import type { OverTimeCertificate, UnboundedCertificate } from '../../problem/certificates.js';
import type { Network } from '../../problem/network.js';
import { augmentFully } from '../static/dinic.js';
import { exactResidualOf } from '../static/exact-residual.js';
import { reducedCost, shortestPaths, tightenPotentials, withCosts } from '../static/shortest-paths.js';
import { repeatFlow } from './repetition.js';
import { stationaryProblemOf } from './stationary.js';
import { unboundedOverTime } from './unbounded.js';

export { isStationary } from './stationary.js';

export function temporallyRepeatedFlow(
  network: Network,
  horizon: bigint,
  budget: Budget,
): OverTimeCertificate | UnboundedCertificate {
  const problem = stationaryProblemOf(network, horizon, budget);
  const unbounded = unboundedOverTime(network, horizon);
  if (unbounded) return unbounded;

  const { source, sink } = problem;
  const graph = withCosts(exactResidualOf(problem), problem.transit);
  const search = { starts: new Map([[source, 0n]]), leastRoom: 1n, endsAt: (node: number) => node === sink };
  for (let value = 0n; ; ) {
    const paths = shortestPaths(graph, search);
    const length = paths.distance[sink] + graph.potential[sink] - graph.potential[source];
    if (paths.settled.at(-1) !== sink || length > horizon) return repeatFlow(problem, graph, budget);
    tightenPotentials(graph, paths);
    // A unit on an augmenting path of length d arrives at each of the steps d..T.
    value += (horizon + 1n - length) * augmentFully(graph, problem, (edge) => reducedCost(graph, edge) === 0n, budget);
    budget.report({ stage: 'augmenting along shortest paths', lowerBound: value });
  }
}
