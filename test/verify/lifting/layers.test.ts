/** The optimistic network counts the time that flow needs within a box. Where nothing else is lost, its cut is a least one. */
import { expect, test } from 'vitest';
import { overTime, quickest } from '../../../src/index.js';
import { expandModel } from '../../../src/model/list/expand.js';
import { solveAtAnyCost } from '../../../src/reduction/small/over-time.js';
import { optimisticOf } from '../../../src/verify/lifting/boxes/optimistic.js';
import { Slopes } from '../../../src/verify/lifting/boxes/slopes.js';
import { smallCutCapacity } from '../../../src/verify/lifting/small-network.js';
import { realCutCapacity } from '../../oracles/lifts.js';
import { budget, encoded, fold, gridOf, latticeOf } from './reduced.js';

/** The capacity of the small network's least cut, and that of the real cut which it stands for. */
function cutsOf(text, steps, horizon) {
  const { model, supplies } = encoded(text, 0n);
  const grid = gridOf(latticeOf(text, 0n), ...steps);
  const small = optimisticOf(grid, [true, true]);
  const goal = { isStatic: false, horizon, total: supplies?.total };
  const { cut } = solveAtAnyCost(small.network, goal, budget).cut();
  const listed = expandModel(model, horizon, budget);
  return [
    smallCutCapacity(small.network, horizon, cut),
    realCutCapacity(listed, horizon, (node) => small.thresholdOf(cut, node), supplies !== undefined),
  ];
}

const WAYS = [
  ['up', '+', 0, 20],
  ['down', '-', 20, 0],
];

const KINDS = {
  'a run': [(sign) => `arc x' = x ${sign} 1 transit 2`, []],
  'a run with rungs': [(sign) => `arc x' = x ${sign} 1 transit 3\narc y' != y transit 0`, []],
  'a fold': [(sign) => `arc x' = x ${sign} 1 transit if x mod 4 = 0 then 3 else 1`, [fold(2n, 4n, 4n)]],
  'a run of diagonals': [(sign) => `arc x' = x ${sign} 1 and y' = 1 - y transit 2`, []],
  'a run of leaps': [(sign) => `arc x' = x ${sign} 2 and y = 0 transit 4`, []],
};

test.each(Object.keys(KINDS).flatMap((kind) => WAYS.map((way) => [kind, ...way])))(
  'the time to cross %s %s is counted in full',
  (kind, _, sign, from, to) => {
    const [rulesOf, steps] = KINDS[kind];
    const text = `node x: 0..20, y: 0..1\n${rulesOf(sign)}\nsource x = ${from}\nsink x = ${to}`;
    const { value } = overTime(encoded(text, 0n).model, { horizon: 70n, engine: 'explicit' });
    const [small, real] = cutsOf(text, steps, 70n);
    expect([value > 0n, small, real]).toEqual([true, value, value]);
  },
);

test('a fold that flow can leave but not cross has no lags', () => {
  const text = "node x: 0..20\narc x' = x + 1 and x mod 4 != 0 transit 2\nsupply x > 0 amount 1";
  const grid = gridOf(latticeOf(`${text}\nsink x = 20`, 0n), fold(2n, 4n, 4n));
  const [run] = grid.boxAt([2n]).runs;
  expect(new Slopes(grid).towards(grid.boxAt([2n]), 0, run.fold, true)).toBeUndefined();
});

test('the times along two fields add up', () => {
  const text = `node x: 0..11, y: 0..8
arc x' = x + 1 capacity 9 transit 2
arc y' = y - 1 capacity 9 transit 3
source x = 0 and y = 8
sink x = 11 and y = 0`;
  expect(cutsOf(text, [], 46n)).toEqual([18n, 18n]);
});

test.each(
  WAYS.flatMap((way) => [
    ['a run', 1, ...way, []],
    ['a run', 3, ...way, []],
    ['a fold', 2, ...way, [fold(2n, 2n, 8n)]],
  ]),
)(
  'supplies in %s at %i steps apart cannot leave %s sooner than the farthest',
  (_kind, transit, _way, sign, _from, to, steps) => {
    const text = `node x: 0..20, y: 0..1
arc x' = x ${sign} 1 capacity 999 transit ${transit}
supply x > 1 and x < 18 amount 6
sink x = ${to}`;
    const { horizon } = quickest(encoded(text, 0n).model, { engine: 'explicit' });
    // A slice of a fold is a whole copy, and counts as near as its nearest node.
    for (const sooner of steps.length > 0 ? [5n, 12n] : [1n, 12n]) {
      const [small, real] = cutsOf(text, steps, horizon - sooner);
      expect([real <= small, small < 16n * 2n * 6n]).toEqual([true, true]);
    }
  },
);

test('an arc that changes with time counts with its peak where its tails lag, at whichever end that is', () => {
  for (const [, sign, from, to] of WAYS) {
    const text = `node x: 0..20, y: 0..1
arc x' = x ${sign} 1 transit 1
arc y' = y + 1 capacity if time < 2 then 3 else 1
source x = ${from} and y = 0
sink x = ${to}`;
    const small = optimisticOf(gridOf(latticeOf(text, 9n)), [true, false]);
    const rungs = small.network.arcs.filter((_, arc) => {
      const { tail, head } = small.exampleOf(arc) ?? {};
      return tail?.[0] === 1n && head[1] > tail[1];
    });
    expect(rungs.map(({ width, profile }) => [width, profile])).toEqual([[19n * 3n, undefined]]);
  }
});

test('between two exits, a node joins the source side with the later of its layers, and its supply goes with it', () => {
  const text = "node x: 0..10\narc abs(x' - x) = 1 transit 2\nsupply x > 0 and x < 10 amount 5\nsink x = 0 or x = 10";
  const grid = gridOf(latticeOf(text, 0n));
  const small = optimisticOf(grid, [true]);
  const { node } = grid.boxAt([5n]);
  const cutAt = (step) => Array.from({ length: small.network.nodeCount }, (_, own) => (own === node ? 0n : step));
  const thresholds = Array.from({ length: 9 }, (_, at) => small.thresholdOf(cutAt(3n), [BigInt(at + 1)]));
  expect(thresholds.join('')).toBe('310000013');
  const { count, points, supply } = small.stockOf(cutAt(3n), node);
  expect([count, [...points].join(''), supply]).toEqual([5n, '34567', 25n]);
  expect([small.stockOf(cutAt(99n), node).count, small.stockOf(cutAt(3n), 0).count]).toEqual([0n, 0n]);
});

test('every box with a demand has a layer without a lag, so that none of its nodes joins before it', () => {
  const text =
    "node x: 0..12\narc x' = x - 1 transit 1\nsupply x = 12 amount 9\nsupply x > 5 and x < 12 amount -1\nsupply x = 0 amount -3";
  const grid = gridOf(latticeOf(text, 0n));
  const small = optimisticOf(grid, [true]);
  const { node } = grid.boxAt([8n]);
  const cut = Array.from({ length: small.network.nodeCount }, (_, own) => (own === node ? 30n : 0n));
  expect([6n, 11n].map((x) => small.thresholdOf(cut, [x]))).toEqual([30n, 30n]);
});

test('a layer reaches back along a chain of boxes, in whatever order those were found', () => {
  // The last row has no way out, so that there is a cut.
  const text = `node x: 0..20, y: 0..4
arc y = 0 and y' = 3 or y = 1 and y' = 2 or y = 2 and y' = 0 capacity 9 transit 1
supply y != 3 amount 1
sink y = 3`;
  expect(cutsOf(text, [{}, { splits: 'all' }], 9n)).toEqual([63n, 63n]);
});
