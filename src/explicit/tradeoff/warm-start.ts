/**
 * Times and a flow from which all-min-cuts can solve a minimum-cost flow problem (Hochbaum 2016, section 9). Bellman and
 * Ford's method makes the reduced costs non-negative, in O(nm); two searches then put every supply and every demand on
 * a tight path. The paper excludes cycles of negative cost: here their arcs start full.
 */
import type { Budget } from '../../problem/budget.js';
import { type CostProblem, totalSupply } from '../static/cost-problem.js';
import { exactResidualOf, flowOf, push } from '../static/exact-residual.js';
import { findNegativeCycle } from '../static/negative-cycle.js';
import {
  type PricedResidual,
  reducedCost,
  shortestPaths,
  tightenPotentials,
  withCosts,
} from '../static/shortest-paths.js';

export interface WarmStart {
  readonly times: readonly bigint[];
  readonly flow: readonly bigint[];
  /** What each node must still send. */
  readonly excess: readonly bigint[];
}

/** Starts from any `guess` of the potentials. Returns instead the arcs of a negative cycle without a capacity, if any. */
export function warmStart(
  problem: CostProblem,
  guess: readonly bigint[] | undefined,
  budget: Budget,
): WarmStart | { readonly cycle: readonly number[] } {
  const { tail, head } = problem;
  const loop = tail.findIndex((node, arc) => node === head[arc]);
  if (loop >= 0) return { cycle: [loop] };

  const priced = withCosts(exactResidualOf(problem, totalSupply(problem)), problem.cost);
  const graph = { ...priced, potential: guess?.slice() ?? priced.potential };
  if (guess || findNegativeCycle(graph, (edge) => graph.residual[edge] > 0n, budget)) {
    const edges = findNegativeCycle(graph, (edge) => graph.unlimited[edge] === 1, budget);
    if (edges) {
      const arcAlong = new Map(Array.from(graph.forward, (edge, arc) => [edge, arc]));
      return { cycle: edges.flatMap((edge) => arcAlong.get(edge) ?? []) };
    }
  }

  const excess = problem.supply.slice();
  graph.forward.forEach((edge, arc) => {
    if (reducedCost(graph, edge) >= 0n) return;
    excess[tail[arc]] -= graph.residual[edge];
    excess[head[arc]] += graph.residual[edge];
    push(graph, edge, graph.residual[edge]);
  });

  const backward = reversed(graph);
  tightenFrom(backward, (node) => excess[node] < 0n);
  const forward = { ...graph, potential: negated(backward.potential) };
  tightenFrom(forward, (node) => excess[node] > 0n);
  return { times: negated(forward.potential), flow: flowOf(graph), excess };
}

function tightenFrom(graph: PricedResidual, isStart: (node: number) => boolean): void {
  const starts = new Map([...graph.potential.keys()].filter(isStart).map((node) => [node, 0n]));
  if (starts.size > 0) tightenPotentials(graph, shortestPaths(graph, { starts, leastRoom: 1n, endsAt: () => false }));
}

function reversed(graph: PricedResidual): PricedResidual {
  const { residual, opposite, cost, potential } = graph;
  return {
    ...graph,
    residual: residual.map((_, edge) => residual[opposite[edge]]),
    cost: cost.map((_, edge) => cost[opposite[edge]]),
    potential: negated(potential),
  };
}

function negated(values: readonly bigint[]): bigint[] {
  return values.map((value) => -value);
}
