/** Minimum-cost flow on a listed network, with lower bounds, costs of either sign and convex pieces. */
import { arcCountOf } from '../../problem/arc-columns.js';
import type { Budget } from '../../problem/budget.js';
import { merged, picked, viewOf } from '../../problem/deferred.js';
import { integersOf } from '../../problem/integer-column.js';
import type { MinCostCertificate, ViolatedSetCertificate } from '../../problem/min-cost.js';
import type { Network } from '../../problem/network.js';
import { hasUnlimited } from '../to-float.js';
import {
  type CostProblem,
  type CostReduction,
  type CostSolver,
  type FlowAndPotential,
  reduceToCostProblem,
} from './cost-problem.js';
import { costScaling } from './cost-scaling.js';
import { cycleCancelling } from './cycle-cancelling.js';
import { exactResidualOf } from './exact-residual.js';
import { feasibleFlow } from './feasible-flow.js';
import { flowProblemBytes } from './flow-problem.js';
import { findNegativeCycle } from './negative-cycle.js';
import { networkSimplex } from './network-simplex.js';
import { withCosts } from './shortest-paths.js';
import { successiveShortestPaths } from './successive-shortest-paths.js';

export type MinCostAlgorithm = 'network-simplex' | 'cost-scaling' | 'successive-shortest-paths' | 'cycle-cancelling';

/** Sends `amount` from the sources to the sinks, or without one, meets the supplies. */
export type MinCostSolver = (network: Network, amount: bigint | undefined, budget: Budget) => MinCostCertificate;

export const MIN_COST_ALGORITHMS: Readonly<Record<MinCostAlgorithm, MinCostSolver>> = {
  'network-simplex': minCostBy(networkSimplex),
  'cost-scaling': minCostBy(costScaling),
  'successive-shortest-paths': minCostBy(successiveShortestPaths),
  'cycle-cancelling': minCostBy(cycleCancelling),
};

export function minCostBy(solver: CostSolver): MinCostSolver {
  return (network, amount, budget) => solveReduced(solver, reduceWithin(network, amount, budget), network, budget);
}

export function reduceWithin(network: Network, amount: bigint | undefined, budget: Budget): CostReduction {
  budget.checkMemory(flowProblemBytes(network.nodes.length, arcCountOf(network)), 'the residual network');
  return reduceToCostProblem(network, amount);
}

export function solveReduced(
  solver: CostSolver,
  problem: CostReduction,
  { nodes }: Network,
  budget: Budget,
): MinCostCertificate {
  const cycle = uncapacitatedNegativeCycle(problem, budget);
  const cheapest = cycle ? undefined : solver(problem, budget);
  if (cheapest) {
    const potential = cheapest.potential.slice(0, nodes.length);
    return merged({ status: 'optimal' as const }, merged(restore(problem, cheapest), { potential }));
  }

  const found = feasibleReduced(problem, nodes.length, budget);
  if (found.status === 'infeasible') return found;
  if (!cycle) throw new Error('the minimum-cost solver missed a feasible flow');
  return { status: 'unbounded', cycle: cycle.map((arc) => problem.rewritten?.origin[arc] ?? arc), flow: found.flow };
}

type FeasibleOrNot = { readonly status: 'feasible'; readonly flow: readonly bigint[] } | ViolatedSetCertificate;

/** The same demands, at any cost. */
export function anyFeasibleFlow(network: Network, amount: bigint | undefined, budget: Budget): FeasibleOrNot {
  return feasibleReduced(reduceWithin(network, amount, budget), network.nodes.length, budget);
}

function feasibleReduced(problem: CostReduction, nodeCount: number, budget: Budget): FeasibleOrNot {
  const found = feasibleFlow(problem, budget);
  if (found.status === 'feasible') return { status: 'feasible', flow: restore(problem, found).flow };
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  return { status: 'infeasible', violated: nodes.filter((node) => found.isViolated[node]) };
}

function uncapacitatedNegativeCycle(problem: CostProblem, budget: Budget): number[] | undefined {
  if (!hasUnlimited(problem)) return undefined;
  const { capacity, cost, tail, head } = problem;
  if (!capacity.some((width, arc) => width === 'inf' && cost[arc] < 0n)) return undefined;
  const loop = tail.findIndex((node, arc) => node === head[arc]);
  if (loop >= 0) return [loop];

  const graph = withCosts(exactResidualOf(problem), cost);
  const arcAlong = new Int32Array(graph.head.length);
  for (const [arc, edge] of graph.forward.entries()) arcAlong[edge] = arc;
  return findNegativeCycle(graph, (edge) => graph.unlimited[edge] === 1, budget)?.map((edge) => arcAlong[edge]);
}

/** The flow on the arcs of the network, and its cost. */
export function restore(
  problem: CostReduction,
  reduced: Pick<FlowAndPotential, 'flow'>,
): { flow: readonly bigint[]; cost: bigint } {
  const [amounts, price] = [integersOf(reduced, 'flow'), viewOf(problem, 'cost')];
  let cost = 0n;
  for (let arc = 0; arc < amounts.length; arc++) if (amounts[arc]) cost += BigInt(amounts[arc]) * price.at(arc);
  if (!problem.rewritten) return merged(picked(reduced, 'flow'), { cost });
  const { origin, settledFlow, settledCost } = problem.rewritten;
  const flow = settledFlow.slice();
  for (let arc = 0; arc < amounts.length; arc++)
    if (amounts[arc] && origin[arc] >= 0) flow[origin[arc]] += BigInt(amounts[arc]);
  return { flow, cost: cost + settledCost };
}
