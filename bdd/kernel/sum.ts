import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { type Kernel, MISS } from './kernel.js';
import { Memo } from './memo.js';
import { tooDeep } from './meter.js';
import type { LevelSet } from './quantify.js';
import { add, bitwise, shift, type Vector, ZERO } from './vector.js';

const ONE: Vector = [TRUE, FALSE];

/** The sum of a vector over all values of the variables in `levels`, as a function of the others. */
export function sumOver(kernel: Kernel, vector: Vector, { has }: LevelSet): Vector {
  const summedFrom = new Int32Array(has.length + 1);
  for (let level = has.length - 1; level >= 0; level--) summedFrom[level] = summedFrom[level + 1] + has[level];
  const counts = new VectorMemo(kernel);

  /** The satisfying assignments of `f` to the summed variables at level `from` and below. */
  function count(f: Edge, from: number): Vector {
    if (f === FALSE) return ZERO;
    const level = Math.min(levelOf(kernel.nodes, f), has.length);
    let result = f === TRUE ? ONE : level === has.length ? [f, FALSE] : counts.get(f);
    if (result === undefined) {
      if (!kernel.descend()) tooDeep();
      const low = count(lowAt(kernel.nodes, f, level), level + 1);
      const high = count(highAt(kernel.nodes, f, level), level + 1);
      if (has[level] === 0) result = bitwise(low, high, (a, b) => kernel.node(level, a, b));
      else result = low === ZERO ? high : add(kernel, low, high);
      counts.set(f, result);
      kernel.headroom++;
    }
    const skipped = summedFrom[from] - summedFrom[level];
    return skipped === 0 ? result : shift(result, skipped);
  }

  return vector.reduce(
    (sum, bit, index) => add(kernel, sum, shift(count(bit, 0), index), index === vector.length - 1 ? TRUE : FALSE),
    ZERO,
  );
}

/** Vectors by edge. They lie one after the other in a table, each after its length. */
class VectorMemo {
  private readonly starts: Memo;
  private bits: Int32Array;
  private end = 0;

  constructor(private readonly kernel: Kernel) {
    this.starts = new Memo(kernel);
    this.bits = kernel.table(256);
  }

  get(f: Edge): Vector | undefined {
    const start = this.starts.get(f, FALSE);
    if (start === MISS) return undefined;
    const vector: Edge[] = [];
    for (let index = 1; index <= this.bits[start]; index++) vector.push(this.bits[start + index]);
    return vector;
  }

  set(f: Edge, vector: Vector): void {
    while (this.end + vector.length >= this.bits.length) this.bits = this.kernel.doubled(this.bits);
    this.starts.set(f, FALSE, this.end);
    this.bits[this.end++] = vector.length;
    for (const bit of vector) this.bits[this.end++] = bit;
  }
}
