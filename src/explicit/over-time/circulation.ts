/**
 * Maximum flow over time by one minimum-cost circulation (Ford and Fulkerson 1958; Hoppe 1995, Corollary 4.2.2), in
 * which transit times are costs and an arc of cost −(T + 1) leads back from the sink to the source.
 * Requires a network that does not change with time.
 */
import type { Budget } from '../../problem/budget.js';
import type { OverTimeCertificate, UnboundedCertificate } from '../../problem/certificates.js';
import { min } from '../../problem/integers.js';
import type { Network } from '../../problem/network.js';
import type { CostProblem } from '../static/cost-problem.js';
import { floatCosts } from '../static/float-costs.js';
import { cheapestFlow, residualOf } from './cheapest-flow.js';
import { repeatFlow } from './repetition.js';
import { type StationaryProblem, stationaryProblemOf } from './stationary.js';
import { unboundedOverTime } from './unbounded.js';

/** Whether network simplex is exact on the circulation, which makes it the fastest way to a maximum flow over time. */
export function suitsSimplex(problem: StationaryProblem): boolean {
  return floatCosts(extendedNetwork(problem, [...problem.bows.keys()])) !== undefined;
}

export function circulationFlow(
  network: Network,
  horizon: bigint,
  budget: Budget,
): OverTimeCertificate | UnboundedCertificate {
  const problem = stationaryProblemOf(network, horizon, budget);
  const unbounded = unboundedOverTime(network, horizon);
  if (unbounded) return unbounded;

  const arcs = [...problem.bows.keys()].filter((arc) => problem.tail[arc] !== problem.head[arc]);
  const circulation = cheapestFlow(extendedNetwork(problem, arcs), budget);
  if (!circulation) throw new Error('the minimum-cost solver missed the zero circulation');
  const flow = problem.bows.map(() => 0n);
  for (const [at, arc] of arcs.entries()) flow[arc] = circulation.flow[at];
  return repeatFlow(problem, residualOf(problem, problem.transit, { flow, potential: circulation.potential }), budget);
}

function extendedNetwork(problem: StationaryProblem, arcs: readonly number[]): CostProblem {
  const { nodeCount, tail, head, capacity, transit, source, sink, horizon } = problem;
  // A horizon beyond the longest path asks for the same static flow, and the smaller cost may fit into a float.
  const longest = transit.reduce((sum, steps) => sum + steps, 0n);
  return {
    nodeCount,
    tail: Int32Array.from([...arcs.map((arc) => tail[arc]), sink]),
    head: Int32Array.from([...arcs.map((arc) => head[arc]), source]),
    capacity: [...arcs.map((arc) => capacity[arc]), 'inf'],
    cost: [...arcs.map((arc) => transit[arc]), -(min(horizon, longest) + 1n)],
    supply: new Array<bigint>(nodeCount).fill(0n),
  };
}
