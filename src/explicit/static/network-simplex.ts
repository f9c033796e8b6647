/**
 * Minimum-cost flow by the primal network simplex method with block pricing (Grigoriadis 1986). Its trees are strongly
 * feasible (Cunningham 1976), so it ends, though no polynomial bounds the number of pivots; each takes O(m).
 * It computes with floats, and so refuses a network unless `floatCosts` proves them exact.
 * Requires that no cycle of infinite capacity has a negative cost.
 */
import type { Budget } from '../../problem/budget.js';
import { merged } from '../../problem/deferred.js';
import { InputError } from '../../problem/errors.js';
import { IntegerColumn } from '../../problem/integer-column.js';
import type { CostProblem, FlowAndPotential } from './cost-problem.js';
import { firstTree } from './first-tree.js';
import { type FloatCosts, floatCosts } from './float-costs.js';
import { Renumbering, rename } from './renumbering.js';
import { Shortlist } from './shortlist.js';
import { NONE, SpanningTree } from './spanning-tree.js';

const SMALLEST_BLOCK = 10;
/** Nodes are renumbered once so many potentials have changed for each entry of an array that this rewrites. */
const CHANGES_PER_ENTRY = 16;
const ENTRIES_PER_NODE = 14;

export interface Pivoting {
  /** After so many it gives up, and returns nothing. It tells what share of the supplies and demands is met so far. */
  readonly mostPivots?: (metShare: number) => number;
  /** A block has this many times √m arcs. */
  readonly blockFactor?: number;
}

export function networkSimplex(
  problem: CostProblem,
  budget: Budget,
  numbers = floatCosts(problem),
  { mostPivots = () => Infinity, blockFactor = 1 }: Pivoting = {},
): FlowAndPotential | undefined {
  if (!numbers) {
    throw new InputError(
      'network simplex needs amounts and costs of paths well below 2^53, and these may be larger. ' +
        'Use --algorithm successive-shortest-paths.',
    );
  }
  const simplex = new Simplex(problem, numbers, blockFactor);
  let [pivots, allowed] = [0, mostPivots(0)];
  do {
    for (let entering = simplex.price(); entering !== NONE; pivots++, entering = simplex.price()) {
      if (pivots >= allowed) allowed = mostPivots(simplex.metShare());
      if (pivots >= allowed) return undefined;
      simplex.pivot(entering);
      if ((pivots & 0xff) !== 0) continue;
      budget.checkTime();
      simplex.renumberIfDue();
    }
  } while (simplex.listMoreArcs());
  return simplex.solution();
}

class Simplex {
  private readonly list: Shortlist;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly cost: Float64Array;
  /** A full arc is held turned round, at the opposite cost. So any arc with a negative reduced cost may enter. */
  private readonly isTurned: Uint8Array;
  private readonly potential: Float64Array;
  private readonly tree: SpanningTree;
  private readonly renumbering: Renumbering;
  /** For each node of the problem, its number in the tree, the list and `potential`. */
  private readonly numberOf: Int32Array;
  private changedPotentials = 0;
  private nextToPrice = 0;

  constructor(
    problem: CostProblem,
    private readonly numbers: FloatCosts,
    private readonly blockFactor: number,
  ) {
    const { nodeCount } = problem;
    this.list = new Shortlist(problem, numbers);
    const { tail, head, cost, count } = this.list;
    [this.tail, this.head, this.cost] = [tail, head, cost];
    this.isTurned = new Uint8Array(tail.length);
    const { order, arc } = firstTree({ nodeCount, tail: tail.subarray(0, count), head }, cost, numbers.supply);
    this.tree = new SpanningTree(order, (node) => (arc[node] === NONE ? nodeCount : head[arc[node]]));
    this.potential = new Float64Array(nodeCount + 1);
    this.renumbering = new Renumbering(nodeCount + 1);
    this.numberOf = new Int32Array(nodeCount);
    for (let at = 0; at < nodeCount; at++) {
      const node = order[at];
      this.numberOf[node] = node;
      if (arc[node] === NONE) this.hangArtificially(node);
      else this.hangByEmptyArc(node, arc[node]);
    }
  }

  /** False if the flow is optimal on all arcs. */
  listMoreArcs(): boolean {
    const { list, numberOf, potential } = this;
    const { count } = list;
    this.nextToPrice = count;
    if (list.isComplete || !list.grow(Float64Array.from(numberOf, (node) => potential[node]))) return false;
    for (const ends of [this.tail, this.head]) rename(ends.subarray(count, list.count), numberOf);
    return true;
  }

  /** With the nodes in the order of the ring, a walk through a subtree reads memory in sequence. */
  renumberIfDue(): void {
    const { renumbering, numberOf, tail, head } = this;
    const { count } = this.list;
    if (this.changedPotentials < CHANGES_PER_ENTRY * (ENTRIES_PER_NODE * numberOf.length + 2 * count)) return;
    this.changedPotentials = 0;
    this.tree.renumber(renumbering);
    renumbering.move(this.potential);
    for (const nodes of [numberOf, tail.subarray(0, count), head.subarray(0, count)]) {
      rename(nodes, renumbering.numberOf);
    }
  }

  /** The arc that saves most in the next block in which any saves. */
  price(): number {
    const { tail, head, cost, potential } = this;
    const { count } = this.list;
    const blockSize = Math.max(SMALLEST_BLOCK, Math.floor(this.blockFactor * Math.sqrt(count)));
    let best = NONE;
    let least = 0;
    let arc = this.nextToPrice;
    for (let left = count; left > 0 && best === NONE; ) {
      const end = Math.min(arc + blockSize, count);
      left -= end - arc;
      for (; arc < end; arc++) {
        const change = cost[arc] + potential[tail[arc]] - potential[head[arc]];
        if (change < least) {
          least = change;
          best = arc;
        }
      }
      if (arc === count) arc = 0;
    }
    this.nextToPrice = arc;
    return best;
  }

  /** Sends flow from the apex down to `from`, along the entering arc to `to`, and up again. */
  pivot(entering: number): void {
    const { tree, potential } = this;
    const { parent, size, roomUp, roomDown } = tree;
    const from = this.tail[entering];
    const to = this.head[entering];

    // Of the arcs that block, the last one on that way leaves, which keeps the tree strongly feasible.
    let leastDown = Infinity;
    let leastUp = Infinity;
    let blockedDown = NONE;
    let blockedUp = NONE;
    let apex = from;
    for (let other = to; apex !== other; ) {
      if (size[apex] < size[other]) {
        if (roomDown[apex] < leastDown) {
          leastDown = roomDown[apex];
          blockedDown = apex;
        }
        apex = parent[apex];
      } else {
        if (roomUp[other] <= leastUp) {
          leastUp = roomUp[other];
          blockedUp = other;
        }
        other = parent[other];
      }
    }
    const capacity = this.capacityOf(entering);
    const amount = Math.min(leastDown, capacity, leastUp);
    if (amount > 0) {
      this.sendUp(from, apex, -amount);
      this.sendUp(to, apex, amount);
    }
    const leavesUp = leastUp === amount;
    const staysOut = capacity === amount && !leavesUp;
    const top = leavesUp ? blockedUp : blockedDown;
    const leaving = staysOut ? entering : tree.arc[top];
    if (staysOut || (leaving !== NONE && (this.tail[leaving] === top) === leavesUp)) this.turn(leaving);
    if (staysOut) return;

    const newTop = leavesUp ? to : from;
    tree.rehang(top, newTop, leavesUp ? from : to, apex);
    tree.arc[newTop] = entering;
    roomUp[newTop] = leavesUp ? amount : capacity - amount;
    roomDown[newTop] = leavesUp ? capacity - amount : amount;
    const reducedCost = this.cost[entering] + potential[from] - potential[to];
    this.raiseSubtree(newTop, leavesUp ? reducedCost : -reducedCost);
  }

  /** What the artificial arcs no longer carry. */
  metShare(): number {
    const { root, arc, roomUp, roomDown } = this.tree;
    let [unmet, all] = [0, 0];
    for (let node = 0; node < root; node++) {
      all += Math.abs(this.numbers.supply[node]);
      if (arc[node] === NONE) unmet += Math.min(roomUp[node], roomDown[node]);
    }
    return unmet === 0 ? 1 : 1 - unmet / all;
  }

  /** Nothing if an artificial arc still carries flow. */
  solution(): FlowAndPotential | undefined {
    const { tree, isTurned } = this;
    const { original, count } = this.list;
    const flow = new IntegerColumn(new Int32Array(original.length));
    const isFull = isTurned.slice(0, count);
    const potential = new Array<bigint>(tree.root).fill(0n);
    for (let node = 0; node < tree.root; node++) {
      potential[node] = BigInt(this.potential[this.numberOf[node]]);
      const arc = tree.arc[node];
      if (arc !== NONE) {
        flow.set(original[arc], this.flowAbove(node));
        isFull[arc] = 0;
      } else if (Math.min(tree.roomUp[node], tree.roomDown[node]) > 0) return undefined;
    }
    for (let arc = 0; arc < count; arc++) if (isFull[arc]) flow.set(original[arc], this.capacityOf(arc));
    return merged(flow.as('flow'), { potential });
  }

  private capacityOf(arc: number): number {
    return this.list.capacity[arc];
  }

  /** An artificial arc takes a supply to the root for nothing, or a demand from it at a prohibitive cost. */
  private hangArtificially(node: number): void {
    const supply = this.numbers.supply[node];
    this.tree.roomUp[node] = supply < 0 ? -supply : Infinity;
    this.tree.roomDown[node] = supply < 0 ? Infinity : supply;
    this.potential[node] = supply < 0 ? this.numbers.prohibitiveCost : 0;
  }

  private hangByEmptyArc(node: number, arc: number): void {
    this.tree.arc[node] = arc;
    this.tree.roomUp[node] = this.capacityOf(arc);
    this.potential[node] = this.potential[this.head[arc]] - this.cost[arc];
  }

  private flowAbove(node: number): number {
    const { arc, roomUp, roomDown } = this.tree;
    const origin = this.isTurned[arc[node]] ? this.head[arc[node]] : this.tail[arc[node]];
    return origin === node ? roomDown[node] : roomUp[node];
  }

  private turn(arc: number): void {
    const oldTail = this.tail[arc];
    this.tail[arc] = this.head[arc];
    this.head[arc] = oldTail;
    this.cost[arc] = -this.cost[arc];
    this.isTurned[arc] ^= 1;
  }

  private sendUp(start: number, apex: number, amount: number): void {
    const { parent, roomUp, roomDown } = this.tree;
    for (let node = start; node !== apex; node = parent[node]) {
      roomUp[node] -= amount;
      roomDown[node] += amount;
    }
  }

  /** Only differences of potentials matter, so where the other nodes are fewer, they are lowered instead. */
  private raiseSubtree(top: number, rise: number): void {
    const { potential } = this;
    const { root, size, next, previous, last } = this.tree;
    const inside = size[top];
    const outside = size[root] - inside;
    // The rare case reads nothing of its own, as V8 would throw the compiled pivot away on first meeting it.
    const end = last[top];
    const after = next[end];
    const before = previous[top];
    const fall = 0 - rise;
    const lowersRest = Math.abs(potential[root] + fall) <= this.numbers.prohibitiveCost && outside < inside;
    const change = lowersRest ? fall : rise;
    const count = lowersRest ? outside : inside;
    this.changedPotentials += count;
    // Walking in from both ends lets the processor wait for two loads at once.
    let front = lowersRest ? after : top;
    let back = lowersRest ? before : end;
    for (let pairs = count >> 1; pairs > 0; pairs--) {
      potential[front] += change;
      potential[back] += change;
      front = next[front];
      back = previous[back];
    }
    if (count & 1) potential[front] += change;
  }
}
