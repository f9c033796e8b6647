import type { Edge } from './edge.js';
import type { Kernel } from './kernel.js';

function ones(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The nodes under some roots, one bit each. Parents lie after their children, so one sweep from the back finds them
 * all, with no stack.
 */
export class NodeSet {
  /** Without the terminal. */
  readonly size: number;
  /** For every 32 nodes two integers: their bits, and the number of members before them. */
  private readonly words: Int32Array;

  constructor({ nodes }: Kernel, roots: readonly Edge[]) {
    const words = new Int32Array(wordOf(roots.reduce((last, root) => Math.max(last, root), 0)) + 2);
    words[0] = 1;
    for (const root of roots) words[wordOf(root)] |= 1 << (root >> 2);
    markChildren(nodes, words);
    this.words = words;
    this.size = countMembers(words) - 1;
  }

  has(f: Edge): boolean {
    const word = wordOf(f);
    return word < this.words.length && (this.words[word] & (1 << (f >> 2))) !== 0;
  }

  /** The position of a member's node: 0 for the terminal, then 1 to `size` with children before parents. */
  rankOf(f: Edge): number {
    const word = wordOf(f);
    return this.words[word + 1] + ones(this.words[word] & ~(-1 << (f >> 2)));
  }

  /** The inner nodes by rank. */
  offsets(): Int32Array {
    const offsets = new Int32Array(this.size);
    for (let index = 0, at = 0; index < offsets.length; index++) {
      at = this.after(at);
      offsets[index] = at;
    }
    return offsets;
  }

  /** The offset of the next member. There must be one. */
  after(at: number): number {
    const { words } = this;
    let word = wordOf(at);
    let rest = words[word] & (-2 << (at >> 2));
    while (rest === 0) {
      word += 2;
      rest = words[word];
    }
    return (word << 6) + ((31 - Math.clz32(rest & -rest)) << 2);
  }
}

function wordOf(f: Edge): number {
  return (f >> 7) << 1;
}

function markChildren(nodes: Int32Array, words: Int32Array): void {
  for (let word = words.length - 2; word >= 0; word -= 2) {
    for (let rest = words[word]; rest !== 0; ) {
      const bit = 31 - Math.clz32(rest);
      const low = nodes[(word << 6) + (bit << 2) + 1];
      const high = nodes[(word << 6) + (bit << 2) + 2];
      words[wordOf(low)] |= 1 << (low >> 2);
      words[wordOf(high)] |= 1 << (high >> 2);
      rest = words[word] & ~(-1 << bit);
    }
  }
}

function countMembers(words: Int32Array): number {
  let members = 0;
  for (let word = 0; word < words.length; word += 2) {
    if (words[word] === 0) continue;
    words[word + 1] = members;
    members += ones(words[word]);
  }
  return members;
}
