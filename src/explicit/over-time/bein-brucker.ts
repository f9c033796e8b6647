/**
 * Minimum-cost flows of every value on a series-parallel graph (Bein and Brucker 1985; Steiner 2009, Algorithms 7 and 9): fill
 * the cheapest path, and never take flow back. There are at most m paths, each found on the decomposition tree in
 * O(n), so O(mn + m log m) in all. Costs may have either sign. Requires that no capacity is 0.
 */

import { min } from '../../problem/integers.js';
import type { Capacity } from '../../problem/network.js';
import type { DecompositionTree } from './decomposition-tree.js';

export interface GreedyPath {
  /** In order. */
  readonly arcs: readonly number[];
  readonly amount: bigint;
}

export class GreedyFlow {
  readonly flow: bigint[];
  /** For each leaf, the arcs with room, the cheapest last. */
  private readonly open: number[][];
  /** For each part, the cost of its cheapest path with room, if it has one. */
  private readonly next: (bigint | undefined)[] = [];
  /** For each part, the cost of the path that it used last. Until then, no more than 0 or than any path costs. */
  private readonly last: bigint[];

  constructor(
    private readonly tree: DecompositionTree,
    private readonly capacity: readonly Capacity[],
    private readonly cost: readonly bigint[],
  ) {
    this.flow = capacity.map(() => 0n);
    const dearestFirst = (a: number, b: number): number => (cost[a] > cost[b] ? -1 : Number(cost[a] < cost[b]));
    this.open = tree.map((part) => (part.kind === 'leaf' ? part.arcs.toSorted(dearestFirst) : []));
    for (const index of tree.keys()) this.price(index);
    this.last = this.next.map((price = 0n) => min(price, 0n));
  }

  /** What the next unit would cost, if there is room for it. */
  get marginalCost(): bigint | undefined {
    return this.next.at(-1);
  }

  /** Fills the cheapest path, up to `limit`. Requires that there is one, and a limit if it has no capacity. */
  augment(limit?: bigint): GreedyPath {
    const { tree, open, next, flow, capacity } = this;
    const used = this.partsOfCheapestPath();
    const leaves = used.filter((index) => tree[index].kind === 'leaf');
    const arcs = leaves.map((leaf) => open[leaf][open[leaf].length - 1]);
    const rooms = arcs.flatMap((arc) => (capacity[arc] === 'inf' ? [] : [capacity[arc] - flow[arc]]));
    const amount = limit === undefined ? rooms.reduce(min) : rooms.reduce(min, limit);
    arcs.forEach((arc, at) => {
      flow[arc] += amount;
      if (flow[arc] === capacity[arc]) open[leaves[at]].pop();
    });
    for (const index of used.reverse()) {
      this.last[index] = next[index] as bigint;
      this.price(index);
    }
    return { arcs, amount };
  }

  /**
   * Sets potentials that prove the flow cheapest, from 0 at the source to `span` at the sink. Requires that `span` is
   * at least the cost of the last path and at most that of the next; every part then gets a share of that kind.
   */
  spread(span: bigint, potential: bigint[]): bigint[] {
    const { tree, next, last } = this;
    const root = tree.at(-1);
    if (root) [potential[root.tail], potential[root.head]] = [0n, span];
    for (let index = tree.length - 1; index >= 0; index--) {
      const part = tree[index];
      if (part.kind !== 'series') continue;
      const [latest, price] = [potential[part.head] - last[part.right], next[part.left]];
      potential[tree[part.left].head] = price === undefined ? latest : min(potential[part.tail] + price, latest);
    }
    return potential;
  }

  /** Each before its own parts, and the leaves from the source to the sink. */
  private partsOfCheapestPath(): number[] {
    const { tree, next } = this;
    const used: number[] = [];
    const stack = [tree.length - 1];
    for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
      used.push(index);
      const part = tree[index];
      if (part.kind === 'series') stack.push(part.right, part.left);
      if (part.kind === 'parallel') stack.push(next[part.left] === next[index] ? part.left : part.right);
    }
    return used;
  }

  private price(index: number): void {
    const { tree, open, next, cost } = this;
    const part = tree[index];
    if (part.kind === 'leaf') {
      const arc = open[index].at(-1);
      next[index] = arc === undefined ? undefined : cost[arc];
      return;
    }
    const [left, right] = [next[part.left], next[part.right]];
    if (left !== undefined && right !== undefined)
      next[index] = part.kind === 'series' ? left + right : min(left, right);
    else next[index] = part.kind === 'series' ? undefined : (left ?? right);
  }
}
