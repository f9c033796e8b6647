/**
 * Shortest paths in a residual network by Dijkstra's method on reduced costs (Edmonds and Karp 1972), in
 * O(m log n) operations on `bigint`. Requires that no edge searched has a negative reduced cost.
 */
import { NodeHeap } from '../node-heap.js';
import type { ExactResidual } from './exact-residual.js';

export interface PricedResidual extends ExactResidual {
  /** For each edge. Its reduced cost is `cost + potential[tail] - potential[head]`. */
  readonly cost: readonly bigint[];
  readonly potential: bigint[];
}

export interface Search {
  /** The nodes to start from, each with its distance. */
  readonly starts: ReadonlyMap<number, bigint>;
  /** Edges with less room are left out. */
  readonly leastRoom: bigint;
  /** Ends the search once the distance of this node is known. */
  readonly endsAt: (node: number) => boolean;
}

export interface ShortestPaths {
  /** The nodes whose distance is known, nearest first. */
  readonly settled: readonly number[];
  /** In reduced costs. */
  readonly distance: readonly bigint[];
  /** The last edge of each node's path, or -1 if the path has none. */
  readonly enteredBy: Int32Array;
}

const UNSEEN = 0;
const QUEUED = 1;
const SETTLED = 2;

/** Gives each edge its arc's cost, negated against the arc, and each node the potential 0. */
export function withCosts(graph: ExactResidual, arcCost: readonly bigint[]): PricedResidual {
  const cost = Array.from(graph.head, () => 0n);
  graph.forward.forEach((edge, arc) => {
    if (edge < 0) return;
    cost[edge] = arcCost[arc];
    cost[graph.opposite[edge]] = -arcCost[arc];
  });
  return { ...graph, cost, potential: new Array<bigint>(graph.nodeCount).fill(0n) };
}

export function reducedCost({ cost, potential, head, opposite }: PricedResidual, edge: number): bigint {
  return cost[edge] + potential[head[opposite[edge]]] - potential[head[edge]];
}

export function shortestPaths(graph: PricedResidual, { starts, leastRoom, endsAt }: Search): ShortestPaths {
  const { nodeCount, first, head, residual, cost, potential } = graph;
  const distance = new Array<bigint>(nodeCount).fill(0n);
  const enteredBy = new Int32Array(nodeCount).fill(-1);
  const state = new Uint8Array(nodeCount);
  const heap = new NodeHeap(distance);
  const settled: number[] = [];
  for (const [node, offset] of starts) {
    distance[node] = offset;
    state[node] = QUEUED;
    heap.update(node);
  }
  while (heap.size > 0) {
    const node = heap.pop();
    state[node] = SETTLED;
    settled.push(node);
    if (endsAt(node)) break;
    const base = distance[node] + potential[node];
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const to = head[edge];
      if (state[to] === SETTLED || residual[edge] < leastRoom) continue;
      const length = base + cost[edge] - potential[to];
      if (state[to] !== UNSEEN && length >= distance[to]) continue;
      distance[to] = length;
      enteredBy[to] = edge;
      state[to] = QUEUED;
      heap.update(to);
    }
  }
  return { settled, distance, enteredBy };
}

/** Makes the reduced cost 0 along the shortest paths found, and negative nowhere. Other nodes keep their potential. */
export function tightenPotentials({ potential }: PricedResidual, { settled, distance }: ShortestPaths): void {
  const farthest = distance[settled[settled.length - 1]];
  for (const node of settled) potential[node] += distance[node] - farthest;
}
