/** What each operator of the model language means on integers. */
import { abs, max, min } from '../problem/integers.js';
import type { BinaryOperator, Comparison, UnaryOperator } from './model.js';

function popcount(x: bigint): bigint {
  let ones = 0;
  for (let rest = abs(x); rest > 0n; rest >>= 32n) {
    for (let word = Number(rest & 0xffffffffn); word !== 0; word &= word - 1) ones++;
  }
  return BigInt(ones);
}

function mod(x: bigint, divisor: bigint): bigint {
  const rest = x % divisor;
  return rest < 0n ? rest + divisor : rest;
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent <= 0n) return exponent === 0n ? 1n : 0n;
  // The engine refuses a huge exponent even where the result is small.
  return abs(base) <= 1n ? base ** (2n - (exponent & 1n)) : base ** exponent;
}

export const UNARY: Record<UnaryOperator, (x: bigint) => bigint> = { negate: (x) => -x, abs, popcount };

export const BINARY: Record<BinaryOperator, (x: bigint, y: bigint) => bigint> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  div: (x, y) => (x < 0n ? x - y + 1n : x) / y,
  mod,
  '^': power,
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  xor: (x, y) => x ^ y,
  '<<': (x, y) => x << y,
  '>>': (x, y) => x >> y,
  min,
  max,
  bit: (x, index) => (index < 0n ? 0n : (x >> index) & 1n),
};

export const COMPARE: Record<Comparison, (x: bigint, y: bigint) => boolean> = {
  '=': (x, y) => x === y,
  '!=': (x, y) => x !== y,
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
};
