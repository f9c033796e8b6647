/**
 * Maximum flow by blocking flows in layered networks (Dinic 1970), in O(n²m) operations on `bigint`.
 * Requires that no path of infinite capacity leads from the source to the sink.
 */
import type { Budget } from '../../problem/budget.js';
import { augment, type ExactResidual, exactResidualOf, flowOf } from './exact-residual.js';
import type { FlowAndCut, FlowProblem } from './flow-problem.js';
import { reachableFrom } from './graph.js';

const UNREACHED = -1;

type Terminals = Pick<FlowProblem, 'source' | 'sink'>;
type EdgeFilter = (edge: number) => boolean;

export function dinic(problem: FlowProblem, budget: Budget): FlowAndCut {
  const graph = exactResidualOf(problem);
  const value = augmentFully(graph, problem, () => true, budget);
  return { value, flow: flowOf(graph), sourceSide: reachableFrom(graph, graph.residual, [problem.source]) };
}

/** Adds a maximum flow along the `admissible` edges to `graph`, and returns its value. */
export function augmentFully(
  graph: ExactResidual,
  terminals: Terminals,
  admissible: EdgeFilter,
  budget: Budget,
): bigint {
  for (let value = 0n; ; ) {
    budget.checkTime();
    const layer = layersFromSink(graph, terminals, admissible);
    if (layer[terminals.source] === UNREACHED) return value;
    value += blockingFlow(graph, terminals, admissible, layer, budget);
  }
}

function layersFromSink(graph: ExactResidual, { source, sink }: Terminals, admissible: EdgeFilter): Int32Array {
  const { first, head, opposite, residual } = graph;
  const layer = new Int32Array(graph.nodeCount).fill(UNREACHED);
  const queue = [sink];
  layer[sink] = 0;
  for (let at = 0; at < queue.length && layer[source] === UNREACHED; at++) {
    const node = queue[at];
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const inward = opposite[edge];
      if (layer[head[edge]] !== UNREACHED || residual[inward] === 0n || !admissible(inward)) continue;
      layer[head[edge]] = layer[node] + 1;
      queue.push(head[edge]);
    }
  }
  return layer;
}

function blockingFlow(
  graph: ExactResidual,
  { source, sink }: Terminals,
  admissible: EdgeFilter,
  layer: Int32Array,
  budget: Budget,
): bigint {
  const { first, head, residual } = graph;
  const current = first.slice();
  const path: number[] = [];
  let value = 0n;
  while (layer[source] !== UNREACHED) {
    const node = path.length === 0 ? source : head[path[path.length - 1]];
    if (node === sink) {
      value += augment(graph, path);
      path.length = path.findIndex((edge) => residual[edge] === 0n);
      budget.checkTime();
      continue;
    }
    const below = layer[node] - 1;
    const end = first[node + 1];
    let edge = current[node];
    while (edge < end && !(layer[head[edge]] === below && residual[edge] > 0n && admissible(edge))) edge++;
    current[node] = edge;
    if (edge < end) {
      path.push(edge);
    } else {
      layer[node] = UNREACHED;
      path.pop();
    }
  }
  return value;
}
