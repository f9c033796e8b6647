/**
 * The crashing graph of Hochbaum 2016, section 5.1, with its flow.
 *
 * An arc wants its head to happen `length` steps after its tail, and each step less costs its capacity. Its bounds
 * follow from the times: it is empty if it has slack, full if it is crashed, and free in between if it is tight. So the
 * one invariant is that no edge with room has a negative slack. Only tight edges between critical nodes take more flow.
 */
import type { Budget } from '../../problem/budget.js';
import { max } from '../../problem/integers.js';
import { type CapacitatedGraph, flowProblemBytes } from '../static/flow-problem.js';
import { type ResidualGraph, residualGraphOf } from '../static/graph.js';
import { type Arithmetic, arithmeticUpTo, type Whole, type Wholes } from './arithmetic.js';

/** Events and the arcs between them. There are no loops. */
export interface EventNetwork extends CapacitatedGraph {
  readonly length: readonly bigint[];
  readonly source: number;
  readonly sink: number;
}

export interface CrashingGraph extends ResidualGraph {
  readonly source: number;
  readonly sink: number;
  readonly arithmetic: Arithmetic;
  /** For each edge; negated against the arc. */
  readonly length: Wholes;
  readonly room: Wholes;
  /** For each node. Only differences count. */
  readonly time: Wholes;
  readonly isCritical: Uint8Array;
  /** What each node has yet to send. The source starts with `ample`, more than any cut holds, and the sink lacks it. */
  readonly excess: Wholes;
  readonly ample: Whole;
}

/** A way to crash a project by one minimum cut after another. The two methods take turns. */
export interface RepeatedCuts {
  /** Makes the flow a maximum one. Requires a finite cut. */
  raiseFlow(): void;
  /** Saves between one step and `atMost`, each at the flow's value, and returns how many. */
  shorten(atMost: Whole): Whole;
}

/** No time moves by more than twice all lengths together, and a sum has at most four terms. */
const HEADROOM = 16n;

/** With the zero flow, and no node critical yet. */
export function crashingGraphOf(network: EventNetwork, times: readonly bigint[], budget: Budget): CrashingGraph {
  const { nodeCount, source, sink } = network;
  budget.checkMemory(flowProblemBytes(nodeCount, network.tail.length), 'the crashing graph');
  const ample = network.capacity.reduce((sum: bigint, width) => (width === 'inf' ? sum : sum + width), 1n);
  const span = [...network.length, ...times].reduce((sum, steps) => sum + max(steps, -steps), 0n);
  const arithmetic = arithmeticUpTo(HEADROOM * max(ample, span));
  const { of, zeros } = arithmetic;

  const edges = residualGraphOf(network);
  const [length, room] = [zeros(edges.head.length), zeros(edges.head.length)];
  edges.forward.forEach((edge, arc) => {
    const width = network.capacity[arc];
    room[edge] = width === 'inf' ? Infinity : of(width);
    length[edge] = of(network.length[arc]);
    length[edges.opposite[edge]] = -length[edge];
  });
  const [time, excess] = [zeros(nodeCount), zeros(nodeCount)];
  for (let node = 0; node < nodeCount; node++) time[node] = of(times[node]);
  excess[source] = of(ample);
  excess[sink] = of(-ample);
  const isCritical = new Uint8Array(nodeCount);
  return { ...edges, source, sink, arithmetic, length, room, time, isCritical, excess, ample: of(ample) };
}

export function flowValue({ ample, excess, source }: CrashingGraph): Whole {
  return ample - excess[source];
}

export function flowOn({ room, opposite, forward }: CrashingGraph, arc: number): Whole {
  return room[opposite[forward[arc]]];
}

export function push({ room, opposite }: CrashingGraph, edge: number, amount: Whole): void {
  if (room[edge] !== Infinity) room[edge] -= amount;
  if (room[opposite[edge]] !== Infinity) room[opposite[edge]] += amount;
}

/** Sends as much of the excess at `from` to the lack at `to` as `path` has room for. */
export function augment(graph: CrashingGraph, path: readonly number[], from: number, to: number): void {
  const { room, excess } = graph;
  let amount = excess[from] < -excess[to] ? excess[from] : -excess[to];
  for (const edge of path) if (room[edge] < amount) amount = room[edge];
  for (const edge of path) push(graph, edge, amount);
  excess[from] -= amount;
  excess[to] += amount;
}
