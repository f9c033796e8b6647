/** The flow problems behind a project's curve as listed networks, so that any other solver can confirm it. */
import { networkOfColumns } from '../../problem/arc-columns.js';
import { type Capacity, type Network, staticNetwork } from '../../problem/network.js';
import type { Project } from '../../problem/project.js';
import type { EventNetwork } from './crashing-graph.js';
import { eventTimes, projectNetwork } from './project-network.js';

/** The cheapest K-flow costs the negative of the least crash cost + K × duration (Hochbaum 2016, section 2). */
export function rewardNetwork(project: Project): Network {
  const events = projectNetwork(project);
  const { tail, head, capacity, length } = events;
  return networkOfColumns({ tail, head, capacity, cost: length.map((steps) => -steps) }, nodesOf(events));
}

/**
 * The crashing graph of an optimal plan. Its maximum flow, less `offset`, is the cost of saving the next step. A crashed
 * arc must be full, so it becomes an arc from the source to its head and one from its tail to the sink: every cut then
 * holds its capacity once more than it should.
 */
export function slopeNetwork(project: Project, durations: readonly bigint[]): { network: Network; offset: bigint } {
  const events = projectNetwork(project);
  const times = eventTimes(project, events, durations);
  const arcs: { from: number; to: number; width: Capacity }[] = [];
  let offset = 0n;
  events.capacity.forEach((width, arc) => {
    const [from, to] = [events.tail[arc], events.head[arc]];
    const slack = times[to] - times[from] - events.length[arc];
    if (slack === 0n) arcs.push({ from, to, width });
    if (slack >= 0n || width === 'inf') return;
    arcs.push({ from: events.source, to, width }, { from, to: events.sink, width });
    offset += width;
  });
  const columns = {
    tail: Int32Array.from(arcs, ({ from }) => from),
    head: Int32Array.from(arcs, ({ to }) => to),
    capacity: arcs.map(({ width }) => width),
  };
  return { network: networkOfColumns(columns, nodesOf(events)), offset };
}

function nodesOf({ nodeCount, source, sink }: EventNetwork): Omit<Network, 'arcs'> {
  const nodes = Array.from({ length: nodeCount }, (_, node) => `${node}`);
  return { ...staticNetwork(nodes, { flow: 1n, cost: 1n }), sources: [source], sinks: [sink] };
}
