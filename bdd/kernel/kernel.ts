/**
 * The node store, its unique table and the computed cache: all the state that the recursions touch.
 * A node is four integers: level, low edge, high edge, and the next node of its bucket or of the free list.
 * Nothing is freed during an operation, so recursions need no reference counts; the arrays may be replaced, though.
 */
import { BddLimitError } from '../errors.js';
import { BOTTOM, type Edge } from './edge.js';
import { Meter } from './meter.js';

export const MISS = -1;

/** Offsets, four to a node, must fit in 31 bits. */
export const MOST_NODES = 2 ** 29 - 1;

const FIRST_CAPACITY = 1 << 12;
const LARGEST_CACHE = 1 << 20;
const MOST_PLANNED = 1 << 22;

export function hash(a: number, b: number, c: number): number {
  return Math.imul((Math.imul(a, 0x2545f491) + Math.imul(b, 0x61c88647) + c) | 0, 0x9e3779b1);
}

export class Kernel extends Meter {
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  buckets = new Int32Array(FIRST_CAPACITY);
  bucketShift = Math.clz32(FIRST_CAPACITY) + 1;
  /** Entries of four integers: two edges, a third edge or a negative tag, and the result. */
  cache = new Int32Array(4 * FIRST_CAPACITY);
  cacheShift = Math.clz32(FIRST_CAPACITY) + 1;
  /** The offset of the first free node, or 0; and of the first node that was never used. */
  free = 0;
  unused = 4;
  /** Nodes in the store, dead ones included and the terminal not. */
  count = 0;
  nodeLimit = MOST_NODES;
  limitedBy: 'nodes' | 'memory' = 'nodes';

  constructor() {
    super();
    this.nodes[0] = BOTTOM;
  }

  /** The reduced node "if the variable at `level` then `high` else `low`". */
  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const nodes = this.nodes;
    const bucket = hash(plainLow, plainHigh, level) >>> this.bucketShift;
    const first = this.buckets[bucket];
    for (let at = first; at !== 0; at = nodes[at + 3]) {
      if (nodes[at + 1] === plainLow && nodes[at + 2] === plainHigh && nodes[at] === level) return at | complement;
    }
    if (this.count >= this.nodeLimit) throw this.full();
    let at = this.free;
    if (at !== 0) this.free = nodes[at + 3];
    else if (this.unused < nodes.length) {
      at = this.unused;
      this.unused = at + 4;
    } else {
      this.grow();
      return this.node(level, low, high);
    }
    nodes[at] = level;
    nodes[at + 1] = plainLow;
    nodes[at + 2] = plainHigh;
    nodes[at + 3] = first;
    this.buckets[bucket] = at;
    this.count++;
    return at | complement;
  }

  /** `key` is `hash(a, b, c)`. No entry has three zeros as its operands, so an empty cache is all zeros. */
  recall(key: number, a: number, b: number, c: number): Edge {
    const cache = this.cache;
    const at = (key >>> this.cacheShift) << 2;
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : MISS;
  }

  remember(key: number, a: number, b: number, c: number, result: Edge): Edge {
    const cache = this.cache;
    const at = (key >>> this.cacheShift) << 2;
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }

  /** Enters the node at offset `at` into its bucket. */
  link(at: number): void {
    const { nodes, buckets } = this;
    const bucket = hash(nodes[at + 1], nodes[at + 2], nodes[at]) >>> this.bucketShift;
    nodes[at + 3] = buckets[bucket];
    buckets[bucket] = at;
  }

  /** For a construction that plans its nodes in a Map before it makes them. */
  reserve(planned: number): void {
    if (planned > Math.min(this.nodeLimit - this.count, MOST_PLANNED)) throw this.full();
  }

  private full(): BddLimitError {
    return new BddLimitError(this.limitedBy, `the OBDDs need more than the limit of ${this.nodeLimit} nodes`);
  }

  /** Called only when no node is free, so every node is entered again. */
  private grow(): void {
    const size = this.buckets.length;
    const capacity = Math.min(size * (size < 1 << 18 ? 4 : 2), this.nodeLimit + 1);
    const bucketCount = 2 ** (32 - Math.clz32(capacity - 1));
    const nodes = allocate(4 * capacity);
    const buckets = allocate(bucketCount);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.buckets = buckets;
    this.bucketShift = Math.clz32(bucketCount) + 1;
    for (let at = 4; at < this.unused; at += 4) this.link(at);
    this.resizeCache(Math.min(bucketCount, LARGEST_CACHE));
  }

  private resizeCache(entries: number): void {
    const old = this.cache;
    if (4 * entries <= old.length) return;
    this.cache = allocate(4 * entries);
    this.cacheShift = Math.clz32(entries) + 1;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0)
        this.remember(hash(old[at], old[at + 1], old[at + 2]), old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }
}

function allocate(length: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(length);
  } catch {
    throw new BddLimitError('memory', `the system refused ${Math.ceil(length / 2 ** 18)} MB for OBDD nodes`);
  }
}
