/** Whether a flow over time is unbounded: Dijkstra's method for the earliest arrival along arcs without a capacity. */
import type { UnboundedCertificate } from '../../problem/certificates.js';
import { max } from '../../problem/integers.js';
import type { Network } from '../../problem/network.js';
import { attachTerminals } from '../../problem/terminals.js';
import { NodeHeap } from '../node-heap.js';
import { arcsOutOf, digraphOf, pathTo } from '../static/graph.js';
import { bowsOf } from './bow-graph.js';

export function unboundedOverTime(network: Network, horizon: bigint): UnboundedCertificate | undefined {
  const attached = attachTerminals(network, horizon);
  const bows = bowsOf(attached, horizon).filter((bow) => bow.capacity === 'inf');
  const graph = digraphOf(attached.nodes.length, bows);
  const leaving = arcsOutOf(graph, () => true);
  const sinks = new Set(attached.sinks);
  const arrival = attached.nodes.map(() => horizon + 1n);
  const enteredBy = new Int32Array(graph.nodeCount).fill(-1);
  const heap = new NodeHeap(arrival);
  for (const source of attached.sources) {
    arrival[source] = 0n;
    heap.update(source);
  }
  while (heap.size > 0) {
    const node = heap.pop();
    if (sinks.has(node)) {
      const arcs = pathTo(node, enteredBy, graph).map((bow) => bows[bow].arc);
      return { status: 'unbounded', path: arcs.filter((arc) => arc < network.arcs.length) };
    }
    for (const bow of leaving[node]) {
      const { head, transit, first, last } = bows[bow];
      const departure = max(arrival[node], first);
      if (departure > last || departure + transit >= arrival[head]) continue;
      arrival[head] = departure + transit;
      enteredBy[head] = bow;
      heap.update(head);
    }
  }
  return undefined;
}
