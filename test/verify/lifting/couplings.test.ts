import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maxFlow } from '../../../src/index.js';
import { expandModel } from '../../../src/model/list/expand.js';
import { solveAtAnyCost } from '../../../src/reduction/small/over-time.js';
import { verifySmallFlow } from '../../../src/verify/lifting/small-network.js';
import { Symmetry } from '../../../src/verify/lifting/symmetry.js';
import { modelOf } from '../../model-text.js';
import { liftedValue } from '../../oracles/lifts.js';
import { runs } from '../../runs.js';
import { budget, encoded } from './reduced.js';

const HORIZON = 2n;
const line = fc.record({
  first: fc.nat(4),
  stride: fc.integer({ min: 1, max: 3 }),
  count: fc.integer({ min: 1, max: 9 }),
});
const onLine = ({ first, stride, count }) =>
  `i >= ${first} and i < ${first + stride * count} and (i - ${first}) mod ${stride} = 0`;
const small = fc.integer({ min: 1, max: 3 });

/** Two layers between the terminals, with a band that is as tight around their coupling as `slack` leaves it. */
const band = fc
  .record({
    tails: line,
    heads: line,
    slope: fc.tuple(small, small),
    slack: fc.tuple(fc.constantFrom(-1, 0, 0, 0, 3), fc.constantFrom(-1, 0, 0, 0, 3)),
    capacity: fc.constantFrom('inf', '1', '2 + i mod 2'),
    fault: fc.constantFrom('', '', '', 'and time != 1', "and i + i' != 14"),
    gap: fc.constantFrom('', '', '', '', 'and i != 6'),
  })
  .map(({ tails, heads, slope: [rise, run], slack, capacity, fault, gap }) => {
    const [a, b] = [tails.count, heads.count];
    const heights = [...Array(a * b).keys()]
      .map((pair) => [Math.floor(pair / b), pair % b])
      .filter(([i, j]) => j * a < (i + 1) * b && i * b < (j + 1) * a)
      .map(([i, j]) => run * (heads.first + heads.stride * j) - rise * (tails.first + tails.stride * i));
    const height = `${run} * i' - ${rise} * i`;
    const text = `node layer: 0..3, i: 0..31 where (layer < 2 and ${onLine(tails)} ${gap}) or (layer > 1 and ${onLine(heads)})
arc layer != 1 and layer' = layer + 1 capacity 5
arc layer = 1 and layer' = 2 and ${height} >= ${Math.min(...heights) - slack[0]} and ${height} <= ${Math.max(...heights) + slack[1]} ${fault} capacity ${capacity}
source layer = 0
sink layer = 3`;
    return {
      text,
      isRoomy: !fault && !gap && slack.every((own) => own >= 0) && tails.stride * heads.stride === 1 && rise === run,
    };
  });

test('a flow on a coupling lifts arc by arc, and a band of slope 1 that has room for it is found to', () => {
  const reached = { coupled: 0, refused: 0, strided: 0, limited: 0, roomy: 0 };
  fc.assert(
    fc.property(band, ({ text, isRoomy }) => {
      const { model, network } = encoded(text, HORIZON);
      const layer = network.space.valueOf(network.space.coordinates[0], 'x');
      const classes = [1n, 2n].map((value) => network.nodes.and(layer.equals(value)));
      fc.pre(classes.every((members) => !members.isFalse));
      const { bundles, pessimistic } = new Symmetry(network, false).reduce(classes);
      const { coupling, uneven = [] } = bundles.find(({ tail, head }) => tail === 2 && head === 3) ?? {};
      if (uneven.length === 0) return;
      reached[coupling ? 'coupled' : 'refused']++;
      if (isRoomy) {
        expect(coupling).toBeDefined();
        reached.roomy++;
      }
      if (!coupling) return;
      const { flow } = solveAtAnyCost(pessimistic.network, { isStatic: false, horizon: HORIZON }, budget).flow();
      const value = verifySmallFlow(pessimistic.network, HORIZON, flow, budget);
      const listed = expandModel(model, HORIZON, budget);
      const lifted = liftedValue(listed, HORIZON, (at) => pessimistic.flowOn(flow, at), false);
      expect([value > 0n, lifted.value]).toEqual([true, value * lifted.scale]);
      if (coupling.tails.stride * coupling.heads.stride > 1n) reached.strided++;
      if (coupling.width !== 'inf' && value === 3n * coupling.width) reached.limited++;
    }),
    { numRuns: runs(120), unbiased: true },
  );
  expect(Object.keys(reached).filter((name) => reached[name] === 0)).toEqual([]);
});

test('a class that is spread over two fields is no line', () => {
  const { network } = encoded("node layer: 0..2, i: 0..5\narc layer' = layer + 1");
  const { couplings } = new Symmetry(network, true);
  const [layer, i] = network.space.coordinates.map((own) => network.space.valueOf(own, 'x'));
  expect(couplings.lineOf(network.nodes.and(i.equals(layer)))).toBeUndefined();
  expect(couplings.lineOf(network.nodes.and(i.equals(4n)))).toEqual({ axis: 0, first: 0n, stride: 1n, count: 3n });
});

test.each([
  ["i' >= i and i' <= i + n div 10", 'if i < n div 2 then 5 else 2', 3],
  ["abs(i' - i) <= n div 50", 'if i >= n div 3 and i < n div 2 then 7 else 1', 2],
])('the search couples the band %s at any size', (rule, offered, wanted) => {
  const text = (n) => `param n = ${n}
node layer: 0..3, i: 0..n-1
arc layer = 0 and layer' = 1 capacity ${offered}
arc layer = 1 and layer' = 2 and ${rule} capacity inf
arc layer = 2 and layer' = 3 capacity ${wanted}
source layer = 0
sink layer = 3`;
  const { value } = maxFlow(modelOf(text(300)), { engine: 'explicit' });
  expect(maxFlow(modelOf(text(3 * 10 ** 8)), { algorithm: 'reductions' }).value).toBe(value * 10n ** 6n);
});

test.each([
  [5, 5, 1, 1],
  [4, 7, 1, 1],
  [7, 3, 1, 2],
  [3, 8, 3, 1],
  [6, 4, 2, 3],
])(
  '%i tails and %i heads, by strides of %i and %i, are not coupled if any pair that overlaps has no arc',
  (a, b, tailStride, headStride) => {
    const { network } = encoded("node i: 0..63\narc i' >= 0");
    const { space } = network;
    const { couplings } = new Symmetry(network, true);
    const [x, y] = ['x', 'y'].map((copy) => space.valueOf(space.coordinates[0], copy));
    const valuesOf = (first, stride, count) => Array.from({ length: count }, (_, at) => BigInt(first + stride * at));
    const setOf = (values) => values.reduce((set, value) => set.or(x.equals(value)), space.manager.false);
    for (const [from, to] of [
      [2, 30],
      [30, 2],
    ]) {
      const [tails, heads] = [valuesOf(from, tailStride, a), valuesOf(to, headStride, b)];
      const without = (missing) =>
        couplings.between(
          { weight: space.manager.constant(3n).where(missing.not()), isUnlimited: false },
          setOf(tails),
          setOf(heads),
        );
      expect(without(space.manager.false).width).toBe(3n * BigInt(Math.max(a, b)));
      for (const [i, j] of tails.flatMap((_, i) => heads.map((_, j) => [i, j]))) {
        if (j * a < (i + 1) * b && i * b < (j + 1) * a)
          expect(without(x.equals(tails[i]).and(y.equals(heads[j])))).toBeUndefined();
      }
    }
  },
);

test('a regular bundle is spread over all its arcs, and not coupled', () => {
  const { network } = encoded(
    "node layer: 0..3, i: 0..2\narc layer' = layer + 1 and i' >= 0\nsource layer = 0\nsink layer = 3",
  );
  const layer = network.space.valueOf(network.space.coordinates[0], 'x');
  const { bundles } = new Symmetry(network, true).reduce(
    [1n, 2n].map((value) => network.nodes.and(layer.equals(value))),
  );
  expect(bundles.map(({ coupling }) => coupling)).toEqual([undefined, undefined, undefined]);
});
