/**
 * A maximum flow that is lexicographically maximal on the sources and on the sinks at once (Minieka 1973; Steiner,
 * Theorems 4 and 5). Minieka augments for one terminal after another. His minimum cuts are nested, and no later
 * augmentation crosses one, so here one maximum flow halves every stretch of terminals that is still undivided:
 * ⌈log₂ k⌉ maximum flows for k terminals.
 */
import { columnsOf } from '../../problem/arc-columns.js';
import type { Budget } from '../../problem/budget.js';
import type { UnboundedCertificate } from '../../problem/certificates.js';
import type { Capacity, Network } from '../../problem/network.js';
import type { LexFlowCertificate } from '../../problem/static-flows.js';
import { type CapacitatedGraph, flowProblemBytes, mergeTerminals } from './flow-problem.js';
import { solveFlowProblem, uncapacitatedPath } from './max-flow.js';

/** Earlier entries of `sources` and `sinks` come first. */
export function lexMaxFlow(network: Network, budget: Budget): LexFlowCertificate | UnboundedCertificate {
  const { nodes, sources, sinks } = network;
  const { tail, head, capacity } = columnsOf(network);
  const terminals = [...sources, ...sinks.toReversed()];
  const size = { nodes: nodes.length + terminals.length, arcs: 2 * (tail.length + terminals.length) };
  budget.checkMemory(flowProblemBytes(size.nodes, size.arcs), 'the residual network');
  const path = uncapacitatedPath(mergeTerminals({ nodeCount: nodes.length, tail, head, capacity }, sources, sinks));
  if (path) return { status: 'unbounded', path };

  // Each terminal stands on a node of its own, so that no source absorbs flow and no sink makes any.
  const own = terminals.map((_, position) => nodes.length + position);
  const graph: CapacitatedGraph = {
    nodeCount: size.nodes,
    tail: Int32Array.from([...tail, ...own.slice(0, sources.length), ...terminals.slice(sources.length)]),
    head: Int32Array.from([...head, ...sources, ...own.slice(sources.length)]),
    capacity: capacity.concat(own.map(() => 'inf')),
  };
  const flow = graph.capacity.map(() => 0n);
  const level = new Int32Array(graph.nodeCount);
  for (let bit = 31 - Math.clz32(terminals.length - 1); bit >= 0; bit--) {
    const half = 1 << bit;
    const [earlier, later] = [0, half].map((side) => own.filter((_, position) => (position & half) === side));
    const change = solveFlowProblem(mergeTerminals(residualWithinLevels(graph, flow, level), earlier, later), budget);
    for (let arc = 0; arc < flow.length; arc++) flow[arc] += change.flow[2 * arc] - change.flow[2 * arc + 1];
    for (const node of earlier) change.sourceSide[node] = 1;
    for (let node = 0; node < level.length; node++) if (!change.sourceSide[node]) level[node] |= half;
  }
  return { status: 'optimal', flow: flow.slice(0, tail.length), level: level.slice(0, nodes.length) };
}

/** Arc 2a leads along arc a, and 2a + 1 against it. Those between levels become loops, which carry nothing. */
function residualWithinLevels(graph: CapacitatedGraph, flow: readonly bigint[], level: Int32Array): CapacitatedGraph {
  const [tail, head] = [new Int32Array(2 * flow.length), new Int32Array(2 * flow.length)];
  const capacity = new Array<Capacity>(2 * flow.length).fill(0n);
  graph.capacity.forEach((width, arc) => {
    if (level[graph.tail[arc]] !== level[graph.head[arc]]) return;
    tail[2 * arc] = head[2 * arc + 1] = graph.tail[arc];
    head[2 * arc] = tail[2 * arc + 1] = graph.head[arc];
    capacity[2 * arc] = width === 'inf' ? width : width - flow[arc];
    capacity[2 * arc + 1] = flow[arc];
  });
  return { nodeCount: graph.nodeCount, tail, head, capacity };
}
