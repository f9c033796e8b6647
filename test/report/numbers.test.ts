import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDecimal } from '../../src/formats/quantity.js';
import { brief, exact, grouped, readable } from '../../src/report/numbers.js';

it('writes a decimal that reads back as the same number', () => {
  fc.assert(
    fc.property(fc.bigInt(), fc.nat(9), fc.nat(9), (units, twos, fives) => {
      const denominator = 2n ** BigInt(twos) * 5n ** BigInt(fives);
      const read = parseDecimal(exact(units, denominator));
      expect(read.numerator * denominator).toBe(units * read.denominator);
    }),
  );
});

it('writes the shortest decimal, and a fraction where there is none', () => {
  expect([exact(-1n, 8n), exact(50n, 100n), exact(6n, 3n), exact(0n, 4n), exact(4n, 6n)]).toEqual([
    '-0.125',
    '0.5',
    '2',
    '0',
    '2/3',
  ]);
});

it('groups the digits before the point only', () => {
  expect([grouped(999), grouped(-1000), grouped(12345678901n, 10000n)]).toEqual(['999', '-1,000', '1,234,567.8901']);
});

it('sets the magnitude beside a huge number, and carries when it rounds up', () => {
  expect(readable(2n ** 72n)).toBe('4,722,366,482,869,645,213,696 (4.7 × 10^21)');
  expect(brief(10n ** 400n - 1n)).toBe('1.0 × 10^400');
  expect(readable(123456n)).toBe('123,456');
});
