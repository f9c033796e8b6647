import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keyOf, pointsOf, shardOf } from '../../../src/cli/sweep/points.js';
import { parseRange } from '../../../src/cli/sweep/ranges.js';

it.each([
  ['n=3', [3n]],
  ['n = 5, -2..0, 5', [5n, -2n, -1n, 0n]],
  ['n=10..35:10', [10n, 20n, 30n]],
  ['n=2^8..2^100:x2^46', [2n ** 8n, 2n ** 54n, 2n ** 100n]],
  ['n=min(7, 9),max(1,2)..3', [7n, 2n, 3n]],
])('reads %s', (text, values) => {
  expect(parseRange(text)).toEqual({ name: 'n', values });
});

it.each([
  ['n', 'needs a name and values'],
  ['n=1,,2', 'cannot read ""'],
  ['n=9..1', 'is empty'],
  ['n=1..9:0', 'increment'],
  ['n=0..9:x2', 'start of at least 1'],
  ['n=1..9:x1', 'factor of at least 2'],
  ['n=1..2^64', ':x2'],
])('refuses %s', (text, cause) => {
  expect(() => parseRange(text)).toThrow(cause);
});

it('puts every point into exactly one shard', () => {
  const count = fc.integer({ min: 1, max: 6 });
  fc.assert(
    fc.property(count, count, count, (rows, cols, shards) => {
      const ranges = [`a=1..${rows}`, `b=1..${cols}`].map(parseRange);
      const points = pointsOf(ranges, ['msb-first', 'blocked'], ['portfolio']);
      const dealt = Array.from({ length: shards }, (_, index) => shardOf(points, `${index + 1}/${shards}`)).flat();
      expect(dealt).toHaveLength(2 * rows * cols);
      expect(new Set(dealt.map(keyOf)).size).toBe(dealt.length);
    }),
  );
});
