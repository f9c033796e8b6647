/**
 * Earliest arrival on the time-expanded network, as the maximum flow that prefers early copies of the sinks (Minieka
 * 1973): at most T + 1 maximum flows on O((n + m)T) arcs, and as many again to prefer late copies of the sources.
 * It keeps to windows, releases and deadlines, and it evacuates supplies. Requires that the flow is bounded.
 */
import type { Budget } from '../../problem/budget.js';
import type { ArrivalCertificate, StepCut } from '../../problem/earliest-arrival.js';
import type { Network } from '../../problem/network.js';
import { attachTerminals } from '../../problem/terminals.js';
import type { CapacitatedGraph } from '../static/flow-problem.js';
import { arrivalCertificateOf } from './arrival-certificate.js';
import { OPEN, type OrderedFlow, serveInOrder } from './ordered-takers.js';
import { copiesOf, expandOverTime, scheduleOf, type TimeExpansion } from './time-expansion.js';

/** The arcs of the expansion keep their numbers. */
interface Terminated extends CapacitatedGraph {
  /** One node for all sources at each step, the latest first; or the one node behind all supplies. */
  readonly givers: readonly number[];
  /** One node for all sinks at each step, the earliest first. */
  readonly takers: readonly number[];
}

const FIRST_TRIAL = 32n;

/** Flow may wait at the first `waitingNodes` nodes, and the cuts are for those. */
export function expandedArrivals(
  network: Network,
  horizon: bigint,
  budget: Budget,
  waitingNodes = network.nodes.length,
): ArrivalCertificate {
  // An evacuation may be over long before the horizon. Then the cut around the supplies proves all later steps.
  const supply = [...network.supplies.values()].reduce((sum, amount) => sum + amount, 0n);
  for (let trial = FIRST_TRIAL; network.sources.length === 0 && 2n * trial <= horizon; trial *= 2n) {
    const early = arrivalsWithin(network, trial, budget, waitingNodes);
    if (early.taken.reduce((sum, { start, end, rate }) => sum + rate * (end + 1n - start), 0n) < supply) continue;
    const cut = new Array<bigint>(waitingNodes).fill(horizon + 1n);
    return { ...early, cuts: [...early.cuts, { step: horizon, cut }] };
  }
  return arrivalsWithin(network, horizon, budget, waitingNodes);
}

function arrivalsWithin(network: Network, horizon: bigint, budget: Budget, waitingNodes: number): ArrivalCertificate {
  budget.report({ stage: `serving the sinks at the steps 0 to ${horizon}` });
  const attached = attachTerminals(network, horizon);
  const expansion = expandOverTime(attached, horizon, budget, waitingNodes);
  const byStep = withTerminalsByStep(expansion, attached);
  const graph = attached.supplies.size > 0 ? withSupplies(byStep, attached, expansion.steps) : byStep;
  const earliest = serveInOrder(graph, graph.givers, graph.takers, budget);
  const flow = attached.supplies.size > 0 ? earliest.flow : withLatestDepartures(graph, earliest, budget);
  const cuts = cutsOf(earliest, attached, expansion.steps, waitingNodes);
  return arrivalCertificateOf(network, attached, scheduleOf(expansion, flow, attached.arcs.length), cuts);
}

/** Arcs into a source or out of a sink become loops, as no flow needs them. */
function withTerminalsByStep(expansion: TimeExpansion, { sources, sinks }: Network): Terminated {
  const { nodeCount, steps, capacity } = expansion;
  const firstTaker = nodeCount + steps;
  const merged = Int32Array.from({ length: nodeCount }, (_, copy) => copy);
  for (const copy of copiesOf(expansion, sources)) merged[copy] = nodeCount + (copy % steps);
  for (const copy of copiesOf(expansion, sinks)) merged[copy] = firstTaker + (copy % steps);
  const tail = expansion.tail.map((copy) => merged[copy]);
  const head = expansion.head.map((copy, arc) => {
    const entersSource = merged[copy] >= nodeCount && merged[copy] < firstTaker;
    return entersSource || tail[arc] >= firstTaker ? tail[arc] : merged[copy];
  });
  const givers = Array.from({ length: steps }, (_, turn) => firstTaker - 1 - turn);
  const takers = Array.from({ length: steps }, (_, step) => firstTaker + step);
  return { nodeCount: firstTaker + steps, tail, head, capacity, givers, takers };
}

/** Each supply lies at a node of its own, from which it may set out at any step. */
function withSupplies(graph: Terminated, { supplies }: Network, steps: number): Terminated {
  const capacity = [...graph.capacity];
  const arcCount = capacity.length + supplies.size * (steps + 1);
  const [tail, head] = [new Int32Array(arcCount), new Int32Array(arcCount)];
  tail.set(graph.tail);
  head.set(graph.head);
  const giver = graph.nodeCount;
  let store = giver;
  for (const [node, supply] of supplies) {
    store++;
    [tail[capacity.length], head[capacity.length]] = [giver, store];
    capacity.push(supply);
    for (let step = 0; step < steps; step++) {
      [tail[capacity.length], head[capacity.length]] = [store, node * steps + step];
      capacity.push('inf');
    }
  }
  return { nodeCount: store + 1, tail, head, capacity, givers: [giver], takers: graph.takers };
}

/** All maximum flows agree on a minimum cut, so one may stand before it and another behind (Steiner 2009, Theorem 4). */
function withLatestDepartures(graph: Terminated, { flow, closedBy }: OrderedFlow, budget: Budget): bigint[] {
  const { tail, head, givers, takers } = graph;
  const latest = serveInOrder({ ...graph, tail: head, head: tail }, takers, givers, budget).flow;
  return flow.map((amount, arc) => (closedBy[head[arc]] === OPEN ? latest[arc] : amount));
}

/** Waiting is never cut, so the copies of a node are closed in the order of their steps. */
function cutsOf({ closedBy }: OrderedFlow, { sinks }: Network, steps: number, nodeCount: number): StepCut[] {
  const thresholds = Array.from({ length: steps + 1 }, (_, step) => BigInt(step));
  const isSink = new Set(sinks);
  const closed = new Array<number>(nodeCount).fill(0);
  return Array.from({ length: steps }, (_, step) => {
    for (let node = 0; node < nodeCount; node++) {
      if (isSink.has(node)) closed[node] = step + 1;
      while (closed[node] <= step && closedBy[node * steps + closed[node]] <= step) closed[node]++;
    }
    return { step: thresholds[step], cut: closed.map((count) => thresholds[count]) };
  });
}
