/**
 * A sparse anti-precedence graph (Muscettola 2004): of two events that can be pending at once, the first has a path to
 * the second if and only if their distance in the temporal network is at most 0. Rigidly tied events form cycles.
 * One pruned search by Dijkstra's method from each event takes O(nm log n) operations, and no matrix of distances.
 * Requires a consistent network.
 */
import type { Budget } from '../../problem/budget.js';
import type { AntiPrecedence, TimeBounds } from '../../problem/envelope.js';
import { max } from '../../problem/integers.js';
import type { Constraint, Plan } from '../../problem/plan.js';
import { NodeHeap } from '../node-heap.js';

/** With the solver's and the checker's share. */
const BYTES_PER_ARC = 200;
const BYTES_PER_LINK = 8;

export function antiPrecedence({ events, constraints }: Plan, bounds: TimeBounds, budget: Budget): AntiPrecedence {
  const { earliest, latest } = bounds;
  const search = new PredecessorSearch(constraints, bounds);
  // Predecessors come first, ties aside, so that their own arcs and reach are known when they are needed.
  const order = [...events.keys()].sort((a, b) => Number(earliest[a] - earliest[b] || latest[a] - latest[b]));
  const rank = new Int32Array(order.length);
  for (const [position, event] of order.entries()) rank[event] = position;

  const heads = events.map((): number[] => []);
  const reachedFrom = new Int32Array(order.length).fill(-1);
  const [tail, head, proof]: [number[], number[], number[][]] = [[], [], []];
  let bytes = 0;
  for (const event of order) {
    if (earliest[event] === latest[event]) continue;
    budget.checkTime();
    const candidates = search.from(event).sort((a, b) => rank[b] - rank[a]);
    const lowest = rank[candidates.at(-1) ?? event];
    for (const candidate of candidates) {
      if (reachedFrom[candidate] === event) continue;
      const path = search.pathTo(candidate);
      tail.push(event);
      head.push(candidate);
      proof.push(path);
      bytes += BYTES_PER_ARC + BYTES_PER_LINK * path.length;
      // What this arc leads to needs no arc of its own.
      const reached = [candidate];
      for (const node of reached) {
        for (const next of heads[node]) {
          if (reachedFrom[next] === event || rank[next] < lowest) continue;
          reachedFrom[next] = event;
          reached.push(next);
        }
      }
    }
    for (let arc = tail.length - 1; tail[arc] === event; arc--) heads[event].push(head[arc]);
    budget.checkMemory(bytes, 'the anti-precedence graph');
  }
  return { tail: Int32Array.from(tail), head: Int32Array.from(head), proof };
}

/**
 * Finds the events at a distance of at most 0, but for those whose shortest path splits into two such parts. Of equally
 * short paths it takes one with the fewest constraints: the parts then have fewer, so no two arcs are each left out for
 * the sake of the other.
 */
class PredecessorSearch {
  private readonly leaving: { readonly to: number; readonly length: bigint; readonly index: number }[][];
  /** Distances reduced by the earliest times, times the number of events, plus the number of constraints passed. */
  private readonly key: bigint[];
  /** From this key on, the way through the origin is as short, and it only joins events that are never pending at once. */
  private readonly useless: readonly bigint[];
  private readonly heap: NodeHeap;
  private readonly enteredBy: Int32Array;
  private readonly distance: bigint[];
  /** The greatest distance of at most 0 on the way to each event, its own included and the start's not. */
  private readonly ceiling: (bigint | undefined)[];
  /** For the start of each earlier search, a distance that nothing it reaches is beyond. */
  private readonly farthest: (bigint | undefined)[];

  constructor(
    private readonly constraints: readonly Constraint[],
    { earliest, latest }: TimeBounds,
  ) {
    const scale = BigInt(earliest.length);
    this.useless = earliest.map((time, event) => (latest[event] - time) * scale);
    this.leaving = earliest.map(() => []);
    constraints.forEach(({ from, to, max }, index) => {
      const length = (max + earliest[from] - earliest[to]) * scale + 1n;
      if (length < this.useless[to]) this.leaving[from].push({ to, length, index });
    });
    this.key = [...this.useless];
    this.heap = new NodeHeap(this.key);
    this.enteredBy = new Int32Array(earliest.length);
    this.distance = earliest.map(() => 0n);
    this.ceiling = earliest.map(() => undefined);
    this.farthest = [...this.ceiling];
  }

  from(start: number): number[] {
    const { constraints, key, heap, enteredBy, distance, ceiling, farthest } = this;
    const [found, settled]: number[][] = [[], [start]];
    [key[start], distance[start], enteredBy[start], ceiling[start]] = [0n, 0n, -1, undefined];
    let reach = 0n;
    this.scan(start);
    while (heap.size > 0) {
      const event = heap.pop();
      settled.push(event);
      const link = constraints[enteredBy[event]];
      const [length, before] = [distance[link.from] + link.max, ceiling[link.from]];
      const isNew = length <= 0n && (before === undefined || length > before);
      const [top, beyond] = [isNew ? length : before, farthest[event]];
      distance[event] = length;
      ceiling[event] = top;
      if (isNew) found.push(event);
      // All paths from here on split, unless they can climb above the ceiling and still end at 0 or below.
      const isLeaf = top !== undefined && beyond !== undefined && (top === 0n || length + beyond <= top);
      reach = max(reach, isLeaf ? length + beyond : length);
      if (!isLeaf) this.scan(event);
    }
    farthest[start] = reach;
    for (const event of settled) key[event] = this.useless[event];
    return found;
  }

  /** The constraints that led the last search to `end`. */
  pathTo(end: number): number[] {
    const path: number[] = [];
    for (let index = this.enteredBy[end]; index >= 0; index = this.enteredBy[this.constraints[index].from]) {
      path.push(index);
    }
    return path.toReversed();
  }

  private scan(event: number): void {
    const { key, heap, enteredBy } = this;
    const base = key[event];
    for (const { to, length, index } of this.leaving[event]) {
      if (base + length >= key[to]) continue;
      key[to] = base + length;
      enteredBy[to] = index;
      heap.update(to);
    }
  }
}
