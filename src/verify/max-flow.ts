/** Checks a static maximum flow on a listed network: a feasible flow and a cut of the same value prove each other. */
import { type ArcColumns, columnsOf } from '../problem/arc-columns.js';
import type { MaxFlowCertificate, UnboundedCertificate } from '../problem/certificates.js';
import type { Network } from '../problem/network.js';
import {
  arcName,
  checkCapacities,
  checkDelivery,
  checkUncapacitatedPath,
  nodeName,
  nodeSet,
  reject,
} from './listed.js';

export function verifyMaxFlow(network: Network, certificate: MaxFlowCertificate | UnboundedCertificate): void {
  if (certificate.status === 'unbounded') {
    checkUncapacitatedPath(network, certificate.path);
    return;
  }
  const { value, flow, cut } = certificate;
  const arcs = columnsOf(network);
  checkDelivery(network, checkCapacities(network, flow, arcs), value);
  checkCutIsTight(network, arcs, flow, nodeSet(network, cut));
  checkCutIsSmallest(network, arcs, flow, cut);
}

/** A cut between the terminals has the value of the flow as its capacity if it is full and nothing crosses back. */
function checkCutIsTight(
  network: Network,
  { tail, head, capacity }: ArcColumns,
  flow: readonly bigint[],
  inside: Uint8Array,
): void {
  for (const node of network.sources)
    if (!inside[node]) reject(`the cut leaves out the source at ${nodeName(network, node)}`);
  for (const node of network.sinks) if (inside[node]) reject(`the cut includes the sink at ${nodeName(network, node)}`);
  for (let arc = 0; arc < tail.length; arc++) {
    const crossing = inside[tail[arc]] - inside[head[arc]];
    if (crossing > 0 && flow[arc] !== capacity[arc]) {
      reject(`${arcName(network, arc)} leaves the cut with ${flow[arc]} of its capacity ${capacity[arc]}`);
    }
    if (crossing < 0 && flow[arc] !== 0n) reject(`${arcName(network, arc)} carries ${flow[arc]} back into the cut`);
  }
}

/** A node to which the sources could send more is on the source side of every minimum cut. */
function checkCutIsSmallest(
  network: Network,
  { tail, head, capacity }: ArcColumns,
  flow: readonly bigint[],
  cut: readonly number[],
): void {
  const { nodes, sources } = network;
  // Linked lists of the moves out of each node: 2a goes along arc a, and 2a + 1 against it. None leaves a tight cut.
  const inside = nodeSet(network, cut);
  const firstMove = new Int32Array(nodes.length).fill(-1);
  const nextMove = new Int32Array(2 * tail.length);
  function allow(move: number, from: number): void {
    nextMove[move] = firstMove[from];
    firstMove[from] = move;
  }
  for (let arc = 0; arc < tail.length; arc++) {
    if (!inside[tail[arc]] || !inside[head[arc]]) continue;
    if (flow[arc] !== capacity[arc]) allow(2 * arc, tail[arc]);
    if (flow[arc] !== 0n) allow(2 * arc + 1, head[arc]);
  }

  const reached = nodeSet(network, sources);
  const queue = [...sources];
  for (const node of queue) {
    for (let move = firstMove[node]; move >= 0; move = nextMove[move]) {
      const target = (move & 1 ? tail : head)[move >> 1];
      if (!reached[target]) queue.push(target);
      reached[target] = 1;
    }
  }
  for (const node of cut) if (!reached[node]) reject(`a smaller minimum cut leaves out ${nodeName(network, node)}`);
}
