/**
 * The all-min-cuts algorithm (Hochbaum 2016, Figures 3 to 5 and section 6.1). The flow is kept from stage to stage. A
 * stage finds all minimum cuts of one value in the crashing graph, and only then looks for paths outside it that have
 * run out of slack. With cuts of at most K there are O(K + n) stages, each of O(m log n) on a binary heap.
 *
 * Requires that no edge with room has a negative slack. Cycles are allowed. Between stages, no tight edge with room
 * leads from a node that is not critical to one that is.
 */
import type { Budget } from '../../problem/budget.js';
import { NodeHeap } from '../node-heap.js';
import type { Whole, Wholes } from './arithmetic.js';
import { augment, type CrashingGraph, type RepeatedCuts } from './crashing-graph.js';
import { CriticalFlow } from './critical-flow.js';

export class AllMinCuts implements RepeatedCuts {
  private readonly flow: CriticalFlow;
  /** For each node, the steps that this stage had saved when it joined the source side: the paper's δ₁ + … + δₖ. */
  private readonly joinedAt: Wholes;
  /** The source side, in the order of joining: the sets Δ₁, Δ₂, … one after another. */
  private readonly joined: Int32Array;
  private joinedCount = 0;
  /** For each node on the sink side, the steps saved at which an edge into it gets tight, and that edge. */
  private readonly bottleneck: Wholes;
  private readonly enteredBy: Int32Array;
  /** The nodes next to the source side: the critical ones, and those that wait for the delayed check. */
  private readonly inside: NodeHeap;
  private readonly outside: NodeHeap;

  constructor(
    private readonly graph: CrashingGraph,
    budget: Budget,
  ) {
    const { nodeCount, arithmetic, source, sink } = graph;
    this.flow = new CriticalFlow(graph, budget);
    this.joinedAt = arithmetic.zeros(nodeCount);
    this.joined = new Int32Array(nodeCount);
    this.bottleneck = arithmetic.zeros(nodeCount);
    this.enteredBy = new Int32Array(nodeCount);
    this.inside = new NodeHeap(this.bottleneck);
    this.outside = new NodeHeap(this.bottleneck);
    this.admit([source, sink]);
  }

  raiseFlow(): void {
    const { source, sink, head, opposite } = this.graph;
    if (this.joinedCount > 0 && this.joinedAt[sink] !== Infinity) {
      // The last stage ended by reaching the sink, so it has found the first augmenting path.
      const path: number[] = [];
      for (let node = sink; node !== source; node = head[opposite[this.enteredBy[node]]])
        path.push(this.enteredBy[node]);
      augment(this.graph, path, source, sink);
    }
    this.flow.maximize([source, sink]);
  }

  /** `atMost` may be infinite, as the paper's M, if some path with room leads to the sink. */
  shorten(atMost: Whole): Whole {
    const { joinedAt, joined } = this;
    const { time, sink } = this.graph;
    const { saved, ends } = this.findCritical(this.stage(atMost));
    // The source side moves later, which is the same as the sink side moving earlier and touches fewer nodes.
    for (let at = 0; at < this.joinedCount; at++) {
      const node = joined[at];
      if (joinedAt[node] < saved) time[node] += saved - joinedAt[node];
    }
    if (joinedAt[sink] > saved) joinedAt[sink] = Infinity;
    this.admit(ends);
    return saved;
  }

  /** Moves the cut from bottleneck to bottleneck until the sink is reached. Returns the steps saved. */
  private stage(atMost: Whole): Whole {
    const { joinedAt, joined, bottleneck, inside, outside } = this;
    const { source, sink, arithmetic } = this.graph;
    for (const heap of [inside, outside]) while (heap.size > 0) heap.pop();
    joinedAt.fill(Infinity);
    bottleneck.fill(Infinity);
    this.joinedCount = 0;
    this.join(source, arithmetic.zero);
    for (let scanned = 0; joinedAt[sink] === Infinity; ) {
      if (scanned < this.joinedCount) {
        this.updateBottlenecks(joined[scanned++]);
        continue;
      }
      if (inside.size === 0) return atMost;
      const node = inside.pop();
      if (joinedAt[node] !== Infinity) continue;
      if (bottleneck[node] > atMost) return atMost;
      this.join(node, bottleneck[node]);
    }
    return joinedAt[sink];
  }

  private updateBottlenecks(node: number): void {
    const { joinedAt, bottleneck, enteredBy } = this;
    const { first, head, room, length, time, isCritical } = this.graph;
    const saved = joinedAt[node];
    const base = saved - time[node];
    for (let edge = first[node], last = first[node + 1]; edge < last; edge++) {
      const to = head[edge];
      if (joinedAt[to] !== Infinity || room[edge] <= 0) continue;
      const tightAt = base + time[to] - length[edge];
      if (isCritical[to] && tightAt <= saved) {
        enteredBy[to] = edge;
        this.join(to, saved);
      } else if (tightAt < bottleneck[to]) {
        enteredBy[to] = edge;
        bottleneck[to] = tightAt;
        (isCritical[to] ? this.inside : this.outside).update(to);
      }
    }
  }

  /**
   * The delayed check: cuts the stage back to where no path outside the crashing graph has a negative slack, and
   * returns the critical nodes at which such a path may now be tight. It searches by least slack, as section 9.2 has
   * it for networks with cycles.
   */
  private findCritical(proposed: Whole): { saved: Whole; ends: number[] } {
    const { joinedAt, joined, bottleneck, outside } = this;
    const { first, head, room, length, time, isCritical } = this.graph;
    const ends: number[] = [];
    let saved = proposed;
    for (let scanned = this.joinedCount; scanned < this.joinedCount || outside.size > 0; ) {
      if (scanned === this.joinedCount) {
        const next = outside.pop();
        if (bottleneck[next] > saved) break;
        if (joinedAt[next] === Infinity) this.join(next, bottleneck[next]);
        continue;
      }
      const node = joined[scanned++];
      const reached = joinedAt[node];
      const base = reached - time[node];
      for (let edge = first[node], last = first[node + 1]; edge < last; edge++) {
        if (room[edge] <= 0) continue;
        const to = head[edge];
        const tightAt = base + time[to] - length[edge];
        if (tightAt > saved || tightAt > joinedAt[to]) continue;
        if (isCritical[to]) {
          ends.push(to);
          if (tightAt < joinedAt[to]) saved = tightAt;
        } else if (tightAt === reached) {
          if (joinedAt[to] === Infinity) this.join(to, reached);
        } else if (tightAt < bottleneck[to]) {
          bottleneck[to] = tightAt;
          outside.update(to);
        }
      }
    }
    return { saved, ends };
  }

  private join(node: number, saved: Whole): void {
    this.joinedAt[node] = saved;
    this.joined[this.joinedCount++] = node;
  }

  /** Makes these nodes critical, and all from which a tight path leads to them. */
  private admit(ends: readonly number[]): void {
    const { first, head, opposite, room, length, time, isCritical } = this.graph;
    const pending = new Set(ends);
    for (const node of pending) {
      isCritical[node] = 1;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const from = head[edge];
        const into = opposite[edge];
        if (!isCritical[from] && room[into] > 0 && time[node] - time[from] <= length[into]) pending.add(from);
      }
    }
  }
}
