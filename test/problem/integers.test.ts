import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abs, bitLength, gcd } from '../../src/problem/integers.js';

it('counts binary digits on both sides of every power of two', () => {
  for (let bits = 0; bits < 70; bits++) {
    const power = 1n << BigInt(bits);
    expect([power - 1n, power, -power].map(bitLength)).toEqual([bits, bits + 1, bits + 1]);
  }
});

it('finds the common factor of multiples of two neighbours, whatever their signs', () => {
  fc.assert(fc.property(fc.bigInt(), fc.bigInt(), (factor, n) => gcd(factor * n, factor * (n + 1n)) === abs(factor)));
});
