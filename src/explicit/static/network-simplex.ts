/**
 * Minimum-cost flow by the primal network simplex method with block pricing (Grigoriadis 1986). Its trees are strongly
 * feasible (Cunningham 1976), so it ends, though no polynomial bounds the number of pivots; each takes O(m).
 * It computes with floats, and so refuses a network unless `floatCosts` proves them exact.
 * Requires that no cycle of infinite capacity has a negative cost.
 */
import type { Budget } from '../../problem/budget.js';
import { InputError } from '../../problem/errors.js';
import type { CostProblem, FlowAndPotential } from './cost-problem.js';
import { firstTree } from './first-tree.js';
import { type FloatCosts, floatCosts } from './float-costs.js';
import { NONE, SpanningTree } from './spanning-tree.js';

/** The states of an arc. Times its reduced cost, each gives the cost of moving one unit off its bound. */
const EMPTY = 1;
const IN_TREE = 0;
const FULL = -1;

const SMALLEST_BLOCK = 10;

export function networkSimplex(problem: CostProblem, budget: Budget): FlowAndPotential | undefined {
  const numbers = floatCosts(problem);
  if (!numbers) {
    throw new InputError(
      'network simplex needs amounts and costs of paths well below 2^53, and these may be larger. ' +
        'Use --algorithm successive-shortest-paths.',
    );
  }
  const simplex = new Simplex(problem, numbers);
  for (let pivots = 0; ; pivots++) {
    if ((pivots & 0xff) === 0) budget.checkTime();
    const entering = simplex.price();
    if (entering === NONE) return simplex.solution();
    simplex.pivot(entering);
  }
}

class Simplex {
  /** Arcs are held shuffled, so that a block samples the whole network. This gives their numbers in the problem. */
  private readonly original: Int32Array;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly cost: Float64Array;
  private readonly state: Int8Array;
  private readonly potential: Float64Array;
  private readonly tree: SpanningTree;
  private readonly blockSize: number;
  private nextToPrice = 0;

  constructor(
    problem: CostProblem,
    private readonly numbers: FloatCosts,
  ) {
    const { nodeCount } = problem;
    const arcCount = problem.tail.length;
    this.original = new Int32Array(arcCount);
    this.tail = new Int32Array(arcCount);
    this.head = new Int32Array(arcCount);
    this.cost = new Float64Array(arcCount);
    this.state = new Int8Array(arcCount).fill(EMPTY);
    this.blockSize = Math.max(SMALLEST_BLOCK, Math.floor(Math.sqrt(arcCount)));
    const shuffled = new Int32Array(arcCount);
    const stride = Math.max(3, Math.floor(arcCount / nodeCount));
    for (let offset = 0, arc = 0; offset < stride; offset++) {
      for (let at = offset; at < arcCount; at += stride, arc++) {
        this.original[at] = arc;
        shuffled[arc] = at;
        this.tail[at] = problem.tail[arc];
        this.head[at] = problem.head[arc];
        this.cost[at] = numbers.cost[arc];
      }
    }

    const { order, arc } = firstTree(problem, numbers);
    this.tree = new SpanningTree(order, (node) => (arc[node] === NONE ? nodeCount : problem.head[arc[node]]));
    this.potential = new Float64Array(nodeCount + 1);
    for (const node of order) {
      if (arc[node] === NONE) this.hangArtificially(node);
      else this.hangByEmptyArc(node, shuffled[arc[node]]);
    }
  }

  /** The arc that saves most in the next block in which any saves. */
  price(): number {
    const { tail, head, cost, state, potential, blockSize } = this;
    let best = NONE;
    let least = 0;
    let arc = this.nextToPrice;
    for (let left = state.length; left > 0 && best === NONE; ) {
      const end = Math.min(arc + blockSize, state.length);
      left -= end - arc;
      for (; arc < end; arc++) {
        const change = state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
        if (change < least) {
          least = change;
          best = arc;
        }
      }
      if (arc === state.length) arc = 0;
    }
    this.nextToPrice = arc;
    return best;
  }

  /** Sends flow from the apex down to `from`, along the entering arc to `to`, and up again. */
  pivot(entering: number): void {
    const { tree, state, tail, head, potential } = this;
    const { parent, size, roomUp, roomDown } = tree;
    const from = state[entering] === EMPTY ? tail[entering] : head[entering];
    const to = state[entering] === EMPTY ? head[entering] : tail[entering];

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
    const capacity = this.numbers.capacity[this.original[entering]];
    const amount = Math.min(leastDown, capacity, leastUp);
    if (amount > 0) {
      this.sendUp(from, apex, -amount);
      this.sendUp(to, apex, amount);
    }
    const leavesUp = leastUp === amount;
    if (!leavesUp && capacity === amount) {
      state[entering] = -state[entering];
      return;
    }

    const top = leavesUp ? blockedUp : blockedDown;
    const newTop = leavesUp ? to : from;
    if (tree.arc[top] !== NONE) state[tree.arc[top]] = this.flowAbove(top) === 0 ? EMPTY : FULL;
    state[entering] = IN_TREE;
    tree.rehang(top, newTop, leavesUp ? from : to, apex);
    tree.arc[newTop] = entering;
    roomUp[newTop] = leavesUp ? amount : capacity - amount;
    roomDown[newTop] = leavesUp ? capacity - amount : amount;
    const reducedCost = this.cost[entering] + potential[tail[entering]] - potential[head[entering]];
    this.raiseSubtree(newTop, newTop === head[entering] ? reducedCost : -reducedCost);
  }

  /** Nothing if an artificial arc still carries flow. */
  solution(): FlowAndPotential | undefined {
    const { tree, state, original, potential } = this;
    const flow = new Array<bigint>(state.length).fill(0n);
    for (let arc = 0; arc < state.length; arc++) {
      if (state[arc] === FULL) flow[original[arc]] = BigInt(this.numbers.capacity[original[arc]]);
    }
    for (let node = 0; node < tree.root; node++) {
      if (tree.arc[node] !== NONE) flow[original[tree.arc[node]]] = BigInt(this.flowAbove(node));
      else if (Math.min(tree.roomUp[node], tree.roomDown[node]) > 0) return undefined;
    }
    return { flow, potential: Array.from(potential.subarray(0, tree.root), BigInt) };
  }

  /** An artificial arc takes a supply to the root for nothing, or a demand from it at a prohibitive cost. */
  private hangArtificially(node: number): void {
    const supply = this.numbers.supply[node];
    this.tree.roomUp[node] = supply < 0 ? -supply : Infinity;
    this.tree.roomDown[node] = supply < 0 ? Infinity : supply;
    this.potential[node] = supply < 0 ? this.numbers.prohibitiveCost : 0;
  }

  private hangByEmptyArc(node: number, arc: number): void {
    this.state[arc] = IN_TREE;
    this.tree.arc[node] = arc;
    this.tree.roomUp[node] = this.numbers.capacity[this.original[arc]];
    this.potential[node] = this.potential[this.head[arc]] - this.cost[arc];
  }

  private flowAbove(node: number): number {
    const { arc, roomUp, roomDown } = this.tree;
    return this.tail[arc[node]] === node ? roomDown[node] : roomUp[node];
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
    const { root, size, next, last } = this.tree;
    const inside = size[top];
    const outside = size[root] - inside;
    const lowersRest = outside < inside && Math.abs(potential[root] - rise) <= this.numbers.prohibitiveCost;
    const change = lowersRest ? -rise : rise;
    let node = lowersRest ? next[last[top]] : top;
    for (let left = lowersRest ? outside : inside; left > 0; left--) {
      potential[node] += change;
      node = next[node];
    }
  }
}
