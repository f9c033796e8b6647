/** What `Math` lacks for `bigint`. The checkers do not use it, so that a fault here cannot hide itself. */

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [abs(a), abs(b)];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

/** Binary digits of the absolute value; 0 has none. */
export function bitLength(value: bigint): number {
  const size = abs(value);
  return size <= 0xffffffffn ? 32 - Math.clz32(Number(size)) : size.toString(2).length;
}
