/** The primal-dual method on OBDDs, against the explicit engine. */

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { phasesWithin } from '../../../src/api/engines/ford-fulkerson.js';
import {
  crossCheck,
  earliestArrival,
  info,
  LimitError,
  minCost,
  overTime,
  saveSolution,
  verifySolution,
} from '../../../src/index.js';
import { Budget } from '../../../src/problem/budget.js';
import { tacit } from '../../cli/tacit.js';
import { randomModel } from '../../generators/models.js';
import { untidyNetwork } from '../../generators/networks.js';
import { modelOf } from '../../model-text.js';
import { runs } from '../../runs.js';

const [IMPLICIT, EXPLICIT] = [{ engine: 'implicit' }, { engine: 'explicit' }];
const pick = (...values) => fc.constantFrom(...values);

function expectSaved(problem, result) {
  expect(verifySolution(problem, saveSolution(result))).toMatchObject({ status: 'verified' });
}

const rule = fc
  .tuple(
    pick("x' = x + 1", "x' = x - 1", "abs(y' - y) = 1", "x' = 3 - x", "x' > x and y' = y'", 'x = y'),
    pick('1', '2', '1 + x mod 3', 'y', 'inf'),
    pick('0', '1', '4', 'x + y', '5 - y', 'x - 1', '-1', '2^70'),
  )
  .map(([move, capacity, cost]) => `arc ${move} capacity ${capacity} cost ${cost}`);
const questions = pick(
  ['supply x = 0 amount 1\nsupply x = 3 amount -1'],
  ['supply true amount 3 - 2 * x'],
  ['supply x = y amount 2\nsink x = 3 or x + y = 0'],
  ['supply x = 1 amount -2\nsupply x = 2 amount 2'],
  [''],
  ['source x = 0\nsink x = 3', 4],
  ['source x < 2 and y = 0\nsink x > 1 and y > 0', 2],
  ['source x = 0\nsink x = 3 and y = 1', 'max'],
);

describe('minimum-cost flow', () => {
  test('of a model costs what that of the listed one does, and its saved solution verifies', () => {
    const seen = new Set();
    fc.assert(
      fc.property(fc.array(rule, { minLength: 2, maxLength: 4 }), questions, (rules, [terminals, amount]) => {
        const problem = modelOf(
          ['node x: 0..3, y: 0..2', "arc x' = x + 1 capacity 2 cost 3", ...rules, terminals].join('\n'),
        );
        const [found, expected] = [IMPLICIT, EXPLICIT].map((engine) => minCost(problem, { ...engine, amount }));
        expect([found.status, found.cost, found.amount]).toEqual([expected.status, expected.cost, expected.amount]);
        expectSaved(problem, found);
        seen.add(found.cost < 0n ? 'negative' : found.status);
      }),
      { numRuns: runs(20) },
    );
    expect([...seen].sort()).toEqual(['infeasible', 'negative', 'optimal', 'unbounded']);
  });

  test('of a listed network, with pieces and lower bounds, costs the same on both engines', () => {
    let solved = 0;
    fc.assert(
      fc.property(untidyNetwork({ costs: true, pieces: true, infinite: true }), fc.nat(3), (network, amount) => {
        const [found, expected] = [IMPLICIT, EXPLICIT].map((engine) => minCost(network, { ...engine, amount }));
        expect([found.engine, found.status, found.cost]).toEqual(['implicit', expected.status, expected.cost]);
        if (found.cost) solved++;
      }),
      { numRuns: runs(30) },
    );
    expect(solved).toBeGreaterThan(3);
  });

  const LANES = `param n = 2000
node x: 0..2^20, y: 0..n-1
arc x' = x + 1 cost if y mod 1000 = 0 then 2 else 3
source x = 0
sink x = 2^20`;

  test('turns to OBDDs by itself for a model that cannot be listed, and answers questions', () => {
    const result = minCost(modelOf(LANES), { amount: 2 });
    expect(result).toMatchObject({ engine: 'implicit', algorithm: 'primal-dual', cost: 2n ** 22n, flow: [] });
    const { flowOn, potentialOf, arcs } = result.solution;
    expect([flowOn('7,1000', '8,1000'), flowOn('7,999', '8,999')]).toEqual([1n, 0n]);
    expect(potentialOf('8,1000') - potentialOf('7,1000')).toBe(2n);
    expect(arcs().next().value).toEqual({ from: '0,0', to: '1,0', amount: 1n });
  });

  test('reports on a model without lists, and refuses what needs one', async () => {
    const run = (options) => tacit(`min-cost - --format model --set n=2 --engine implicit ${options}`, LANES);
    const answer = JSON.parse((await run('--amount 1 --json --flow-on 3,0:4,0')).out);
    expect(answer).toMatchObject({ cost: `${2 ** 21}`, flowOn: [{ amount: '1' }] });
    expect(answer).not.toHaveProperty('flow');
    expect(JSON.parse((await run('--amount 3 --json')).out)).toMatchObject({ violatedCount: '2', canLeave: '2' });
    expect((await run('--amount 1 --decompose')).error).toMatch(/needs a listed network/);
    expect((await run('--amount 1.5')).error).toMatch(/whole amount/);
    expect((await run('--json')).error).toMatch(/no supplies/);
  });

  test('never takes upper bounds for exact demands', () => {
    const line = modelOf("node v: 0..2\narc v' = v + 1\nsupply v = 0 amount 1\nsupply v = 1 amount -1\nsink v = 2");
    const saved = saveSolution(minCost(line, IMPLICIT));
    expect(verifySolution(line, saved, { atMost: 'demands' }).status).toBe('mismatch');
  });

  test('names an arc of a negative cycle', () => {
    const ring = modelOf("node v: 0..2^30-1\narc v' = (v + 1) mod 2^30 capacity inf cost if v = 9 then -1 else 0");
    const { status, cycle } = minCost(ring);
    expect([status, (BigInt(cycle[0]) + 1n) % 2n ** 30n]).toEqual(['unbounded', BigInt(cycle[1])]);
  });

  test('moves one region onto another in straight legs', () => {
    const text = `param n = 300
node x: 0..3*n-1, y: 0..2*n-1
arc abs(x' - x) + abs(y' - y) = 1 capacity inf cost 1
supply x >= 2 * n and y < n amount 2
supply x < n and y >= n amount -2`;
    expect(minCost(modelOf(text), IMPLICIT).cost).toBe(6n * 300n ** 3n);
  });

  test('spreads a heap to both sides', () => {
    const text = `param n = 10^6
node v: 0..3*n-1
arc abs(v' - v) = 1 capacity inf cost 1
supply v >= n and v < 2 * n amount 2
supply v < n or v >= 2 * n amount -1`;
    expect(minCost(modelOf(text), IMPLICIT).cost).toBe((3n * 10n ** 12n) / 2n);
  });

  test('feeds all leaves of a tree from its root, and all of a line from its ends', () => {
    const tree = `node level: 0..20, i: 0..2^20-1 where i < 2^level
arc level' = level + 1 and i' div 2 = i capacity inf cost 1
supply level = 0 amount 2^20
supply level = 20 amount -1`;
    expect(minCost(modelOf(tree), IMPLICIT).cost).toBe(20n * 2n ** 20n);
    const line =
      "node v: 0..2*10^6\narc abs(v' - v) = 1 capacity inf cost 1\nsupply true amount 1\nsink v = 0 or v = 2*10^6";
    expect(minCost(modelOf(line), IMPLICIT).cost).toBe(10n ** 12n);
  });
});

/** Holds the answers of a solution to the definition of a flow over time. */
function expectFlowOverTime(problem, { solution, value, horizon }) {
  const { network } = minCost({ ...problem, supplies: [] }, { ...EXPLICIT, amount: 0 });
  const moves = [...solution.arcs()];
  for (const { from, to, step, amount } of moves) expect(solution.flowOn(from, to, step)).toBe(amount);
  const [sources, sinks] = [network.sources, network.sinks].map((set) => set.map((node) => network.nodes[node]));
  const total = (some) => some.reduce((sum, { amount }) => sum + amount, 0n);
  expect(total(moves.filter(({ to }) => sinks.includes(to)))).toBe(value);
  expect(total(moves.filter(({ from }) => sources.includes(from)))).toBe(value);
  const stops = [...solution.path()];
  if (value === 0n) return expect(stops).toEqual([]);
  expect([sources.includes(stops[0].node), sinks.includes(stops.at(-1).node)]).toEqual([true, true]);
  expect(stops.at(-1).step).toBeLessThanOrEqual(horizon);
  stops.slice(1).forEach(({ node }, at) => {
    expect(solution.flowOn(stops[at].node, node, stops[at].step)).toBeGreaterThan(0n);
  });
}

describe("Ford and Fulkerson's method", () => {
  test('gives a model the arrivals, the value and the cut of the listed one', () => {
    let bent = 0;
    fc.assert(
      fc.property(randomModel({ timed: false }), (text) => {
        const problem = modelOf(text.replace(/^supply.*$/gm, '').replace(/ cost .*$/gm, ''));
        const { sources, sinks } = info(problem);
        fc.pre(sources > 0n && sinks > 0n);
        const [found, expected] = [IMPLICIT, EXPLICIT].map((engine) => earliestArrival(problem, engine));
        expect([found.status, found.arrivals]).toEqual([expected.status, expected.arrivals]);
        expectSaved(problem, found);
        if (found.status !== 'optimal') return;
        if (found.arrivals.length > 1) bent++;
        const [most, listed] = [{ algorithm: 'ford-fulkerson' }, EXPLICIT].map((method) => overTime(problem, method));
        expect(most.value).toBe(listed.value);
        expectSaved(problem, most);
        expectFlowOverTime(problem, most);
        for (const { to, step } of listed.solution.arcs()) {
          expect(most.solution.sideOf(to, step)).toBe(listed.solution.sideOf(to, step));
        }
      }),
      { numRuns: runs(12) },
    );
    expect(bent).toBeGreaterThan(0);
  });

  test('gives a listed network, with pieces and rates, the same arrivals on both engines', () => {
    let bent = 0;
    fc.assert(
      fc.property(untidyNetwork({ pieces: true, infinite: true, rates: true }), fc.nat(12), (network, horizon) => {
        const [found, expected] = [IMPLICIT, EXPLICIT].map((engine) =>
          earliestArrival(network, { ...engine, horizon }),
        );
        expect([found.engine, found.status, found.arrivals]).toEqual(['implicit', expected.status, expected.arrivals]);
        expect(overTime(network, { algorithm: 'ford-fulkerson', horizon }).value).toBe(expected.value);
        if (found.arrivals?.length > 1) bent++;
      }),
      { numRuns: runs(30) },
    );
    expect(bent).toBeGreaterThan(2);
  });

  test('leaves bounds for a listed network, wherever the time runs out', () => {
    let apart = 0;
    fc.assert(
      fc.property(untidyNetwork({ infinite: true, rates: true }), fc.nat(2), (network, phases) => {
        let begun = 0;
        function onProgress({ stage }) {
          if (stage.startsWith('raising') && begun++ === phases) throw new LimitError('time', 'the time ran out');
        }
        const found = overTime(network, { ...IMPLICIT, horizon: 12, onProgress });
        if (found.status !== 'limit') return;
        const { value = Infinity } = overTime(network, { horizon: 12 });
        expect([found.lowerBound <= value, value <= (found.upperBound ?? Infinity)]).toEqual([true, true]);
        expectSaved(network, found);
        if (found.lowerBound < found.upperBound) apart++;
      }),
      { numRuns: runs(30) },
    );
    expect(apart).toBeGreaterThan(2);
  });

  test('undoes an arc for the steps in which a longer pair of paths needs its ends', () => {
    const text = `node v: 0..3, copy: 0..2^50-1
arc v' = v + 1 transit 1
arc v' = v + 2 transit 2^40
source v = 0
sink v = 3
horizon 2^42`;
    const { engine, arrivals, solution } = earliestArrival(modelOf(text));
    const [second, end] = [2n ** 41n - 1n, 2n ** 42n];
    expect([engine, arrivals]).toEqual([
      'implicit',
      [
        { start: 3n, end: second - 1n, rate: 2n ** 50n },
        { start: second, end, rate: 2n ** 51n },
      ],
    ]);
    const middle = (step) => solution.flowOn('1,5', '2,5', step);
    expect([0n, 1n, 2n ** 40n - 2n, 2n ** 40n - 1n, end - 2n, end - 1n].map(middle)).toEqual([0n, 1n, 1n, 0n, 1n, 0n]);
  });

  test('gives up when its steps are spent', () => {
    const problem = modelOf("node v: 0..9\narc v' = v + 1 transit 1\nsource v = 0\nsink v = 9");
    const within = (steps) =>
      phasesWithin({ problem, horizon: 10n, budget: new Budget() }, { maxSteps: steps })?.result.value;
    expect([10, 10 ** 6].map(within)).toEqual([undefined, 2n]);
  });

  test('lists arcs across steps in which nothing sets out', () => {
    const text = "node v: 0..2\narc v' = v + 1 transit 10^9\nsource v = 0\nsink v = 2\nhorizon 2 * 10^9 + 1";
    const { solution } = overTime(modelOf(text), { algorithm: 'ford-fulkerson' });
    expect(Array.from(solution.arcs(), ({ step }) => step)).toEqual([0n, 1n, 10n ** 9n, 10n ** 9n + 1n]);
  });

  test('refuses rules that change with time, and supplies', () => {
    const road = "node v: 0..2\narc v' = v + 1\nsource v = 0\nsink v = 2\nhorizon 5\n";
    expect(() => earliestArrival(modelOf(`${road}arc v' = 2 and time = 1`), IMPLICIT)).toThrow(/changes with time/);
    expect(() => earliestArrival(modelOf(`${road}supply v = 1 amount 1`), IMPLICIT)).toThrow(/supplies/);
  });
});

test('cross-check runs both methods', () => {
  const text = "node v: 0..3\narc v' > v transit v' cost v\nsource v = 0\nsink v = 3\nhorizon 7";
  const { agree, runs } = crossCheck(modelOf(text), { amount: 2 });
  expect(agree).toBe(true);
  expect(runs.filter(({ verified }) => verified).map(({ command, algorithm }) => `${command} ${algorithm}`)).toEqual(
    expect.arrayContaining(['min-cost primal-dual', 'over-time ford-fulkerson', 'earliest-arrival ford-fulkerson']),
  );
});
