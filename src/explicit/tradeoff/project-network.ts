/**
 * A project with its activities on arcs (Hochbaum 2016, section 2 and Figure 2). An activity has a parallel arc for
 * each duration below which a step gets dearer, as wide as that rise, and one without a capacity for its shortest.
 * It starts where its only predecessor ends; several predecessors are joined by arcs of length 0.
 */
import type { Capacity } from '../../problem/network.js';
import type { Project } from '../../problem/project.js';
import type { EventNetwork } from './crashing-graph.js';
import { earliestTimes } from './critical-path.js';

/** The arcs from `first` up to, but without, `end`. */
export interface ArcRanges {
  readonly first: Int32Array;
  readonly end: Int32Array;
}

/** Every arc comes after all arcs into its tail. */
export interface ProjectNetwork extends EventNetwork {
  /** The arcs that carry the flow of each activity, longest first, and of each link. */
  readonly activities: ArcRanges;
  readonly links: ArcRanges;
}

const [SOURCE, SINK] = [0, 1];

export function projectNetwork(project: Project): ProjectNetwork {
  const count = project.activities.length;
  const firstLink = new Int32Array(count + 1);
  const hasSuccessor = new Uint8Array(count);
  project.activities.forEach(({ after }, index) => {
    firstLink[index + 1] = firstLink[index] + after.length;
    for (const earlier of after) hasSuccessor[earlier] = 1;
  });
  const [activities, links] = [count, firstLink[count]].map((size) => ({
    first: new Int32Array(size),
    end: new Int32Array(size),
  }));

  const [tail, head, capacity, length]: [number[], number[], Capacity[], bigint[]] = [[], [], [], []];
  function add(from: number, to: number, width: Capacity, steps: bigint): void {
    tail.push(from);
    head.push(to);
    capacity.push(width);
    length.push(steps);
  }

  let nodeCount = 2;
  const endOf = new Int32Array(count);
  for (const index of project.order) {
    const { duration, crash, after } = project.activities[index];
    const start = after.length > 1 ? nodeCount++ : after.length === 1 ? endOf[after[0]] : SOURCE;
    endOf[index] = hasSuccessor[index] ? nodeCount++ : SINK;
    after.forEach((earlier, at) => {
      links.first[firstLink[index] + at] = tail.length;
      if (after.length > 1) add(endOf[earlier], start, 'inf', 0n);
      links.end[firstLink[index] + at] = tail.length;
    });

    activities.first[index] = tail.length;
    let [reached, paid] = [duration, 0n];
    for (const { steps, cost } of crash) {
      add(start, endOf[index], cost - paid, reached);
      [reached, paid] = [reached - steps, cost];
    }
    add(start, endOf[index], 'inf', reached);
    activities.end[index] = tail.length;
    if (after.length === 1) links.end[firstLink[index]] = tail.length;
  }
  const arcs = { tail: Int32Array.from(tail), head: Int32Array.from(head), capacity, length };
  return { nodeCount, source: SOURCE, sink: SINK, ...arcs, activities, links };
}

/** The earliest time of each event, if the activities take these durations. */
export function eventTimes(project: Project, network: ProjectNetwork, durations: readonly bigint[]): bigint[] {
  const { starts, ends, finish } = earliestTimes(project, durations);
  const times = new Array<bigint>(network.nodeCount).fill(0n);
  network.activities.first.forEach((arc, index) => {
    times[network.tail[arc]] = starts[index];
    times[network.head[arc]] = ends[index];
  });
  times[network.sink] = finish;
  return times;
}
