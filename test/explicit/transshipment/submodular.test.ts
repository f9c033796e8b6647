import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byMinimumNorm } from '../../../src/explicit/transshipment/minimum-norm.js';
import { byEnumeration } from '../../../src/explicit/transshipment/submodular.js';
import { Budget } from '../../../src/problem/budget.js';

const SIZE = 8;

/** A cut function plus a modular one. Its terms are either small or about 2^80, which no float tells apart. */
const term = (min, max) =>
  fc.noBias(fc.tuple(fc.bigInt({ min, max }), fc.bigInt({ min: 0n, max: 3n }))).map(([a, b]) => (a << 80n) + b);
const submodular = fc
  .record({
    arcs: fc.array(fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1), term(0n, 2n)), { maxLength: 30, size: 'max' }),
    weights: fc.array(term(-1n, 1n), { minLength: SIZE, maxLength: SIZE }),
  })
  .map(({ arcs, weights }) => ({
    size: SIZE,
    at: (members: ReadonlySet<number>) =>
      arcs.reduce((sum, [tail, head, width]) => (members.has(tail) && !members.has(head) ? sum + width : sum), 0n) +
      [...members].reduce((sum, element) => sum + weights[element], 0n),
  }));

test('the minimum-norm point finds the least value exactly, or half of it where that is enough', () => {
  const met = { negative: 0, zero: 0 };
  fc.assert(
    fc.property(submodular, (f) => {
      const least = byEnumeration(f, 'least', new Budget()).value;
      const found = byMinimumNorm(f, 'least', new Budget());
      expect([found.value, f.at(found.members)]).toEqual([least, least]);
      const enough = byMinimumNorm(f, 'negative', new Budget());
      expect(f.at(enough.members)).toBe(enough.value);
      expect(2n * enough.value).toBeLessThanOrEqual(least);
      met[least < 0n ? 'negative' : 'zero']++;
    }),
    { numRuns: 300 },
  );
  for (const count of Object.values(met)) expect(count).toBeGreaterThan(10);
});
