import { BOTTOM, type Edge, levelOf, TRUE } from './edge.js';
import type { Kernel } from './kernel.js';
import { NodeSet } from './node-set.js';

/** A bigint without its digits, and its place in an array. */
const BYTES_PER_COUNT = 32;

/** Exact numbers of satisfying assignments to some levels, for every node under some roots. */
export class Counts {
  private readonly nodes: Int32Array;
  private readonly inner: NodeSet;
  /** For a level, how many of the counted levels lie there or below. */
  private readonly heights: Map<number, number>;
  private readonly byRank: bigint[] = [0n];

  /** The levels ascend. `stray` is told of a level outside them on which a root depends. */
  constructor(kernel: Kernel, roots: readonly Edge[], levels: readonly number[], stray: (level: number) => never) {
    const { nodes } = kernel;
    this.nodes = nodes;
    this.inner = new NodeSet(kernel, roots);
    this.heights = new Map([[BOTTOM, 0]]);
    for (let index = 0; index < levels.length; index++) this.heights.set(levels[index], levels.length - index);
    kernel.borrow(this.inner.size * BYTES_PER_COUNT);
    for (const at of this.inner.offsets()) {
      kernel.step();
      const below = (this.heights.get(nodes[at]) ?? stray(nodes[at])) - 1;
      this.byRank.push(this.over(nodes[at + 1], below) + this.over(nodes[at + 2], below));
    }
  }

  /** The satisfying assignments of `f` to the lowest `height` levels, which cover its support. */
  over(f: Edge, height: number): bigint {
    let plain = 0n;
    if (f > TRUE) {
      const skipped = height - (this.heights.get(levelOf(this.nodes, f)) as number);
      plain = this.byRank[this.inner.rankOf(f)];
      if (skipped > 0) plain <<= BigInt(skipped);
    }
    return f & 1 ? (1n << BigInt(height)) - plain : plain;
  }
}
