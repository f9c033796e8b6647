/** A residual network whose amounts are `bigint`. */
import type { CapacitatedGraph } from './flow-problem.js';
import { type ResidualGraph, residualGraphOf } from './graph.js';

export interface ExactResidual extends ResidualGraph {
  /** The room left on each edge. */
  readonly residual: bigint[];
}

/**
 * The residual network of the zero flow. An infinite arc gets more room than all finite arcs together, which cannot
 * run out as long as the flow decomposes into paths that each use a finite arc. The caller must have shown that.
 */
export function exactResidualOf(graph: CapacitatedGraph): ExactResidual {
  const edges = residualGraphOf(graph);
  let ample = 1n;
  for (const capacity of graph.capacity) if (capacity !== 'inf') ample += capacity;
  const residual = Array.from(edges.head, () => 0n);
  graph.capacity.forEach((capacity, arc) => {
    if (edges.forward[arc] >= 0) residual[edges.forward[arc]] = capacity === 'inf' ? ample : capacity;
  });
  return { ...edges, residual };
}

export function push({ residual, opposite }: ExactResidual, edge: number, amount: bigint): void {
  residual[edge] -= amount;
  residual[opposite[edge]] += amount;
}

/** The amount on each arc. */
export function flowOf({ forward, opposite, residual }: ExactResidual): bigint[] {
  return Array.from(forward, (edge) => (edge < 0 ? 0n : residual[opposite[edge]]));
}
