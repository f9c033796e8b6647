/** Passages with several legs, and marches, which random models seldom have: their flows arc by arc, and what is no leg. */
import { expect, test } from 'vitest';
import { expandModel } from '../../../src/model/list/expand.js';
import { routingsOf } from '../../../src/reduction/routing.js';
import { solveAtAnyCost } from '../../../src/reduction/small/over-time.js';
import { isLane, laneOf } from '../../../src/verify/lifting/boxes/grid.js';
import { firstArcOf, pointsOf } from '../../../src/verify/lifting/boxes/members.js';
import { legOf, seamOf } from '../../../src/verify/lifting/boxes/passages.js';
import { pessimisticOf } from '../../../src/verify/lifting/boxes/pessimistic.js';
import { dock, endPort, WHOLE } from '../../../src/verify/lifting/boxes/ports.js';
import { verifySmallFlow } from '../../../src/verify/lifting/small-network.js';
import { liftedValue } from '../../oracles/lifts.js';
import { accepts } from '../accepts.js';
import { arcsOf, budget, encoded, fold, gridOf, latticeOf } from './reduced.js';

const street = (sign, terminals) => `node y: 0..1, x: 0..23
arc x' = x ${sign} 1 capacity if x mod 6 = 0 then 2 else 5 transit if x mod 6 = 0 then 3 else 2
${terminals}`;
const STREET = [{}, fold(3n, 6n, 3n)];
const corridor = (arc, amount) =>
  `node y: 0..1, x: 0..6\narc x' = x - 1 ${arc}\nsupply x > 0 amount ${amount}\nsink x = 0`;
const HALLS = `node hall: 0..5, x: 0..2, y: 0..11 where (x = 1 and y > 0) or (x != 1 and y = 0)
arc x < 2 and x' = x + 1 and y' >= 0 capacity 1 transit 1
arc x = 2 and x' = 0 and hall' = hall + 1 capacity 2 transit 1
source hall = 0 and x = 0
sink hall = 5`;
const STAIR = `node floor: 0..6, x: 0..5
arc x' = x + 1 capacity 3 transit 2
arc x = 5 and x' = 0 and floor' = floor - 1 capacity 4 transit 3
sink floor = 0`;

test.each([
  ['up a street', street('+', 'source x = 0\nsink x = 23'), STREET, 55n],
  ['down a street', street('-', 'source x = 23\nsink x = 0'), STREET, 55n],
  ['from the houses of a street', street('+', 'supply x mod 6 = 3 and x < 21 amount 3\nsink x = 23'), STREET],
  ['along a street that is narrow at its seams', street('+', 'source x = 0\nsink x = 23'), [{}, fold(1n, 6n, 3n)], 55n],
  ['through halls that are wider than their doors', HALLS, [], 20n],
  ['down a stair', `${STAIR}\nsource floor = 6 and x = 0`, [], 82n],
  ['from the landings of a stair', `${STAIR}\nsupply floor > 0 and x = 0 amount 4`, []],
  ['marching with some left over', corridor('capacity 2 transit 2', 7), []],
  ['marching all at once', corridor('capacity 3 transit 3', 9), []],
  ['marching without a limit', corridor('capacity inf transit 2', 5), []],
])('flow %s lifts arc by arc', (_, text, steps, last) => {
  const { model, supplies } = encoded(text, 0n);
  const grid = gridOf(latticeOf(text, 0n), ...steps);
  const [routing] = routingsOf(grid, budget);
  expect([...(routing.passages ?? []), ...(routing.marches ?? [])]).not.toEqual([]);
  const small = pessimisticOf(grid, routing);
  const { total } = supplies ?? {};
  const goal = { isStatic: false, horizon: last ?? 150n, total, findsHorizon: last === undefined };
  const { horizon, flow } = solveAtAnyCost(small.network, goal, budget).flow();
  const value = verifySmallFlow(small.network, horizon, flow, budget);
  const listed = expandModel(model, horizon, budget);
  const lifted = liftedValue(listed, horizon, (at) => small.flowOn(flow, at), total !== undefined);
  expect([value > 0n, lifted.value]).toEqual([true, value * lifted.scale]);
  expect([...small.network.supplies.values()].reduce((sum, supply) => sum + supply, 0n)).toBe(total ?? 0n);
});

/** Arcs of many kinds, across folds of both fields and across plain runs. */
const TANGLE = `node x: 0..35, y: 0..17
arc abs(x' - x) = 1 capacity 1 + x mod 4 div 3
arc y' = y + 1 and time < 2 and x < 30
arc y' = y - 1 capacity 2
arc x' = x + 2 and x < 30
arc x' = x + 3 and y' = y + 1 and x < 30 and y < 16
arc x' = x + 4 and y' = y + 3 and x < 30 and y < 14
arc x' = x + 1 and y' = y + 1 and x < 30 and y < 16
arc x' = x + 8 and x < 26
arc x' = x - 5 and x > 5
arc x' >= 0 and y' = y - 1 and y > 15
source (x = 0 and y = 17) or (x mod 4 = 3 and y = 1)
sink (x = 35 and y = 0) or (x mod 4 = 3 and y = 2)`;

test.each([
  ['folds', [fold(8n, 4n, 4n), fold(4n, 3n, 3n)]],
  ['runs', [fold(8n, 4n, 4n), {}]],
])('across %s, a seam joins each copy to the next and a leg stays in its copy, evenly at both ends', (_, steps) => {
  const grid = gridOf(latticeOf(TANGLE, 3n), ...steps);
  const positionOf = (point, axis) => grid.axes[axis].locate(point[axis]);
  const isOnPort = (point, port) => {
    const { run, offset } = port === WHOLE ? {} : positionOf(point, port >> 1);
    return port === WHOLE || offset === (port & 1 ? run.length - 1n : 0n);
  };
  const met = { seams: 0, legs: 0 };
  for (const bundle of grid.bundles.filter(({ move }) => !move.shifts.includes('free'))) {
    for (const axis of [0, 1]) {
      const slab = bundle.links[axis].tail.fold ?? bundle.links[axis].tail;
      const copies = 'period' in slab ? slab.copies : slab.length;
      const [seam, leg] = [seamOf(bundle, axis), legOf(bundle, { axis, slab })];
      if (copies === 1n || !(seam || leg)) continue;
      expect([bundle.move.isTimed, bundle.tail.node > 1, bundle.head.node > 1]).toEqual([false, true, true]);
      const elsewhere = grid.axes[axis].all.find((run) => run !== slab && run.fold !== slab);
      expect(legOf(bundle, { axis, slab: elsewhere })).toBeUndefined();
      if (seam && !('period' in slab)) expect(seam.ports).toEqual([WHOLE, WHOLE]);
      if (isLane(bundle)) {
        expect([seam, laneOf(bundle) === bundle, 'period' in slab || bundle.move.axis !== axis]).toEqual([
          undefined,
          true,
          true,
        ]);
        continue;
      }
      const copyOf = (point) => {
        const { run, copy, offset } = positionOf(point, axis);
        expect(run.fold ?? run).toBe(slab);
        return run.fold ? copy : offset;
      };
      const arcs = arcsOf(grid, bundle);
      const { ports } = seam ?? leg;
      expect(new Set(arcs.map(({ tail, head }) => copyOf(head) - copyOf(tail)))).toEqual(
        new Set([seam ? (seam.isUp ? 1n : -1n) : 0n]),
      );
      ['tail', 'head'].forEach((end, side) => {
        const onPort = [...pointsOf(bundle[end].runs)].filter((point) => isOnPort(point, ports[side]));
        expect([ports[side] >= WHOLE, arcs.every((arc) => isOnPort(arc[end], ports[side]))]).toEqual([true, true]);
        expect(BigInt(arcs.length) * copies).toBe(BigInt(onPort.length) * (seam ? copies - 1n : copies));
      });
      met[seam ? 'seams' : 'legs']++;
    }
  }
  expect([met.seams > 0, met.legs > 0]).toEqual([true, true]);
  const free = grid.bundles.filter(({ move }) => move.shifts[0] === 'free');
  expect(
    free.filter((bundle) => legOf(bundle, { axis: 0, slab: bundle.links[0].tail.fold ?? bundle.links[0].tail })),
  ).toEqual([]);
});

test('only arcs into the first copy of a fold, or out of the last, meet the ends of a passage', () => {
  const text = `${street('+', 'source x = 0\nsink x = 23')}\narc x = 1 and x' = 9`;
  const grid = gridOf(latticeOf(text, 0n), ...STREET);
  const small = pessimisticOf(grid, routingsOf(grid, budget)[0]);
  const leaps = small.network.arcs.filter((_, arc) => {
    const { tail, head } = small.exampleOf(arc) ?? {};
    return tail && head[1] - tail[1] === 8n;
  });
  expect([grid.bundles.some((bundle) => firstArcOf(bundle).head[1] === 9n), leaps]).toEqual([true, []]);
});

test('an end port takes the arcs of one copy of one fold, the first or the last', () => {
  const grid = gridOf(latticeOf(TANGLE, 3n), fold(8n, 4n, 4n), fold(4n, 3n, 3n));
  const bundles = grid.bundles.filter(({ move }) => !move.shifts.includes('free'));
  const ends = [...dock(bundles, false, () => true).ports].flatMap(([{ links }, ports]) =>
    ['tail', 'head'].flatMap((end, side) => {
      const partial = links.filter((link) => link.copies !== link[end].copies);
      const [{ copies, firstCopy, firstHeadCopy, [end]: run } = links[0]] = partial;
      const isEnd = copies === 1n && [0n, run.copies - 1n].includes(side === 0 ? firstCopy : firstHeadCopy);
      return ports[side] >= 4 ? [partial.length === 1 && isEnd] : [];
    }),
  );
  expect(new Set(ends)).toEqual(new Set([true]));
});

test('no two ports have one number', () => {
  const ports = [WHOLE, 0, 1, 2, 3, 4, 5];
  const ends = ports.flatMap((port) =>
    [0, 1, 2].flatMap((axis) => [false, true].map((isLast) => endPort(3, port, axis, isLast))),
  );
  expect(new Set([...ports, ...ends]).size).toBe(ports.length + ends.length);
});

test('of the bundles of one lane, only the first is marched down', () => {
  const text = "node x: 0..15\narc x' = x + 1 capacity 9 transit 1\nsupply x < 15 amount 1\nsink x = 15";
  const grid = gridOf(latticeOf(text, 0n), fold(0n, 4n, 3n));
  const [lane] = grid.bundles.filter(isLane);
  const twin = grid.bundles.push({ ...lane }) - 1;
  expect(() => pessimisticOf(grid, { marches: [twin] })).toThrow('needs a free lane');
});

test('a march that takes all of a supply leaves none for another', () => {
  const grid = gridOf(latticeOf(corridor('capacity 3 transit 3', 9), 0n));
  const lane = grid.bundles.findIndex(isLane);
  expect(() => pessimisticOf(grid, { marches: [lane, lane] })).toThrow('no supply');
});

test('a lane carries one march at most, and none beside a passage', () => {
  const grid = gridOf(latticeOf(street('+', 'supply x < 23 amount 30\nsink x = 23'), 0n), ...STREET);
  const [{ passages }] = routingsOf(grid, budget);
  const [leg] = passages[0].bundles.filter((index) => isLane(grid.bundles[index]));
  const passes = (routing) => accepts(() => pessimisticOf(grid, routing));
  expect([{ marches: [leg] }, { marches: [leg, leg] }, { passages, marches: [leg] }].map(passes)).toEqual([
    true,
    false,
    false,
  ]);
});
