/**
 * Maximum flow in a crashing graph by Dinic's blocking flows (1970), from the nodes with an excess to those that lack
 * some. A phase takes O(m) and the length of its paths, and sends at least one unit.
 */
import type { Budget } from '../../problem/budget.js';
import { augment, type CrashingGraph } from './crashing-graph.js';

const UNREACHED = -1;

export class CriticalFlow {
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly nextEdge: Int32Array;

  constructor(
    private readonly graph: CrashingGraph,
    private readonly budget: Budget,
  ) {
    this.level = new Int32Array(graph.nodeCount);
    this.queue = new Int32Array(graph.nodeCount);
    this.nextEdge = new Int32Array(graph.nodeCount);
  }

  /** Sends all that it can from and to these nodes. */
  maximize(terminals: readonly number[]): void {
    const { excess } = this.graph;
    for (;;) {
      this.budget.checkTime();
      const givers = terminals.filter((node) => excess[node] > 0);
      const takers = terminals.filter((node) => excess[node] < 0);
      if (!this.layer(givers, takers.length)) return;
      for (const giver of givers) this.block(giver);
    }
  }

  /** After `maximize`: whether the node is on the smallest source side of a minimum cut. */
  isReached(node: number): boolean {
    return this.level[node] !== UNREACHED;
  }

  private layer(givers: readonly number[], takers: number): boolean {
    const { level, queue, nextEdge } = this;
    const { first, head, room, length, time, isCritical, excess } = this.graph;
    level.fill(UNREACHED);
    queue.set(givers);
    for (const node of givers) level[node] = 0;
    let found = 0;
    for (let at = 0, end = givers.length; at < end; at++) {
      const node = queue[at];
      nextEdge[node] = first[node];
      if (excess[node] < 0 && ++found === takers) {
        for (const rest of queue.subarray(at + 1, end)) level[rest] = UNREACHED;
        break;
      }
      const now = time[node];
      for (let edge = first[node], last = first[node + 1]; edge < last; edge++) {
        const to = head[edge];
        if (level[to] !== UNREACHED || !isCritical[to] || room[edge] <= 0 || time[to] - now > length[edge]) continue;
        level[to] = level[node] + 1;
        queue[end++] = to;
      }
    }
    return found > 0;
  }

  private block(giver: number): void {
    const { graph, level, nextEdge } = this;
    const { first, head, opposite, room, length, time, excess } = graph;
    const path: number[] = [];
    for (let node = giver; excess[giver] > 0; ) {
      if (excess[node] < 0) {
        augment(graph, path, giver, node);
        path.length = 0;
        node = giver;
        continue;
      }
      let edge = nextEdge[node];
      for (; edge < first[node + 1]; edge++) {
        const to = head[edge];
        if (level[to] === level[node] + 1 && room[edge] > 0 && time[to] - time[node] <= length[edge]) break;
      }
      nextEdge[node] = edge;
      if (edge < first[node + 1]) {
        path.push(edge);
        node = head[edge];
        continue;
      }
      const back = path.pop();
      if (back === undefined) return;
      node = head[opposite[back]];
      nextEdge[node]++;
    }
  }
}
