/**
 * Minimum-cost flow by successive shortest paths with capacity scaling (Edmonds and Karp 1972). The phase for a
 * unit Δ sends at least Δ at a time along edges with that much room, which takes O(m) searches; in all
 * O(m log U) searches on `bigint` for amounts up to U. Requires that no cycle of infinite capacity has a negative cost.
 */
import type { Budget } from '../../problem/budget.js';
import { bitLength, max, min } from '../../problem/integers.js';
import { type CostProblem, type FlowAndPotential, totalSupply } from './cost-problem.js';
import { augment, exactResidualOf, flowOf, push } from './exact-residual.js';
import { findNegativeCycle } from './negative-cycle.js';
import { type PricedResidual, reducedCost, shortestPaths, tightenPotentials, withCosts } from './shortest-paths.js';

export function successiveShortestPaths(problem: CostProblem, budget: Budget): FlowAndPotential | undefined {
  const graph = withCosts(exactResidualOf(problem, totalSupply(problem)), problem.cost);
  // Unlimited edges cannot be saturated, so their reduced costs must start at 0 or more. Every search keeps them so.
  findNegativeCycle(graph, (edge) => graph.unlimited[edge] === 1, budget);

  const excess = [...problem.supply];
  const widest = problem.capacity.reduce((most: bigint, width) => (width === 'inf' ? most : max(most, width)), 1n);
  const largest = excess.reduce(max, widest);
  for (let unit = 1n << BigInt(bitLength(largest) - 1); unit > 0n; unit >>= 1n) {
    budget.checkTime();
    saturateNegativeEdges(graph, excess, unit);
    sendExcess(graph, excess, unit, budget);
  }
  return excess.every((amount) => amount === 0n) ? { flow: flowOf(graph), potential: graph.potential } : undefined;
}

function saturateNegativeEdges(graph: PricedResidual, excess: bigint[], unit: bigint): void {
  const { head, opposite, residual } = graph;
  for (let edge = 0; edge < head.length; edge++) {
    const room = residual[edge];
    if (room < unit || reducedCost(graph, edge) >= 0n) continue;
    push(graph, edge, room);
    excess[head[opposite[edge]]] -= room;
    excess[head[edge]] += room;
  }
}

/** One search from all nodes with an excess serves every deficit whose path still has room. The nearest always has. */
function sendExcess(graph: PricedResidual, excess: bigint[], unit: bigint, budget: Budget): void {
  const { head, opposite, residual } = graph;
  const deficit = -unit;
  const lacksUnit = (node: number): boolean => excess[node] <= deficit;
  for (;;) {
    budget.checkTime();
    const starts = new Map<number, bigint>();
    let unreached = 0;
    excess.forEach((amount, node) => {
      if (amount >= unit) starts.set(node, 0n);
      else if (amount <= deficit) unreached++;
    });
    if (unreached === 0) return;
    const endsAt = (node: number): boolean => lacksUnit(node) && --unreached === 0;
    const paths = shortestPaths(graph, { starts, leastRoom: unit, endsAt });
    const ends = paths.settled.filter(lacksUnit);
    if (ends.length === 0) return;
    tightenPotentials(graph, paths);
    for (const end of ends) {
      const path: number[] = [];
      let start = end;
      for (let edge = paths.enteredBy[end]; edge >= 0 && residual[edge] >= unit; edge = paths.enteredBy[start]) {
        path.push(edge);
        start = head[opposite[edge]];
      }
      if (excess[start] < unit) continue;
      const amount = augment(graph, path, min(excess[start], -excess[end]));
      excess[start] -= amount;
      excess[end] += amount;
    }
  }
}
