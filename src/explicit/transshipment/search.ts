/** Searches for the place where a monotone condition on whole numbers changes. */

/**
 * The greatest number from `start` on for which `holds` is true, given that it is for `start`. Takes O(log d) tests
 * to move by d. Without a `limit`, requires that the condition fails somewhere.
 */
export function lastHolding(start: bigint, holds: (value: bigint) => boolean, limit?: bigint): bigint {
  let low = start;
  let high = limit;
  for (let stride = 1n; high === undefined || low + stride <= high; stride *= 2n) {
    if (holds(low + stride)) low += stride;
    else high = low + stride - 1n;
  }
  while (low < high) {
    const middle: bigint = (low + high + 1n) / 2n;
    if (holds(middle)) low = middle;
    else high = middle - 1n;
  }
  return low;
}

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}
