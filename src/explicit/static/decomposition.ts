/**
 * Decomposition of a flow into at most n + m paths and cycles (Ford and Fulkerson 1962), each in O(n).
 * Paths lead from nodes that send more than they receive to nodes that receive more. Requires amounts of at least 0.
 */
import type { Budget } from '../../problem/budget.js';
import { min } from '../../problem/integers.js';
import type { FlowComponent } from '../../problem/static-flows.js';
import { arcsOutOf, type Digraph } from './graph.js';

export type { FlowComponent };

export function* decomposeFlow(graph: Digraph, flow: readonly bigint[], budget: Budget): Generator<FlowComponent> {
  const { nodeCount, tail, head } = graph;
  const left = [...flow];
  const leaving = arcsOutOf(graph, (arc) => flow[arc] > 0n);
  const surplus = new Array<bigint>(nodeCount).fill(0n);
  flow.forEach((amount, arc) => {
    surplus[tail[arc]] += amount;
    surplus[head[arc]] -= amount;
  });
  /** Where on the current walk each node is left, or -1. */
  const position = new Int32Array(nodeCount).fill(-1);

  function nextArc(node: number): number | undefined {
    const arcs = leaving[node];
    while (arcs.length > 0 && left[arcs[arcs.length - 1]] === 0n) arcs.pop();
    return arcs.at(-1);
  }

  function remove(kind: FlowComponent['kind'], arcs: number[], limit: bigint): FlowComponent {
    budget.checkTime();
    const amount = arcs.reduce((least, arc) => min(least, left[arc]), limit);
    for (const arc of arcs) {
      left[arc] -= amount;
      position[tail[arc]] = -1;
    }
    return { kind, arcs, amount };
  }

  /** Follows the flow and removes the cycles on the way, up to a node with a deficit or with nothing leaving it. */
  function* walkFrom(start: number): Generator<FlowComponent> {
    const walk: number[] = [];
    let node = start;
    for (let arc = nextArc(node); arc !== undefined && surplus[node] >= 0n; arc = nextArc(node)) {
      position[node] = walk.push(arc) - 1;
      node = head[arc];
      if (position[node] >= 0) yield remove('cycle', walk.splice(position[node]), left[arc]);
    }
    if (walk.length === 0) return;
    const path = remove('path', walk, min(surplus[start], -surplus[node]));
    surplus[start] -= path.amount;
    surplus[node] += path.amount;
    yield path;
  }

  for (let node = 0; node < nodeCount; node++) while (surplus[node] > 0n) yield* walkFrom(node);
  for (let node = 0; node < nodeCount; node++) if (nextArc(node) !== undefined) yield* walkFrom(node);
}
