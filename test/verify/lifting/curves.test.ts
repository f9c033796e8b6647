import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/problem/budget.js';
import { constantStretch } from '../../../src/problem/curve.js';
import { LimitError } from '../../../src/problem/errors.js';
import { CurveReader, commonDivisor, erasOf, forEachChange } from '../../../src/verify/lifting/curves.js';
import { randomCurve } from '../../generators/curves.js';
import { ratesOf, sumOf } from '../../oracles/curves.js';

const STEPS = 140n;
const delayed = fc.tuple(randomCurve, fc.nat(5).map(BigInt));
const readerOf = ([curve, delay]) => new CurveReader(curve, delay);
const ratesIn = ([curve, delay]) => ratesOf(curve, STEPS, delay);

test('a reader gives the rate at each step, and the sum before it', () => {
  fc.assert(
    fc.property(delayed, (drawn) => {
      const [reader, rates] = [readerOf(drawn), ratesIn(drawn)];
      let sum = 0n;
      for (const [step, rate] of rates.entries()) {
        if (reader.at(BigInt(step)) !== rate || reader.before(BigInt(step)) !== sum) return false;
        sum += rate;
      }
      return reader.total === sumOf(rates) && reader.before(-1n) === 0n && reader.at(-1n) === 0n;
    }),
  );
});

test('eras cover all flow, every curve repeats within each, and no change is passed over', () => {
  let repeating = 0;
  fc.assert(
    fc.property(fc.array(delayed, { minLength: 1, maxLength: 3 }), fc.nat(), (drawn, skip) => {
      const [readers, tables] = [drawn.map(readerOf), drawn.map(ratesIn)];
      const column = (step) => tables.map((rates) => rates[Number(step)]).join();
      const eras = erasOf(readers, new Budget());
      expect(eras.slice(1).map(({ start }) => start)).toEqual(eras.slice(0, -1).map(({ end }) => end));
      const covered = (rates) => sumOf(rates.slice(Number(eras[0]?.start ?? 0), Number(eras.at(-1)?.end ?? 0)));
      expect(tables.map(covered)).toEqual(tables.map(sumOf));
      return eras.every(({ start, end, period }) => {
        const [from, visited] = [start + (BigInt(skip) % (end - start)), []];
        forEachChange(readers, from, end, (step) => visited.push(step));
        if (period > 1n && 2n * period < end - start) repeating++;
        for (let step = start + period; step < end; step++) if (column(step) !== column(step - period)) return false;
        for (let step = from + 1n; step < end; step++) {
          if (column(step) !== column(step - 1n) && !visited.includes(step)) return false;
        }
        return period <= end - start && visited[0] === from && visited.every((step) => from <= step && step < end);
      });
    }),
  );
  expect(repeating).toBeGreaterThan(10);
});

const patterned = (period, ...pieces) => [
  { start: 0n, end: 9n, pattern: { period, pieces: pieces.map(([offset, rate]) => ({ offset, rate })) } },
];

test.each([
  ['no piece', patterned(2n), /does not begin at 0/],
  ['a late first piece', patterned(3n, [1n, 1n]), /does not begin at 0/],
  ['an early first piece', patterned(3n, [-1n, 1n]), /does not begin at 0/],
  ['the period 0', patterned(0n, [0n, 1n]), /pieces .* out of order/],
  ['a piece beyond the period', patterned(2n, [0n, 1n], [2n, 5n]), /pieces .* out of order/],
  ['pieces that go back', patterned(9n, [0n, 1n], [4n, 5n], [3n, 1n]), /pieces .* out of order/],
  ['a negative rate', patterned(2n, [0n, 1n], [1n, -1n]), /negative/],
  ['a negative start', [constantStretch(-1n, 2n, 1n)], /stretches .* out of order/],
  ['an empty stretch', [constantStretch(2n, 2n, 1n)], /stretches .* out of order/],
  ['a stretch that goes back', [constantStretch(2n, 1n, 1n)], /stretches .* out of order/],
  ['an overlap', [constantStretch(0n, 3n, 1n), constantStretch(2n, 4n, 1n)], /stretches .* out of order/],
])('a curve with %s is rejected, each time that it is read', (_, given, message) => {
  // The checker remembers the patterns that it has accepted, and so would a mutant of it.
  const curve = structuredClone(given);
  expect(() => new CurveReader(curve)).toThrow(message);
  expect(() => new CurveReader(curve)).toThrow(message);
});

test('an era repeats with the least common multiple of its periods', () => {
  const readers = [4n, 6n].map(
    (period) => new CurveReader([{ ...patterned(period, [0n, 1n], [1n, 0n])[0], end: 99n }]),
  );
  expect(erasOf(readers, new Budget())).toEqual([{ start: 0n, end: 99n, period: 12n }]);
  expect([commonDivisor(0n, 5n), commonDivisor(12n, 18n)]).toEqual([5n, 6n]);
});

test('many curves, or periods with many digits, stay within the time limit', () => {
  const late = () => new Budget({ timeout: 1, startedAt: -Infinity });
  const many = Array.from({ length: 99 }, (_, step) => new CurveReader([constantStretch(0n, 1n, 1n)], BigInt(step)));
  expect(() => erasOf(many, late())).toThrow(LimitError);
  const long = [3n ** 9000n, 5n ** 6000n].map(
    (period) => new CurveReader([{ ...patterned(period, [0n, 1n])[0], end: 1n << 30_000n }]),
  );
  expect(() => erasOf(long, late())).toThrow(LimitError);
});
