/**
 * The node store, its unique table and the computed cache: all the state that the recursions touch.
 * A node is four integers: level, low edge, high edge, and the next node of its bucket.
 *
 * Nodes lie in the order in which they were made, without gaps, so children come before their parents. Most nodes are
 * made right after one of their children. Such a node is found there and enters no bucket, which spares the access
 * to a random address that otherwise costs most of an operation's time.
 *
 * Nothing is freed or moved during an operation, so recursions need no reference counts. The arrays may be replaced.
 */
import { BddLimitError } from '../errors.js';
import { BOTTOM, type Edge } from './edge.js';
import { DEEPEST, Meter } from './meter.js';
import { Repeats, UNWATCHED } from './repeats.js';

export const MISS = -1;

/** Offsets, four to a node, must fit in 31 bits. */
export const MOST_NODES = 2 ** 29 - 2;

/** A node, its share of the buckets and the cache, and the copy that exists while the store grows. */
const BYTES_PER_NODE = 40;
const FIRST_CAPACITY = 1 << 12;
const NODES_PER_BUCKET = 2;
/** The cache grows with the store up to this size, and further only when it forgets too much. */
const USUAL_CACHE = 1 << 16;
/** The share of steps that may be repeats before the cache doubles. */
const MOST_REPEATS = 0.4;

export function hash(a: number, b: number, c: number): number {
  return Math.imul((Math.imul(a, 0x2545f491) + Math.imul(b, 0x61c88647) + c) | 0, 0x9e3779b1);
}

/** The shift that turns a hash into an index of a table whose size is a power of two. */
export function shiftFor(entries: number): number {
  return Math.clz32(entries) + 1;
}

export class Kernel extends Meter {
  // The tables start with next to nothing. V8 takes a field for a constant until it changes, and would throw the
  // compiled recursions away at the first growth.
  nodes = Int32Array.of(BOTTOM, 0, 0, 0);
  /** The offset at which the next node will lie. */
  end = 4;
  /** Entries of four integers: two edges, a third edge or a negative tag, and the result. */
  cache = new Int32Array(4 * 2);
  cacheHits = 0;
  private cacheShift = shiftFor(2);
  private buckets = new Int32Array(0);
  private bucketShift = 0;
  /** Up to this offset no table has to grow and no limit is passed. */
  private checkedEnd = 0;
  private mostNodes = MOST_NODES;
  private mostBytes = Infinity;
  private borrowedBytes = 0;
  private repeats = new Repeats(2);

  /** Nodes in the store, dead ones included and the terminal not. */
  get count(): number {
    return (this.end >> 2) - 1;
  }

  get spaceLimits(): { readonly nodes: number; readonly bytes: number } {
    return { nodes: this.mostNodes, bytes: this.mostBytes };
  }

  set spaceLimits({ nodes, bytes }) {
    this.mostNodes = nodes;
    this.mostBytes = bytes;
    this.checkedEnd = 0;
  }

  /** The reduced node "if the variable at `level` then `high` else `low`". */
  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const { nodes, end } = this;
    const next = ((low > high ? low : high) | 3) + 1;
    if (next !== end) {
      if (nodes[next + 1] === plainLow && nodes[next + 2] === plainHigh && nodes[next] === level)
        return next | complement;
      const bucket = hash(plainLow, plainHigh, level) >>> this.bucketShift;
      const first = this.buckets[bucket];
      // A bucket lists its youngest node first, and a node is younger than its children.
      for (let at = first; at > next; at = nodes[at + 3]) {
        if (nodes[at + 1] === plainLow && nodes[at + 2] === plainHigh && nodes[at] === level) return at | complement;
      }
      if (end < this.checkedEnd) {
        nodes[end + 3] = first;
        this.buckets[bucket] = end;
      }
    }
    if (end >= this.checkedEnd) return this.nodeAfterGrowing(level, low, high);
    nodes[end] = level;
    nodes[end + 1] = plainLow;
    nodes[end + 2] = plainHigh;
    this.end = end + 4;
    return end | complement;
  }

  /** `key` is `hash(a, b, c)`. No entry has three zeros as its operands, so an empty cache is all zeros. */
  recall(key: number, a: number, b: number, c: number): Edge {
    const cache = this.cache;
    const at = (key >>> this.cacheShift) << 2;
    if (cache[at] !== a || cache[at + 1] !== b || cache[at + 2] !== c) return MISS;
    this.cacheHits++;
    return cache[at + 3];
  }

  /** Ends the step that `descend` began. */
  remember(key: number, a: number, b: number, c: number, result: Edge): Edge {
    this.headroom++;
    if ((key & UNWATCHED) === 0) this.repeats.note(key);
    return this.store(key, a, b, c, result);
  }

  store(key: number, a: number, b: number, c: number, result: Edge): Edge {
    const cache = this.cache;
    const at = (key >>> this.cacheShift) << 2;
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }

  /** The operation may have been abandoned at any depth. */
  endOperation(): void {
    this.headroom = DEEPEST;
    this.borrowedBytes = 0;
  }

  /** Counts an operation's own data against the limit on memory, until the operation ends. */
  borrow(bytes: number): void {
    this.borrowedBytes += bytes;
    this.checkedEnd = 0;
    this.requireRoom(0);
  }

  /** A table that counts against the limit on memory. */
  table(length: number): Int32Array<ArrayBuffer> {
    this.borrow(4 * length);
    return allocate(length);
  }

  /** Replaces a table by one twice as long. */
  doubled(table: Int32Array): Int32Array {
    const longer = this.table(2 * table.length);
    longer.set(table);
    this.borrow(-table.byteLength);
    return longer;
  }

  requireRoom(nodes: number): void {
    const needed = this.count + nodes;
    if (needed > this.mostNodes) {
      throw new BddLimitError('nodes', `the OBDDs need more than the limit of ${this.mostNodes} nodes`);
    }
    if (needed * BYTES_PER_NODE + this.borrowedBytes > this.mostBytes) {
      throw new BddLimitError('memory', `the OBDDs need more than the limit of ${this.mostBytes / 2 ** 20} MB`);
    }
  }

  /** Drops every node. */
  clear(): void {
    this.end = 4;
    this.relink();
    this.cache.fill(0);
  }

  /** Call after nodes have moved. */
  relink(): void {
    link(this.nodes, this.end, this.buckets.fill(0));
    this.repeats.forget();
  }

  /** Moves the entries of `entries` to where their operands now hash. */
  refillCache(entries: Int32Array): void {
    const { cache, cacheShift } = this;
    for (let from = 0; from < entries.length; from += 4) {
      if (entries[from] === 0) continue;
      const to = (hash(entries[from], entries[from + 1], entries[from + 2]) >>> cacheShift) << 2;
      cache[to] = entries[from];
      cache[to + 1] = entries[from + 1];
      cache[to + 2] = entries[from + 2];
      cache[to + 3] = entries[from + 3];
    }
  }

  protected override review(): void {
    const doubled = this.cache.length / 2;
    const affordable = Math.min(Math.max(1 << 22, this.count / 2), this.mostBytes / 128);
    if (this.repeats.share() > MOST_REPEATS && doubled <= affordable) this.growCache(doubled);
  }

  /** Each table is complete before it replaces the old one, so a failure leaves the store as it was. */
  private nodeAfterGrowing(level: number, low: Edge, high: Edge): Edge {
    this.requireRoom(1);
    const endWithin = (bytes: number): number => 4 * Math.floor(Math.min(this.mostNodes, bytes / BYTES_PER_NODE) + 1);
    if (this.end === this.nodes.length) {
      // Long strides save copying, and the system lends no memory to the part that is never written.
      const most = endWithin(this.mostBytes);
      const wanted = Math.max(8 * this.end, 4 * FIRST_CAPACITY);
      const nodes = allocate(Math.min(wanted, most), Math.min(2 * this.end, most));
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    const size = this.buckets.length;
    if (this.end >= 4 * NODES_PER_BUCKET * size) {
      const buckets = allocate(Math.max(FIRST_CAPACITY, size * (size < 1 << 20 ? 4 : 2)));
      link(this.nodes, this.end, buckets);
      this.bucketShift = shiftFor(buckets.length);
      this.buckets = buckets;
      this.growCache(Math.min(buckets.length, USUAL_CACHE));
    }
    // Coming back early shows V8 this path before it compiles `node`.
    const soon = 2 * this.end;
    const room = Math.min(this.nodes.length, 4 * NODES_PER_BUCKET * this.buckets.length);
    this.checkedEnd = Math.min(soon, room, endWithin(this.mostBytes - this.borrowedBytes)) | 0;
    return this.node(level, low, high);
  }

  private growCache(entries: number): void {
    const old = this.cache;
    if (4 * entries <= old.length) return;
    const shift = shiftFor(entries);
    this.cache = allocate(4 * entries);
    this.cacheShift = shift;
    this.refillCache(old);
    this.repeats = new Repeats(entries);
  }
}

function link(nodes: Int32Array, end: number, buckets: Int32Array): void {
  const shift = shiftFor(buckets.length);
  for (let at = 4; at < end; at += 4) {
    const low = nodes[at + 1];
    const high = nodes[at + 2];
    if (((low > high ? low : high) | 3) + 1 === at) continue;
    const bucket = hash(low, high, nodes[at]) >>> shift;
    nodes[at + 3] = buckets[bucket];
    buckets[bucket] = at;
  }
}

function allocate(wanted: number, needed = wanted): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(wanted);
  } catch {
    if (needed < wanted) return allocate(needed);
    throw new BddLimitError('memory', `the system refused ${Math.ceil(needed / 2 ** 18)} MB for OBDD nodes`);
  }
}
