import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import type { Kernel } from './kernel.js';
import { NodeSet } from './node-set.js';

/** Two bigints without their digits, and their places in an array. */
const BYTES_PER_NODE = 64;

/**
 * The values by level on a cheapest path from `root`, which is not false, to true. Setting a variable costs
 * `costAt(level)`. The variables that the path skips take their cheaper value, so an edge weighs only what its value
 * costs beyond that. Linear in the number of nodes.
 */
export function cheapestPath(kernel: Kernel, root: Edge, costAt: (level: number) => bigint): Map<number, boolean> {
  const { nodes } = kernel;
  const inner = new NodeSet(kernel, [root]);
  kernel.borrow(BYTES_PER_NODE * inner.size);
  // For each node, plain and then complemented, the weight of its lightest path to true.
  const weights = [0n, 0n];
  const weightOf = (f: Edge): bigint => weights[2 * inner.rankOf(f) + (f & 1)];

  function choose(f: Edge): { value: boolean; rest: Edge; weight: bigint } {
    const level = levelOf(nodes, f);
    const cost = costAt(level);
    const [f0, f1] = [lowAt(nodes, f, level), highAt(nodes, f, level)];
    const low = { value: false, rest: f0, weight: weightOf(f0) - (cost < 0n ? cost : 0n) };
    const high = { value: true, rest: f1, weight: weightOf(f1) + (cost > 0n ? cost : 0n) };
    return f0 === FALSE || (f1 !== FALSE && high.weight < low.weight) ? high : low;
  }

  for (const at of inner.offsets()) {
    kernel.step();
    weights.push(choose(at).weight, choose(at ^ 1).weight);
  }
  const path = new Map<number, boolean>();
  for (let f = root; f !== TRUE; ) {
    const { value, rest } = choose(f);
    path.set(levelOf(nodes, f), value);
    f = rest;
  }
  return path;
}
