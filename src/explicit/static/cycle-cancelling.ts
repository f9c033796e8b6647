/**
 * Minimum-cost flow by cycle cancelling (Klein 1967): from any feasible flow, send flow around residual cycles of
 * negative cost until there is none. Each takes O(nm) operations on `bigint` and saves at least 1, so there are
 * O(mCU) for costs up to C and amounts up to U. Requires that no cycle of infinite capacity has a negative cost.
 */
import type { Budget } from '../../problem/budget.js';
import { type CostProblem, type FlowAndPotential, totalSupply } from './cost-problem.js';
import { augment, exactResidualOf, flowOf, push } from './exact-residual.js';
import { feasibleFlow } from './feasible-flow.js';
import { findNegativeCycle } from './negative-cycle.js';
import { withCosts } from './shortest-paths.js';

export function cycleCancelling(problem: CostProblem, budget: Budget): FlowAndPotential | undefined {
  const start = feasibleFlow(problem, budget);
  if (start.status === 'infeasible') return undefined;
  const graph = withCosts(exactResidualOf(problem, totalSupply(problem)), problem.cost);
  for (const [arc, amount] of start.flow.entries()) push(graph, graph.forward[arc], amount);
  for (;;) {
    const cycle = findNegativeCycle(graph, (edge) => graph.residual[edge] > 0n, budget);
    if (!cycle) return { flow: flowOf(graph), potential: graph.potential };
    augment(graph, cycle);
  }
}
