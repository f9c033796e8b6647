/** The real arcs behind the bundles of a grid. */
import { expect, test } from 'vitest';
import { expandModel } from '../../../src/model/list/expand.js';
import { cornersOf } from '../../../src/verify/lifting/boxes/members.js';
import { modelOf } from '../../model-text.js';
import { arcsOf, budget, fold, gridOf, latticeOf } from './reduced.js';

const field = (rule) => `node x: 0..23, y: 0..1\narc y' = y + 1 and (${rule})\nsource y = 0\nsink y = 1`;
const FOLDED = { ...fold(0n, 4n, 4n), splits: [2n] };
const RULES = {
  'a shift': "x' = x + 1",
  'a leap over periods': "x' = x + 7",
  'a free move': "x' != 20",
  'a free move that some tails do not take': "x >= 20 and x' = x or x < 20 and x' < 16",
};

test.each(Object.keys(RULES))('with %s, each arc is in one bundle', (kind) => {
  const text = field(RULES[kind]);
  const { bundles } = gridOf(latticeOf(text), FOLDED);
  const { arcs } = expandModel(modelOf(text), undefined, budget);
  expect(bundles.reduce((sum, { realArcs }) => sum + realArcs, 0n)).toBe(BigInt(arcs.length));
});

test.each(Object.keys(RULES))('with %s, whatever is linear in offsets and copies is least at a corner', (kind) => {
  const grid = gridOf(latticeOf(field(RULES[kind])), FOLDED);
  expect(grid.bundles.some(({ links }) => links[0].copies > 1n)).toBe(true);
  for (const bundle of grid.bundles) {
    const pairs = arcsOf(grid, bundle).map(({ tail, head }) => [tail[0], head[0]]);
    for (let signs = 0; signs < 16; signs++) {
      const signed = (bit, value) => (signs & (1 << bit) ? -Number(value) : Number(value));
      const measure = (pair) => {
        const [tail, head] = pair.map((value) => grid.axes[0].locate(value));
        return signed(0, tail.offset) + 3 * signed(1, tail.copy) + 2 * signed(2, head.offset) + signed(3, head.copy);
      };
      expect(Math.min(...cornersOf(bundle, 0).map(measure))).toBe(Math.min(...pairs.map(measure)));
    }
  }
});

test('a billion sources in one box are not listed', () => {
  const { boxes } = gridOf(latticeOf("node x: 1..10^9, y: 0..1\narc y' = y + 1\nsource y = 0\nsink y = 1"));
  expect(boxes.length).toBe(2);
});
