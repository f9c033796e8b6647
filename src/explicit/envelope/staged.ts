/**
 * The staged envelope algorithm (Muscettola 2002; 2004, Equation 1 and Theorem 2): one maximum flow from scratch for each
 * of up to 2n moments, in O(n · Maxflow(n, m)) operations.
 */
import type { Budget } from '../../problem/budget.js';
import type { Stage } from '../../problem/envelope.js';
import type { Capacity } from '../../problem/network.js';
import type { FlowProblem, FlowSolver } from '../static/flow-problem.js';
import { arcsOutOf } from '../static/graph.js';
import type { EnvelopeProblem } from './timeline.js';

export function* staged(problem: EnvelopeProblem, budget: Budget, maxFlow: FlowSolver): Iterable<Stage> {
  const { graph, timeline } = problem;
  const build = incrementNetworks(problem);
  const pending = new Set<number>();
  const hasJoined = new Uint8Array(graph.nodeCount);
  const carried = new Array<bigint>(graph.tail.length).fill(0n);
  let earlierArcs: readonly number[] = [];
  for (const { time, opening, closing } of timeline) {
    budget.checkTime();
    for (const event of closing) pending.delete(event);
    for (const event of opening) pending.add(event);
    const events = [...pending];
    const { network, arcs } = build(events);
    const { flow, sourceSide } = maxFlow(network, budget);

    // The smallest source side only ever grows with time.
    const joined = [...closing, ...events.filter((_, node) => sourceSide[node])].filter((event) => !hasJoined[event]);
    for (const event of joined) hasJoined[event] = 1;
    const changes: [number, bigint][] = [];
    for (const arc of earlierArcs) if (carried[arc] !== 0n && !pending.has(graph.head[arc])) changes.push([arc, 0n]);
    arcs.forEach((arc, index) => {
      if (carried[arc] !== flow[index]) changes.push([arc, flow[index]]);
    });
    for (const [arc, amount] of changes) carried[arc] = amount;
    earlierArcs = arcs;
    yield { time, joined, flow: changes };
  }
}

export interface IncrementNetwork {
  /** Its first nodes are the events, in their order. */
  readonly network: FlowProblem;
  /** The anti-precedence arc behind each of its first arcs. */
  readonly arcs: readonly number[];
}

/** Builds the resource increment flow network of any set of pending events. */
export function incrementNetworks({
  graph,
  allocation,
}: Omit<EnvelopeProblem, 'timeline'>): (events: readonly number[]) => IncrementNetwork {
  const leaving = arcsOutOf(graph, () => true);
  const nodeOf = new Int32Array(graph.nodeCount).fill(-1);
  const [tail, head] = [0, 1].map(() => new Int32Array(graph.tail.length + graph.nodeCount));
  return (events) => {
    const [source, sink] = [events.length, events.length + 1];
    const arcs: number[] = [];
    const capacity: Capacity[] = [];
    function add(from: number, to: number, width: Capacity): void {
      tail[capacity.length] = from;
      head[capacity.length] = to;
      capacity.push(width);
    }
    for (let node = 0; node < events.length; node++) nodeOf[events[node]] = node;
    for (const event of events) {
      for (const arc of leaving[event]) {
        if (nodeOf[graph.head[arc]] < 0) continue;
        arcs.push(arc);
        add(nodeOf[event], nodeOf[graph.head[arc]], 'inf');
      }
    }
    for (const event of events) {
      if (allocation[event] > 0n) add(source, nodeOf[event], allocation[event]);
      else if (allocation[event] < 0n) add(nodeOf[event], sink, -allocation[event]);
      nodeOf[event] = -1;
    }
    const ends = { tail: tail.slice(0, capacity.length), head: head.slice(0, capacity.length) };
    return { network: { nodeCount: sink + 1, ...ends, capacity, source, sink }, arcs };
  };
}
