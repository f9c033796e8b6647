/** A residual network whose amounts are `bigint`. */
import { min } from '../../problem/integers.js';
import type { CapacitatedGraph } from './flow-problem.js';
import { type ResidualGraph, residualGraphOf } from './graph.js';

export interface ExactResidual extends ResidualGraph {
  /** The room left on each edge. */
  readonly residual: bigint[];
  /** 1 for the edges along arcs without a capacity. Their entry in `residual` never changes. */
  readonly unlimited: Uint8Array;
}

/** The residual network of the zero flow. Unlimited edges show more room than `supply` and all capacities together. */
export function exactResidualOf(graph: CapacitatedGraph, supply = 0n): ExactResidual {
  const edges = residualGraphOf(graph);
  let ample = supply + 1n;
  for (const capacity of graph.capacity) if (capacity !== 'inf') ample += capacity;
  const residual = new Array<bigint>(edges.head.length).fill(0n);
  const unlimited = new Uint8Array(edges.head.length);
  graph.capacity.forEach((capacity, arc) => {
    const edge = edges.forward[arc];
    if (edge < 0) return;
    residual[edge] = capacity === 'inf' ? ample : capacity;
    unlimited[edge] = Number(capacity === 'inf');
  });
  return { ...edges, residual, unlimited };
}

export function push({ residual, opposite, unlimited }: ExactResidual, edge: number, amount: bigint): void {
  if (!unlimited[edge]) residual[edge] -= amount;
  if (!unlimited[opposite[edge]]) residual[opposite[edge]] += amount;
}

/** Pushes along all of `edges` as much as each has room for, up to `limit`, and returns that amount. */
export function augment(graph: ExactResidual, edges: readonly number[], limit = graph.residual[edges[0]]): bigint {
  const amount = edges.reduce((least, edge) => min(least, graph.residual[edge]), limit);
  for (const edge of edges) push(graph, edge, amount);
  return amount;
}

/** The amount on each arc. */
export function flowOf({ forward, opposite, residual }: ExactResidual): bigint[] {
  return Array.from(forward, (edge) => (edge < 0 ? 0n : residual[opposite[edge]]));
}
