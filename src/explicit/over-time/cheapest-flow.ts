/** A static minimum-cost flow as a step of a flow over time, by the fastest solver that is exact on it. */
import type { Budget } from '../../problem/budget.js';
import type { CostProblem, FlowAndPotential } from '../static/cost-problem.js';
import { exactResidualOf, push } from '../static/exact-residual.js';
import { floatCosts } from '../static/float-costs.js';
import type { CapacitatedGraph } from '../static/flow-problem.js';
import { networkSimplex } from '../static/network-simplex.js';
import { type PricedResidual, withCosts } from '../static/shortest-paths.js';
import { successiveShortestPaths } from '../static/successive-shortest-paths.js';

/** Returns nothing if no flow meets the supplies. */
export function cheapestFlow(problem: CostProblem, budget: Budget): FlowAndPotential | undefined {
  return (floatCosts(problem) ? networkSimplex : successiveShortestPaths)(problem, budget);
}

export function residualOf(
  graph: CapacitatedGraph,
  cost: readonly bigint[],
  { flow, potential }: FlowAndPotential,
): PricedResidual {
  const residual = withCosts(exactResidualOf(graph), cost);
  residual.forward.forEach((edge, arc) => {
    if (edge >= 0) push(residual, edge, flow[arc]);
  });
  return { ...residual, potential: [...potential] };
}
