/** Checks that simple paths and cycles add up to a flow, and that no path begins where another ends. */
import { columnsOf } from '../problem/arc-columns.js';
import type { Network } from '../problem/network.js';
import type { FlowComponent } from '../problem/static-flows.js';
import { arcName, nodeName, reject } from './listed.js';

export function verifyDecomposition(
  network: Network,
  flow: readonly bigint[],
  components: readonly FlowComponent[],
): void {
  const { tail, head } = columnsOf(network);
  const left = [...flow];
  const [starts, ends] = [new Set<number>(), new Set<number>()];
  const lastVisitor = new Int32Array(network.nodes.length).fill(-1);
  components.forEach(({ kind, arcs, amount }, index) => {
    if (amount <= 0n || arcs.length === 0) reject(`component ${index} carries nothing`);
    const start = tail[arcs[0]];
    let end = start;
    for (const arc of arcs) {
      if (tail[arc] === undefined) reject(`there is no arc ${arc}`);
      if (tail[arc] !== end) reject(`${arcName(network, arc)} does not continue component ${index}`);
      if (lastVisitor[end] === index) reject(`component ${index} visits ${nodeName(network, end)} twice`);
      lastVisitor[end] = index;
      left[arc] -= amount;
      end = head[arc];
    }
    if (kind === 'cycle' ? end !== start : lastVisitor[end] === index) reject(`component ${index} is no ${kind}`);
    if (kind === 'cycle') return;
    starts.add(start);
    ends.add(end);
  });
  for (const node of starts) if (ends.has(node)) reject(`paths both begin and end at ${nodeName(network, node)}`);
  const wrong = left.findIndex((amount) => amount !== 0n);
  if (wrong >= 0)
    reject(`the components put ${flow[wrong] - left[wrong]} on ${arcName(network, wrong)}, not ${flow[wrong]}`);
}
