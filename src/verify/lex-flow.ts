/**
 * Checks a lexicographically maximal static flow. Every cut between two levels is full and nothing crosses it back, and
 * all that crosses it comes from the terminals before it or goes to those after it. So no flow does better by them.
 */
import { columnsOf } from '../problem/arc-columns.js';
import type { Network } from '../problem/network.js';
import type { LexFlowCertificate } from '../problem/static-flows.js';
import { arcName, checkCapacities, checkDelivery, nodeName, reject } from './listed.js';

/** Returns each node's net outflow. */
export function verifyLexFlow(network: Network, { flow, level }: LexFlowCertificate): bigint[] {
  const { nodes, sources, sinks } = network;
  const arcs = columnsOf(network);
  if (level.length !== nodes.length) reject(`there are ${level.length} levels for ${nodes.length} nodes`);
  const outflow = checkCapacities(network, flow, arcs);
  checkDelivery(
    network,
    outflow,
    sources.reduce((sum, source) => sum + outflow[source], 0n),
  );
  arcs.capacity.forEach((capacity, arc) => {
    const rise = level[arcs.head[arc]] - level[arcs.tail[arc]];
    if (rise > 0 && flow[arc] !== capacity) reject(`${arcName(network, arc)} leads to a higher level and is not full`);
    if (rise < 0 && flow[arc] !== 0n) reject(`${arcName(network, arc)} carries flow to a lower level`);
  });
  [...sources, ...sinks.toReversed()].forEach((node, position) => {
    const isOnItsSide = position < sources.length ? level[node] <= position : level[node] >= position;
    if (outflow[node] === 0n ? isOnItsSide : level[node] === position) return;
    reject(`the terminal at ${nodeName(network, node)} must not have the level ${level[node]}`);
  });
  return outflow;
}
