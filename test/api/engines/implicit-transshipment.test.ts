import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leastHorizon } from '../../../src/implicit/horizon-search.js';
import { quickest, transship } from '../../../src/index.js';
import { modelOf } from '../../model-text.js';
import { runs } from '../../runs.js';

const answer = ({ status, horizon, amount }) => ({ status, horizon, amount });

const rule = fc
  .tuple(
    fc.constantFrom("v' = v + 1", "v' = v - 1", "v' = (v + 2) mod 5", "v' = 4 - v", "v' > v and v != 1"),
    fc.constantFrom('', '', ' and time mod 3 = 1', ' and time < 4'),
    fc.constantFrom('1', '2', 'v', 'inf'),
    fc.constantFrom('0', '1', '2', 'v mod 3'),
  )
  .map(([arc, when, capacity, transit]) => `arc ${arc}${when} capacity ${capacity} transit ${transit}`);
const demands = fc.constantFrom(
  ['supply v < 2 amount 3 + v\nsupply v = 4 amount -5\nsupply v = 3 amount -2'],
  ['supply true amount v + 1\nsupply v = 0 amount 2\nsink v = 3'],
  ['source v < 2\nsink v = 4', 11],
);
const problems = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 3 }), demands)
  .map(([rules, [terminals, amount]]) => [modelOf(['node v: 0..4', ...rules, terminals].join('\n')), amount]);

test('both engines agree on feasibility and on the quickest horizon', () => {
  const seen = new Set();
  fc.assert(
    fc.property(problems, fc.nat(14), ([model, amount], horizon) => {
      const timed = model.arcs.some((arcs) => arcs.timed);
      for (const [solve, options] of [
        [transship, { horizon }],
        [quickest, timed ? { horizon: 30 } : {}],
      ]) {
        const found = solve(model, { ...options, amount, engine: 'implicit' });
        expect(answer(found)).toEqual(answer(solve(model, { ...options, amount, engine: 'explicit' })));
        const bottleneck = found.status === 'infeasible' ? found : found.bottleneck;
        if (bottleneck) expect(bottleneck.mustLeave > bottleneck.canLeave && bottleneck.canLeave >= 0n).toBe(true);
        seen.add(`${found.status} ${found.horizon === undefined}`);
        if (found.status !== 'optimal' || amount === undefined) continue;
        const arriving = [...found.solution.arcs()].filter(({ to }) => to === '4');
        expect(arriving.reduce((sum, arc) => sum + arc.amount, 0n)).toBe(11n);
      }
    }),
    { numRuns: runs(25) },
  );
  expect([...seen].sort()).toEqual(['infeasible false', 'infeasible true', 'optimal false']);
});

test('a city too large to list is evacuated, and its answer names only the model’s own nodes', () => {
  const city = modelOf(
    "node row: 0..2^20-1, col: 0..2^20\narc col' = col + 1 transit 1\nsupply col < 2^20 amount 1\nsink col = 2^20",
  );
  const result = quickest(city, { algorithm: 'portfolio' });
  expect(result).toMatchObject({ engine: 'implicit', horizon: 2n ** 20n, amount: 2n ** 40n });
  expect(result.bottleneck).toMatchObject({ violatedCount: 2n ** 20n, mustLeave: 2n ** 20n, canLeave: 0n });
  expect(result.bottleneck.violated.slice(0, 2)).toEqual(['0,0', '1,0']);
  const [first, second] = result.solution.path();
  expect([first, second]).toEqual([
    { node: '0,0', step: 0n },
    { node: '0,1', step: 1n },
  ]);
  expect(result.solution.flowOn('5,7', '5,8', 7n)).toBe(1n);
});

test.each([
  [/do not sum to 0/, 'supply v = 0 amount 1'],
  [/from 0 to 1 has the negative capacity/, "supply v = 0 amount 1\nsink v = 1\narc v' = v + 1 capacity v - 1"],
])('bad input is refused: %s', (message, text) => {
  expect(() => quickest(modelOf(`node v: 0..2^40\narc v' = v + 2\n${text}`))).toThrow(message);
});

test('the search finds the least horizon in O(log T) probes, and in a few if arrivals are linear', () => {
  const shapes = fc.constantFrom(
    (t) => t * t,
    (t) => t / 1000n,
    (t) => (t < 10n ** 9n ? t : 10n ** 30n),
    (t) => BigInt(t.toString(2).length) ** 7n,
  );
  const search = (arrived, total) => {
    let probes = 0;
    const probe = (horizon) => ({ horizon, value: arrived(horizon), number: ++probes });
    return { ...leastHorizon({ probe, total, latest: 2n ** 256n, isHopeless: () => false }), probes };
  };
  fc.assert(
    fc.property(shapes, fc.bigInt(2n, 10n ** 12n), (arrived, total) => {
      const { short, enough, probes } = search(arrived, total);
      expect([short.value < total, enough.value >= total, enough.horizon - short.horizon]).toEqual([true, true, 1n]);
      expect(probes).toBeLessThan(1100);
    }),
  );
  expect(search((t) => 7n * t, 10n ** 30n).probes).toBe(5);
  // Nothing arrives for a long time, and then more than is needed.
  expect(search((t) => (t < 2n ** 40n ? 0n : 5n * (t - 2n ** 40n)), 10n ** 30n).probes).toBeLessThan(30);
});
