import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TRANSSHIPMENT_ALGORITHMS } from '../../../src/explicit/transshipment/algorithms.js';
import { crossCheck, jobs, lexMax, quickest, readProblem, transship } from '../../../src/index.js';
import { tacit } from '../../cli/tacit.js';
import { untidyNetwork } from '../../generators/networks.js';
import { modelOf } from '../../model-text.js';

const example = (name) => readProblem(readFileSync(`examples/${name}`));
const ARC = { arcs: [{ from: 's', to: 't', capacity: 2, transit: 1 }], sources: ['s'], sinks: ['t'] };
const LINE = "node x: 0..2\narc x' = x + 1 transit 1\n";

describe('quickest', () => {
  test("ignores the problem's horizon, and stops at that of the option", () => {
    expect(quickest({ ...ARC, horizon: 1 }, { amount: 9 })).toMatchObject({ horizon: 5n });
    expect(quickest(ARC, { amount: 9, horizon: 5 })).toMatchObject({ status: 'optimal', horizon: 5n });
    expect(quickest(ARC, { amount: 9, horizon: 4 })).toMatchObject({ status: 'infeasible', horizon: 4n, canLeave: 8n });
  });

  test('proves that a huge supply never gets through a window', () => {
    const arcs = [{ ...ARC.arcs[0], open: [0, '10^20'] }];
    const result = quickest({ ...ARC, arcs }, { amount: '10^21' });
    expect(result).toMatchObject({ status: 'infeasible', violated: ['s'], canLeave: 2n * (10n ** 20n + 1n) });
    expect(result).not.toHaveProperty('horizon');
  });

  test('lists a timed model as far as it takes', () => {
    const gate = "node x: 0..1\narc x' = x + 1 and time mod 50 = 49\nsource x = 0\nsink x = 1\nhorizon 3";
    const result = quickest(modelOf(gate), { amount: 3 });
    expect(result).toMatchObject({ horizon: 149n, schedule: undefined });
    expect(result).toHaveProperty('moves.2', { from: '0', to: '1', start: 149n, end: 149n, rate: 1n });
    expect(quickest(modelOf(gate), { amount: 3, horizon: 148 })).toMatchObject({ status: 'infeasible' });
  });

  test('takes time expansion for many terminals and few steps, and otherwise does not', () => {
    const evacuation = modelOf("node x: 0..30\narc x' = x + 1 capacity 9\nsupply x < 30 amount 2\nsink x = 30");
    expect(quickest(evacuation)).toMatchObject({ algorithm: 'time-expanded', horizon: 6n });
    expect(transship(evacuation, { horizon: '10^30' })).toMatchObject({ algorithm: 'wide-paths', amount: 60n });
    expect(quickest(ARC, { amount: '10^30' })).toMatchObject({ algorithm: 'hoppe-tardos' });
  });

  test('ends at its limits', () => {
    expect(quickest(example('relief.json'), { timeout: 1e-9 })).toMatchObject({ status: 'limit', resource: 'time' });
    const expanded = { amount: '10^30', algorithm: 'time-expanded', maxMemory: 1 };
    expect(quickest(ARC, expanded)).toMatchObject({ status: 'limit', resource: 'memory' });
    const crowd = modelOf("node x: 0..2000\narc x' = x + 1\nsupply x < 2000 amount 10^9\nsink x = 2000");
    expect(quickest(crowd, { algorithm: 'hoppe-tardos' })).toMatchObject({ status: 'limit', resource: 'memory' });
  });

  test('sends a decimal amount exactly', async () => {
    const { out } = await tacit('quickest - --amount 4.5 --json', ARC);
    expect(JSON.parse(out)).toMatchObject({ horizon: '3', amount: '4.5', bottleneck: { canLeave: '4' } });
    expect((await tacit('quickest - --amount 0.5', ARC)).out).toContain('0.5 a step');
  });
});

describe('lex-max', () => {
  test('weights reach the best objective of all orders', () => {
    const ordersOf = (names) =>
      names.length === 0
        ? [[]]
        : names.flatMap((name) => ordersOf(names.filter((other) => other !== name)).map((rest) => [name, ...rest]));
    const worths = fc.noBias(fc.array(fc.bigInt({ min: -2n, max: 2n }), { minLength: 4, maxLength: 4 }));
    let gainful = 0;
    fc.assert(
      fc.property(untidyNetwork({ rates: true }), worths, (network, worth) => {
        const names = [...network.sources, ...network.sinks].map((node) => network.nodes[node]);
        const weights = Object.fromEntries(names.map((name, at) => [name, worth[at]]));
        const best = Math.max(
          ...ordersOf(names).map((order) => {
            const { outflow } = lexMax(network, { order, horizon: 6 }) as { outflow };
            return Number(names.reduce((sum, name) => sum + weights[name] * outflow.get(name), 0n));
          }),
        );
        expect(lexMax(network, { weights, horizon: 6 })).toMatchObject({ objective: BigInt(best) });
        if (best > 0) gainful++;
      }),
    );
    expect(gainful).toBeGreaterThan(10);
  });

  test('a path without a capacity is unbounded only if it gains', () => {
    const network = { ...ARC, arcs: [{ from: 's', to: 't', capacity: 'inf' }], horizon: 1 };
    expect(lexMax(network, { weights: { s: 1, t: 1 } })).toMatchObject({ objective: 0n });
    expect(lexMax(network, { weights: { s: 1 } })).toMatchObject({ status: 'unbounded', path: ['s', 't'] });
  });

  test('--order takes names that hold commas', async () => {
    const grid = "node x: 0..1, y: 0..0\narc x' = x + 1\nsource x = 0\nsink x = 1\nhorizon 2";
    const ofModel = await tacit('lex-max - --order 0,0,1,0 --json', grid);
    expect(JSON.parse(ofModel.out).outflow).toEqual({ '0,0': '3', '1,0': '-3' });
    const network = { arcs: [{ from: 'a,b', to: '__proto__' }], sources: ['a,b'], sinks: ['__proto__'], horizon: 0 };
    const listed = await tacit('lex-max - --order a,b --order __proto__ --json', network);
    expect(listed.out).toContain('"outflow":{"a,b":"1","__proto__":"-1"}');
  });
});

test('in a model, supplies are jobs and sinks are machines; without sinks, all nodes are', () => {
  expect(jobs(modelOf(`${LINE}supply x = 0 amount 5`))).toMatchObject({ makespan: 3n });
  expect(jobs(modelOf(`${LINE}supply x = 0 amount 5\nsink x = 2`))).toMatchObject({
    makespan: 7n,
    executed: [{ machine: '2', start: 2n, end: 6n, rate: 1n }],
  });
});

test.each([
  [() => transship({ ...ARC, horizon: 3 }), /no supplies/],
  [() => transship({ ...ARC, supplies: { s: 1, t: -1 } }), /no horizon/],
  [() => quickest(modelOf(`${LINE}supply x = 0 amount 5\nsupply x = 2 amount -4`)), /do not sum to 0/],
  [() => quickest(readProblem('p min 2 1\nn 1 3\nn 2 -2\na 1 2 0 5 1')), /sum to 0/],
  [() => quickest(ARC, { amount: -1 }), /negative/],
  [() => quickest(ARC, { amount: 1, algorithm: 'dinic' }), /hoppe-tardos/],
  [() => jobs(ARC), /no machines/],
  [() => jobs({ arcs: [{ from: 'a', to: 'b', capacity: 0.5 }], machines: { a: { jobs: 1 } } }), /whole/],
  [() => lexMax(ARC, { horizon: 1 }), /--order/],
  [() => lexMax(ARC, { horizon: 1, order: ['s'] }), /lacks "t"/],
  [() => lexMax(ARC, { horizon: 1, order: ['s', 't', 's'] }), /"s" twice/],
  [() => lexMax(example('relief.json'), { weights: { junction: 1 } }), /neither a source nor a sink/],
])('refuses bad input: %#', (solve, message) => {
  expect(solve).toThrow(expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }));
});

test.each([
  [example('relief.json'), {}, ['lex-max (sum of prefixes)', 'transship', 'quickest']],
  [example('cluster.json'), {}, ['jobs (last step)']],
  [{ ...ARC, deadline: { t: 2 } }, { amount: 5 }, ['quickest']],
])('cross-check confirms every algorithm with the implicit engine: %#', (problem, options, commands) => {
  const { agree, runs } = crossCheck(problem, { ...options, timeout: 100 });
  expect(agree).toBe(true);
  for (const command of commands) {
    const engines = runs.filter((run) => run.command === command && run.verified).map(({ engine }) => engine);
    expect(engines).toEqual([...Object.keys(TRANSSHIPMENT_ALGORITHMS).map(() => 'explicit'), 'implicit']);
  }
});
