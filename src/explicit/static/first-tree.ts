/**
 * A strongly feasible tree for the network simplex method to start from. Each node without a supply hangs on a cheap
 * path to a demand, if it has one, which spares the many degenerate pivots that would find those paths arc by arc.
 */
import { NodeHeap } from '../node-heap.js';
import type { Digraph } from './graph.js';
import { NONE } from './spanning-tree.js';

export interface FirstTree {
  /** All nodes, parents before their children. */
  readonly order: Int32Array;
  /** The empty arc from each node to its parent; `NONE` for the children of the root. */
  readonly arc: Int32Array;
}

/** Dijkstra's method backwards from the demands. Any tree will do, so a negative cost may count as 0. */
export function firstTree({ nodeCount, tail, head }: Digraph, cost: Float64Array, supply: Float64Array): FirstTree {
  const firstInto = new Int32Array(nodeCount).fill(NONE);
  const nextInto = new Int32Array(tail.length);
  for (let into = 0; into < tail.length; into++) {
    if (supply[tail[into]] !== 0) continue;
    nextInto[into] = firstInto[head[into]];
    firstInto[head[into]] = into;
  }

  const order = new Int32Array(nodeCount);
  const arc = new Int32Array(nodeCount).fill(NONE);
  const distance = supply.map((amount) => (amount < 0 ? 0 : Infinity));
  const heap = new NodeHeap(distance);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) if (distance[node] === 0) heap.update(node);
  while (heap.size > 0) {
    const node = heap.pop();
    order[count++] = node;
    for (let into = firstInto[node]; into !== NONE; into = nextInto[into]) {
      const length = distance[node] + Math.max(cost[into], 0);
      if (length >= distance[tail[into]]) continue;
      distance[tail[into]] = length;
      arc[tail[into]] = into;
      heap.update(tail[into]);
    }
  }
  for (let node = 0; node < nodeCount; node++) if (distance[node] === Infinity) order[count++] = node;
  return { order, arc };
}
