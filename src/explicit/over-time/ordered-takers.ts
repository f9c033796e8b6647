/**
 * A maximum flow that gives the first taker the most, then the first two, and so on (Minieka 1973), with the cuts that
 * prove it. Each taker draws blocking flows (Dinic 1970) until no giver is in reach. The nodes that its last search met
 * stay out of reach for ever, so later searches keep to the frontier of a time-expanded network.
 * Requires that no arc leaves a taker, and that no path of infinite capacity leads from a giver to one.
 */
import type { Budget } from '../../problem/budget.js';
import { augment, type ExactResidual, exactResidualOf, flowOf } from '../static/exact-residual.js';
import type { CapacitatedGraph } from '../static/flow-problem.js';

export interface OrderedFlow {
  readonly flow: readonly bigint[];
  /** For each node, the first i such that it is on the takers' side of the minimum cut for takers 0..i, or `OPEN`. */
  readonly closedBy: Int32Array;
}

export const OPEN = 2 ** 31 - 1;
const UNSEEN = -1;

export function serveInOrder(
  graph: CapacitatedGraph,
  givers: readonly number[],
  takers: readonly number[],
  budget: Budget,
): OrderedFlow {
  const search = new BackwardSearch(exactResidualOf(graph), givers, budget);
  takers.forEach((taker, turn) => {
    while (search.layerFrom(taker)) search.drawBlockingFlow(taker);
    search.close(turn);
  });
  return { flow: flowOf(search.graph), closedBy: search.closedBy };
}

class BackwardSearch {
  readonly closedBy: Int32Array;
  private readonly isGiver: Uint8Array;
  /** The number of edges from a node to the taker. */
  private readonly layer: Int32Array;
  private readonly current: Int32Array;
  private readonly queue: Int32Array;
  private seen = 0;

  constructor(
    readonly graph: ExactResidual,
    givers: readonly number[],
    private readonly budget: Budget,
  ) {
    const { nodeCount } = graph;
    this.closedBy = new Int32Array(nodeCount).fill(OPEN);
    this.isGiver = new Uint8Array(nodeCount);
    for (const giver of givers) this.isGiver[giver] = 1;
    this.layer = new Int32Array(nodeCount).fill(UNSEEN);
    this.current = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
  }

  /** Searches breadth first up to the layer of the nearest giver, and returns whether there is one. */
  layerFrom(taker: number): boolean {
    const { layer, queue, current, closedBy, isGiver } = this;
    const { first, head, opposite, residual } = this.graph;
    this.budget.checkTime();
    for (let at = 0; at < this.seen; at++) layer[queue[at]] = UNSEEN;
    layer[taker] = 0;
    queue[0] = taker;
    let [seen, depth] = [1, OPEN];
    for (let at = 0; at < seen && layer[queue[at]] < depth; at++) {
      const node = queue[at];
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const from = head[edge];
        if (layer[from] !== UNSEEN || closedBy[from] !== OPEN || residual[opposite[edge]] === 0n) continue;
        layer[from] = layer[node] + 1;
        queue[seen++] = from;
        if (isGiver[from]) depth = layer[from];
      }
    }
    for (let at = 0; at < seen; at++) current[queue[at]] = first[queue[at]];
    this.seen = seen;
    return depth !== OPEN;
  }

  drawBlockingFlow(taker: number): void {
    const { graph, layer, current, isGiver } = this;
    const { first, head, opposite, residual } = graph;
    /** Edges in the direction of the flow, the last one first. */
    const path: number[] = [];
    while (layer[taker] !== UNSEEN) {
      const node = path.length === 0 ? taker : head[opposite[path[path.length - 1]]];
      if (isGiver[node]) {
        augment(graph, path);
        path.length = path.findIndex((edge) => residual[edge] === 0n);
        continue;
      }
      const [beyond, end] = [layer[node] + 1, first[node + 1]];
      let edge = current[node];
      while (edge < end && !(layer[head[edge]] === beyond && residual[opposite[edge]] > 0n)) edge++;
      current[node] = edge;
      if (edge < end) {
        path.push(opposite[edge]);
      } else {
        layer[node] = UNSEEN;
        path.pop();
      }
    }
  }

  /** Closes the nodes of the last search, which met no giver. */
  close(turn: number): void {
    for (let at = 0; at < this.seen; at++) this.closedBy[this.queue[at]] = turn;
  }
}
