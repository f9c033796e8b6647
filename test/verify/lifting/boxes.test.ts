import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expandModel } from '../../../src/model/list/expand.js';
import { constantStretch } from '../../../src/problem/curve.js';
import { Irreducible, SINK, SOURCE } from '../../../src/problem/reduction.js';
import { Grid } from '../../../src/verify/lifting/boxes/grid.js';
import { firstArcOf, pointsOf } from '../../../src/verify/lifting/boxes/members.js';
import { pessimisticOf } from '../../../src/verify/lifting/boxes/pessimistic.js';
import { Runs } from '../../../src/verify/lifting/boxes/runs.js';
import { verifySmallFlow } from '../../../src/verify/lifting/small-network.js';
import { modelOf } from '../../model-text.js';
import { ratesOf, sumOf } from '../../oracles/curves.js';
import { runs } from '../../runs.js';
import { budget, gridOf, latticeOf, PLAIN } from './reduced.js';

const fold = (start, period, copies) => ({ start, period, copies });
const valuesIn = (from, count) => Array.from({ length: Number(count) }, (_, offset) => from + BigInt(offset));

describe('a fold', () => {
  const comb = (more, encodedTo) =>
    latticeOf(
      `node x: 0..19, y: 0..2 ${more.where ?? ''}
arc y' = y + 1 ${more.arcs ?? ''} capacity ${more.capacity ?? '1 + x mod 2'} transit ${more.transit ?? 1}
${more.terminals ?? 'source y = 0\nsink y = 2'}`,
      encodedTo,
    );
  const folded =
    (lattice, ...folds) =>
    () =>
      new Runs(lattice.axes[0], { folds, splits: [] });

  test.each([
    ['a node', { where: 'where x != 13 or y != 1' }],
    ['an arc', { arcs: 'and x != 13' }],
    ['a capacity', { capacity: 'if x = 13 then 9 else 1' }],
    ['an arc without a capacity', { capacity: 'if x = 13 then inf else 1' }],
    ['a source', { terminals: 'source y = 0 and x != 13\nsink y = 2' }],
    ['a sink', { terminals: 'source y = 0\nsink y = 2 and x != 13' }],
    ['a supply', { terminals: 'supply y = 0 amount if x = 13 then 2 else 1\nsink y = 2' }],
    ['the head of an arc that may lead anywhere', { arcs: "and x' != 13", capacity: 1 }],
    ['a transit time', { transit: 'if x = 13 then 2 else 1' }, 0n],
    ['a capacity at the last step', { capacity: 'if x = 13 and time = 7 then 1 else 2' }, 7n],
  ])('is rejected if %s does not repeat', (_, more, encodedTo) => {
    const lattice = comb(more, encodedTo);
    for (const fits of [fold(1n, 2n, 6n), fold(14n, 2n, 3n)]) expect(folded(lattice, fits)).not.toThrow();
    for (const fails of [fold(0n, 2n, 7n), fold(13n, 2n, 2n), fold(10n, 4n, 2n)]) {
      expect(folded(lattice, fails)).toThrow(/does not repeat/);
    }
  });

  test('must lie within its field, behind the one before it', () => {
    const lattice = comb({});
    expect(folded(lattice, fold(0n, 2n, 2n), fold(4n, 4n, 4n))).not.toThrow();
    for (const folds of [
      [fold(-1n, 2n, 2n)],
      [fold(1n, 2n, 10n)],
      [fold(1n, 0n, 2n)],
      [fold(1n, 2n, 1n)],
      [fold(0n, 2n, 2n), fold(3n, 2n, 2n)],
      [fold(8n, 2n, 2n), fold(0n, 2n, 2n)],
    ]) {
      expect(folded(lattice, ...folds)).toThrow(/does not fit/);
    }
    expect(folded(lattice, fold(0n, 2n, 2n), fold(4n, 3n, 2n))).toThrow(/does not repeat with the period 3/);
  });
});

test('runs divide up their field, and their links take each value where the shift does', () => {
  const [low, size] = [-3n, 30n];
  const lattice = latticeOf("node x: -3..26, y: 0..1\narc y' = 1 and x mod 4 != 0\nsource y = 0\nsink y = 1");
  const [axis] = lattice.axes;
  const [{ x }] = lattice.network.space.coordinates;
  const between = (min, max) => fc.integer({ min, max }).map(BigInt);
  const folds = fc
    .tuple(between(-3, 0), between(2, 3), between(0, 2), fc.constantFrom(4n, 8n))
    .chain(([start, copies, gap, period]) => {
      const second = start + 4n * copies + gap;
      const most = (low + size - second) / period;
      return fc.subarray([fold(start, 4n, copies), ...(most > 1n ? [fold(second, period, most)] : [])]);
    });
  const splits = fc.oneof(fc.array(between(-5, 29), { maxLength: 3 }), fc.constantFrom([], 'all'));
  const covers = new Set();
  fc.assert(
    fc.property(folds, splits, fc.oneof(between(-2, 2), between(-9, 9)), (folds, splits, shift) => {
      const cut = new Runs(axis, { folds, splits });
      const places = new Map(
        cut.all.flatMap((run) =>
          valuesIn(0n, run.copies).flatMap((copy) =>
            valuesIn(0n, run.length).map((offset) => [
              run.start + copy * (run.fold?.period ?? 0n) + offset,
              { run, copy, offset },
            ]),
          ),
        ),
      );
      const values = valuesIn(low, size);
      expect(cut.all.reduce((sum, { length, copies }) => sum + length * copies, 0n)).toBe(size);
      const shown = (place) => place && `${place.run.index} ${place.copy} ${place.offset}`;
      for (const value of valuesIn(low - 1n, size + 2n))
        if (shown(cut.locate(value)) !== shown(places.get(value))) return false;
      const mustBegin = (value) =>
        splits === 'all' || (value & 3n) < 2n || (splits.includes(value) && places.get(value).copy === 0n);
      expect(values.filter((value) => mustBegin(value) && places.get(value).offset > 0n)).toEqual([]);
      expect(axis.layout.list(cut.starts(), low - 9n, 99n, Infinity)).toEqual(cut.all.map(({ start }) => start));
      expect(cut.starts().satCount(x)).toBe(BigInt(cut.all.length));

      for (const run of cut.all) {
        const own = values.filter((value) => places.get(value).run === run);
        if (own.some((value) => !places.has(value + shift))) {
          expect(() => cut.linksOf(run, shift)).toThrow(/leaves the range/);
          continue;
        }
        const linked = cut.linksOf(run, shift).flatMap((link) =>
          valuesIn(link.firstCopy, link.copies).flatMap((copy) => {
            const tails = valuesIn(link.start + copy * (run.fold?.period ?? 0n), link.length);
            const [from, to] = [0n, shift].map((by) => tails.map((value) => places.get(value + by)));
            const coverOf = ([
              {
                run: { length },
                offset,
              },
            ]) =>
              link.length === length
                ? 'whole'
                : link.length > 1n
                  ? 'part'
                  : ({ [length - 1n]: 'high', 0: 'low' }[offset] ?? 'part');
            covers.add(link.covers[0]);
            const isRight =
              to.every((place) => place.run === link.head && place.copy === to[0].copy) &&
              link.covers.join() === [from, to].map(coverOf).join() &&
              link.isInner === (link.head === run && to[0].copy === copy);
            return isRight ? tails : [];
          }),
        );
        if (linked.sort((a, b) => Number(a - b)).join() !== own.join()) return false;
      }
    }),
    // In the example, the last three copies leave their fold.
    { numRuns: runs(40), unbiased: true, examples: [[[fold(-3n, 4n, 5n)], [], 9n]] },
  );
  expect(covers.size).toBe(4);
});

describe('a grid', () => {
  test('needs steps for each field, and no more', () => {
    const lattice = latticeOf("node x: 0..3, y: 0..3\narc x' = x + 1\nsource x = 0\nsink x = 3");
    for (const steps of [[PLAIN], [PLAIN, PLAIN, PLAIN]])
      expect(() => new Grid(lattice, steps, budget)).toThrow(/of 2 fields/);
  });

  test('is refused as soon as its fields have too many runs together', () => {
    const fields = Array.from({ length: 9 }, (_, index) => `f${index}: 0..255`);
    const lattice = latticeOf(`node ${fields}\narc f0' = f0 + 1\nsource f0 = 0\nsink f0 = 1`);
    const steps = fields.map(() => ({ splits: 'all' })).with(8, { folds: [fold(0n, 0n, 0n)] });
    expect(() => gridOf(lattice, ...steps)).toThrow(Irreducible);
  });

  test('is refused if one field has too many runs, or an arc leaps over too many', () => {
    const lattice = latticeOf("node x: 0..10^9\narc x' = x + 5000 and x < 10^6\nsource x < 5000\nsink x = 10^9");
    expect(() => gridOf(lattice, { splits: 'all' })).toThrow(/changes too often/);
    for (const folds of [[fold(5000n, 1n, 9000n)], [fold(0n, 1n, 5000n)]]) {
      expect(() => gridOf(lattice, { folds })).toThrow(/leaps over too many/);
    }
  });
});

describe('bundles that each cover a part of a box', () => {
  // A box of 5 nodes, of which the first 2 are fed from one box and the others from another.
  const model = (fed) => `node x: 0..19
arc x < 5 and x' = x + 10 ${fed}
arc x >= 10 and x < 15 and x' = x + 5 capacity 4
source x < 5
sink x >= 15`;
  const smallOf = (fed, encodedTo) => pessimisticOf(gridOf(latticeOf(model(fed), encodedTo))).network;
  const flowOf = (...rates) => new Map(rates.map((rate, arc) => [arc, [constantStretch(0n, 1n, rate)]]));
  const UNEVEN = 'capacity if x < 2 then 3 else 9';

  test('are tied in a static flow, which must carry the same on each arc', () => {
    const network = smallOf(UNEVEN);
    expect(verifySmallFlow(network, 0n, flowOf(6n, 9n, 15n), budget)).toBe(15n);
    // Merged, the box would pass 20. The real network passes 18.
    expect(() => verifySmallFlow(network, 0n, flowOf(6n, 14n, 20n), budget)).toThrow(/tied/);
    expect(() => verifySmallFlow(network, 0n, flowOf(8n, 12n, 20n), budget)).toThrow(/too much/);
  });

  test.each([
    ['over time', UNEVEN, 0n],
    ['if they leave a node out', `and x != 4 ${UNEVEN}`, undefined],
  ])('are dropped %s', (_, fed, encodedTo) => {
    expect(smallOf(fed, encodedTo).arcs.filter(({ tail }) => tail === SOURCE)).toEqual([]);
  });

  test('are dropped if their arcs share their heads, though there are as many arcs as nodes', () => {
    const text = `node x: 0..11, y: 0..11
arc x < 2 and y < 2 and y' = y + 4 and x' >= 0
arc y >= 4 and y' = y + 4
source y < 2
sink y >= 8`;
    const { arcs } = pessimisticOf(gridOf(latticeOf(text))).network;
    expect(arcs.map(({ head }) => head)).toEqual([SINK, SINK]);
  });
});

test('a lane is open only if each of its arcs is, by the time that flow gets there', () => {
  const text = "node x: 0..5\narc x' = x + 1 and time != 9 transit 2\nsource x = 0\nsink x = 5";
  const lane = pessimisticOf(gridOf(latticeOf(text, 20n))).network.arcs.find(({ transit }) => transit === 6n);
  expect(ratesOf(lane.profile, 12n).join('')).toBe('111110000011');
});

test('arcs without a capacity that are never all open together carry nothing', () => {
  const text = "node x: 0..3, y: 0..1\narc y' = y + 1 and time = x capacity inf\nsource y = 0\nsink y = 1";
  expect(pessimisticOf(gridOf(latticeOf(text, 3n))).network.arcs.map(({ width }) => width)).toEqual([0n]);
});

test('only a move by one along a single field can be a lane', () => {
  const rules = ["x' = x + 1", "y' = y - 1", "x' = x + 2", "x' = x + 1 and y' = y + 1", "x' >= 0", "x' = x"];
  const { moves } = latticeOf(`node x: 0..9, y: 0..3\n${rules.map((rule) => `arc ${rule}`).join('\n')}`);
  expect(moves.map(({ axis }) => axis)).toEqual([0, 1, undefined, undefined, undefined, undefined]);
});

test('tails that keep a field are parted from those that leave it free', () => {
  const shiftsOf = (rule) =>
    latticeOf(`node x: 0..99, y: 0..3\narc y' = y + 1 and ${rule}`).moves.map(({ shifts }) => shifts[0]);
  expect([shiftsOf("(x' = x or y = 1)"), shiftsOf("x' = 7")]).toEqual([[0n, 'free'], ['free']]);
});

test('the boxes list each node once, and each bundle names an arc of its own', () => {
  const text = "node x: 0..13, y: 0..2\narc x' = x + 2\narc y' = y + 1 and x' >= 0\nsource y = 0";
  const grid = gridOf(latticeOf(text), { folds: [fold(0n, 3n, 4n)], splits: [1n] });
  const listed = grid.boxes.flatMap((box) => Array.from(pointsOf(box.runs), (point) => ({ box, point })));
  expect([listed.length, new Set(listed.map(({ point }) => point.join())).size]).toEqual([42, 42]);
  expect(listed.every(({ box, point }) => grid.boxAt(point) === box)).toBe(true);
  for (const bundle of grid.boxes.flatMap(({ leaving }) => leaving)) {
    const { tail, head } = firstArcOf(bundle);
    expect([grid.boxAt(tail) === bundle.tail, grid.boxAt(head) === bundle.head]).toEqual([true, true]);
    expect(head[1] === tail[1] + 1n || head[0] === tail[0] + 2n).toBe(true);
  }
});

test('the bundles have the capacity of all arcs, also where the fields do not begin at 0', () => {
  const text = `node z: 1..4, x: 3..15, y: 5..16
arc z' = z + 1 and y' != 8 and y < 7 capacity 1 + x div 4
arc z = 1 and z' = 2 capacity y
source z = 1`;
  const listed = expandModel(modelOf(text), undefined, budget).arcs;
  for (const splits of [[], 'all']) {
    const grid = gridOf(latticeOf(text), {}, { splits });
    const bundles = grid.boxes.flatMap(({ leaving }) => leaving);
    expect(sumOf(bundles.map(({ realArcs, weight }) => realArcs * weight))).toBe(
      sumOf(listed.map((arc) => arc.capacity)),
    );
    expect(grid.boxAt([1n, 3n, 17n])).toBeUndefined();
  }
});
