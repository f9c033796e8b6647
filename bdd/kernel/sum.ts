import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import type { Kernel } from './kernel.js';
import type { LevelSet } from './quantify.js';
import { add, bitwise, shift, type Vector, ZERO } from './vector.js';

const ONE: Vector = [TRUE, FALSE];

/** The sum of a vector over all values of the variables in `levels`, as a function of the others. */
export function sumOver(kernel: Kernel, vector: Vector, { has }: LevelSet): Vector {
  const summedFrom = new Int32Array(has.length + 1);
  for (let level = has.length - 1; level >= 0; level--) summedFrom[level] = summedFrom[level + 1] + has[level];
  const counts = new Map<Edge, Vector>();

  /** The satisfying assignments of `f` to the summed variables at level `from` and below. */
  function count(f: Edge, from: number): Vector {
    if (f === FALSE) return ZERO;
    const level = Math.min(levelOf(kernel.nodes, f), has.length);
    let result = f === TRUE ? ONE : level === has.length ? [f, FALSE] : counts.get(f);
    if (result === undefined) {
      kernel.step();
      kernel.reserve(counts.size);
      const low = count(lowAt(kernel.nodes, f, level), level + 1);
      const high = count(highAt(kernel.nodes, f, level), level + 1);
      if (has[level] === 0) result = bitwise(low, high, (a, b) => kernel.node(level, a, b));
      else result = low === ZERO ? high : add(kernel, low, high);
      counts.set(f, result);
    }
    const skipped = summedFrom[from] - summedFrom[level];
    return skipped === 0 ? result : shift(result, skipped);
  }

  return vector.reduce(
    (sum, bit, index) => add(kernel, sum, shift(count(bit, 0), index), index === vector.length - 1 ? TRUE : FALSE),
    ZERO,
  );
}
