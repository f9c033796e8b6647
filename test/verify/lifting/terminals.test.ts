import { expect, test } from 'vitest';
import { optimisticOf } from '../../../src/verify/lifting/boxes/optimistic.js';
import { verifyQuotientShortfall } from '../../../src/verify/lifting/shortfall.js';
import { withOwnTerminals } from '../../../src/verify/lifting/terminals.js';
import { encoded, gridOf, latticeOf } from './reduced.js';

const PATH = "node x: 0..5, y: 0..1\narc x' = x + 1 capacity 2 transit 1";
const EVACUATION = `${PATH}\nsupply x = 0 or x = 5 amount 7\nsource x = 1\nsink x = 5`;
const DEMANDS = `${PATH}\nsupply x = 0 amount 7\nsupply x = 4 amount -7\nsource x = 1\nsink x = 5`;

test('a question has either sources and sinks, or supplies', () => {
  const counted = (text, supplies) => {
    const { space, sources, sinks, supply } = withOwnTerminals(encoded(text).whole, supplies);
    return [sources.satCount(space.x), sinks.satCount(space.x), supply?.total(space.x)];
  };
  expect(counted(EVACUATION, undefined)).toEqual([2n, 2n, undefined]);
  expect(counted(EVACUATION, { total: 14n, isEvacuation: true })).toEqual([0n, 2n, 14n]);
  expect(counted(DEMANDS, { total: 14n, isEvacuation: false })).toEqual([0n, 0n, 0n]);
});

test.each([
  ['less than the supplies', EVACUATION, 13n, true, /supplies add up to 14/],
  ['more than the supplies', EVACUATION, 15n, true, /supplies add up to 14/],
  ['more than the demands', EVACUATION, 28n, false, /demands add up to 0/],
  ['an evacuation with demands', DEMANDS, 14n, true, /demands add up to 14/],
])('a total is rejected if it is %s', (_, text, total, isEvacuation, message) => {
  expect(() => withOwnTerminals(encoded(text).whole, { total, isEvacuation })).toThrow(message);
});

/** Node x is on the source side from step `steps[x]` on. */
function shortfallOf(text, horizon, steps, total = 14n) {
  const lattice = latticeOf(text, 0n);
  const grid = gridOf(lattice, { splits: 'all' }, { splits: 'all' });
  const small = optimisticOf(grid, []);
  const cut = [0n, horizon + 1n];
  for (const { node, runs } of grid.boxes) cut[node] ??= BigInt(steps[Number(runs[0].start)]);
  const { terminals, ...amounts } = verifyQuotientShortfall(lattice.network, small, { horizon, cut }, total);
  return { ...amounts, count: terminals.count, points: [...terminals.points].join(' ') };
}

test('a violated set has the supplies and the demands on the source side', () => {
  const origins = { count: 2n, points: '0,0 0,1' };
  expect(shortfallOf(DEMANDS, 6n, [0, 4, 5, 6, 7, 7])).toEqual({ mustLeave: 14n, canLeave: 12n, ...origins });
  expect(() => shortfallOf(DEMANDS, 7n, [0, 5, 6, 7, 8, 8])).toThrow(/capacity 16, and only 14/);
  expect(() => shortfallOf(DEMANDS, 6n, [0, 1, 2, 3, 6, 7])).toThrow(/only 0 must/);
  expect(() => shortfallOf(DEMANDS, 6n, [1, 4, 5, 6, 7, 7])).toThrow(/only 0 must/);
});

test('without supplies, the sources are violated', () => {
  const text = `${PATH}\nsource x = 0\nsink x = 2`;
  expect(shortfallOf(text, 3n, [0, 1], 9n)).toEqual({ mustLeave: 9n, canLeave: 8n, count: 2n, points: '0,0 0,1' });
  expect(() => shortfallOf(text, 3n, [0, 1], 8n)).toThrow(/capacity 8, and only 8/);
  expect(() => shortfallOf(text.replace('capacity 2', 'capacity inf'), 3n, [0, 1])).toThrow(/without a capacity/);
});

test('an arc that stands for no real ones adds nothing to what can leave, and without a capacity may not cross', () => {
  const { network } = latticeOf(`${PATH}\nsource x = 0\nsink x = 2`, 0n);
  const across = (width) => ({ tail: 0, head: 1, transit: 0n, width });
  const canLeaveBeside = (width) => {
    const small = {
      network: { nodeCount: 2, arcs: [across(2n), across(width)], supplies: new Map() },
      exampleOf: (arc) => (arc === 0 ? { tail: [0n, 0n], head: [1n, 0n] } : undefined),
    };
    return verifyQuotientShortfall(network, small, { horizon: 2n, cut: [0n, 3n] }, 99n).canLeave;
  };
  expect(canLeaveBeside(5n)).toBe(6n);
  expect(() => canLeaveBeside('inf')).toThrow(/without a capacity/);
});
