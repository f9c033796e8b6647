/**
 * One code for floats and for `bigint`. JavaScript's `+`, `-` and comparisons mean the same on both, but TypeScript has
 * no type for "either, and all alike", so both pass as `number`. Code that uses a `Whole` must not add a literal to it,
 * test it with `=== 0` or hand it to `Math`. `Infinity` is compared with both kinds, and never added.
 */
import { toFloat } from '../to-float.js';

export type Whole = number;
export type Wholes = Float64Array;

export interface Arithmetic {
  readonly zero: Whole;
  of(value: bigint): Whole;
  zeros(length: number): Wholes;
}

const FLOATS: Arithmetic = { zero: 0, of: toFloat, zeros: (length) => new Float64Array(length) };

const BIGINTS = {
  zero: 0n,
  of: (value: bigint) => value,
  zeros: (length: number) => new Array<bigint>(length).fill(0n),
} as unknown as Arithmetic;

/** The fastest that is exact for magnitudes up to `bound`. */
export function arithmeticUpTo(bound: bigint): Arithmetic {
  return bound <= Number.MAX_SAFE_INTEGER ? FLOATS : BIGINTS;
}
