import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitProblem } from '../../../src/api/input/node-limits.js';
import { proofOf } from '../../../src/api/results/proofs.js';
import * as flows from '../../../src/index.js';
import { Budget } from '../../../src/problem/budget.js';
import { pageOf } from '../../../src/report/html/page.js';
import { reportSolved } from '../../../src/report/solved.js';
import { tacit } from '../../cli/tacit.js';
import { documentOf, mostThrough, randomLimited, textOf } from '../../generators/node-limits.js';
import { modelOf } from '../../model-text.js';
import { runs } from '../../runs.js';

const { maxFlow, minCost, overTime, quickest, readProblem, saveSolution, transship, verifySolution } = flows;
const pageFor = (result) =>
  pageOf(
    { command: 'over-time', file: 'm', commandLine: '', warnings: [] },
    reportSolved(proofOf(result, 'drawn')),
    result,
  );
const range = (length) => Array.from({ length }, (_, index) => index);
const WAYS = {
  listed: [documentOf, { engine: 'explicit' }],
  'listed, implicit': [documentOf, { engine: 'implicit' }],
  model: [(spec) => modelOf(textOf(spec)), { engine: 'explicit' }],
  'model, implicit': [(spec) => modelOf(textOf(spec)), { engine: 'implicit' }],
};
const unlimited = (spec) => ({ ...spec, nodes: spec.nodes.map(() => ({})) });
const withoutBuffers = (spec) => ({ ...spec, nodes: spec.nodes.map(({ buffer, ...node }) => node) });

/** The result names only the problem's own nodes, and its flow on the arcs is one that the limits allow. */
function expectOwnFlow(spec, input, result, horizon, question) {
  const { solution, schedule } = result;
  const sent = new Map();
  for (const { from, to, step, amount } of solution.arcs()) {
    const key = `${from} ${to} ${step ?? 0}`;
    sent.set(key, (sent.get(key) ?? 0) + Number(amount));
  }
  for (const [key, amount] of sent) {
    const [from, to, step] = key.split(' ');
    expect(solution.flowOn(from, to, horizon === undefined ? undefined : BigInt(step))).toBe(BigInt(amount));
  }
  const amount = Number(result.value ?? result.amount);
  expect(mostThrough(spec, horizon, { ...question, sent })).toBeGreaterThanOrEqual(amount);
  for (const { arc, start, rate } of schedule ?? [])
    expect(sent.get(`${spec.arcs[arc].from} ${spec.arcs[arc].to} ${start}`)).toBeGreaterThanOrEqual(Number(rate));
  const stops = [...(solution.path?.() ?? [])];
  for (const [at, { node }] of stops.slice(1).entries())
    expect([...sent.keys()].some((key) => key.startsWith(`${stops[at].node} ${node} `))).toBe(true);
  expect(JSON.stringify(flows.toJson(result))).not.toMatch(/entry|giver|taker|\(exit|"\d+,-?\d+/);
  expect(verifySolution(input, saveSolution(result)).status).toBe('verified');
}

describe.each(Object.keys(WAYS))('limits at nodes, against the time-expanded network: %s', (way) => {
  const [inputOf, options] = WAYS[way];
  const numRuns = runs({ listed: 24, model: 8 }[way] ?? 2);
  const specs = randomLimited({ hasGates: way.startsWith('model') });

  it('bound a maximum flow, static and over time', () => {
    const met = { capacity: 0, buffer: 0 };
    const property = fc.property(specs, (spec) => {
      // A listed terminal's rate holds only over time.
      const nodes = spec.nodes.map(({ gate, terminal, ...node }) =>
        way.startsWith('model') ? { ...node, terminal } : node,
      );
      const steady = { nodes, horizon: spec.horizon, arcs: spec.arcs.map(({ open, ...arc }) => arc) };
      for (const [asked, solve, horizon] of [
        [steady, maxFlow],
        [spec, overTime, spec.horizon],
      ]) {
        const [input, value] = [inputOf(asked), mostThrough(asked, horizon)];
        const result = solve(input, options);
        expect(result).toMatchObject({ value: BigInt(value), verified: true, nodes: BigInt(spec.nodes.length) });
        expectOwnFlow(asked, input, result, horizon);
      }
      const free = mostThrough(withoutBuffers(spec), spec.horizon);
      met.capacity += Number(free < mostThrough(unlimited(spec), spec.horizon));
      met.buffer += Number(mostThrough(spec, spec.horizon) < free);
    });
    fc.assert(property, { numRuns });
    if (numRuns >= 24) expect(Math.min(met.capacity, met.buffer)).toBeGreaterThan(0);
  });

  it.skipIf(way === 'listed, implicit')('bound what is shipped, and how soon', () => {
    const statuses = new Set();
    const property = fc.property(specs, fc.integer({ min: 1, max: 5 }), fc.boolean(), (base, amount, hasDemand) => {
      const supplies = { 0: amount, 1: 1, ...(hasDemand && { [base.nodes.length - 1]: -amount - 1 }) };
      const spec = { ...base, supplies };
      const input = inputOf(spec);
      const isMet = (horizon) => mostThrough(spec, horizon, { supplies }) === amount + 1;
      const least = Array.from({ length: spec.horizon + 1 }, (_, step) => step).find(isMet);
      const results = [transship(input, options), quickest(input, { ...options, horizon: spec.horizon })];
      for (const result of results) {
        statuses.add(result.status);
        expect(result.status).toBe(least === undefined ? 'infeasible' : 'optimal');
        if (least !== undefined) expectOwnFlow(spec, input, result, Number(result.horizon), { supplies });
        else expect(Object.keys(spec.nodes)).toEqual(expect.arrayContaining(result.violated));
      }
      expect(results[1].horizon).toBe(BigInt(least ?? spec.horizon));
    });
    fc.assert(property, { numRuns });
    if (numRuns >= 24) expect(statuses.size).toBe(2);
  });
});

describe('quickest with buffers and no last horizon', () => {
  /** The routes keep to the arcs and to the order of time, and together they are the schedule. */
  function expectRoutes({ arcs }, { routes, schedule, travel }) {
    const [stepsOf, left] = [
      ({ start, end }) => range(Number(end - start) + 1).map((at) => at + Number(start)),
      new Map(),
    ];
    const add = (key, rate) => left.set(key, (left.get(key) ?? 0n) + rate);
    for (const entry of schedule) for (const step of stepsOf(entry)) add(`${entry.arc} ${step}`, entry.rate);
    for (const { origin, exit, amount, legs } of routes) {
      const path = legs.flatMap((leg) => leg.arcs).map((arc) => arcs[arc]);
      expect([...path.map(({ from }) => `${from}`), exit]).toEqual([origin, ...path.map(({ to }) => `${to}`)]);
      let arrivals = [];
      for (const leg of legs) {
        let units = leg.departures.flatMap((run) =>
          stepsOf(run).flatMap((step) => range(Number(run.rate)).map(() => step)),
        );
        expect([units.length, arrivals.filter((step, unit) => step > units[unit])]).toEqual([Number(amount), []]);
        for (const arc of leg.arcs) {
          for (const step of units) add(`${arc} ${step}`, -1n);
          units = units.map((step) => step + arcs[arc].transit);
        }
        arrivals = units;
      }
    }
    expect([...left].filter(([, rest]) => rest !== 0n)).toEqual([]);
    const onArcs = schedule.map((entry) => Number(entry.rate) * stepsOf(entry).length * arcs[entry.arc].transit);
    expect(Number(travel)).toBe(onArcs.reduce((sum, steps) => sum + steps, 0));
  }

  it('finds the least horizon with its routes, or proves that there is none', () => {
    const met = { waits: 0, never: 0, neverForBuffers: 0 };
    const property = fc.property(
      randomLimited({ hasGates: false }),
      fc.noBias(fc.integer({ min: 1, max: 9 })),
      (base, amount) => {
        const supplies = { 0: amount };
        const spec = { ...base, supplies };
        // The windows have closed by step 8, and every unit then needs at most one more step.
        const leastIn = (limited) =>
          mostThrough(limited, 24, { supplies }) < amount
            ? undefined
            : range(25).find((horizon) => mostThrough(limited, horizon, { supplies }) === amount);
        const [input, least, free] = [documentOf(spec), leastIn(spec), leastIn(withoutBuffers(spec))];
        const result = quickest(input);
        expect([result.status, result.horizon]).toEqual(
          least === undefined ? ['infeasible', undefined] : ['optimal', BigInt(least)],
        );
        expect(verifySolution(input, saveSolution(result)).status).toBe('verified');
        if (least === undefined) met[free === undefined ? 'never' : 'neverForBuffers']++;
        else {
          expectOwnFlow(spec, input, result, least, { supplies });
          expectRoutes(spec, result);
          if (result.routes.some(({ legs }) => legs.length > 1)) met.waits++;
        }
      },
    );
    fc.assert(property, { numRuns: runs(40) });
    expect(Object.entries(met).filter(([, count]) => count === 0)).toEqual([]);
  });

  // The first arc closes before the second opens. The third is slow.
  const lock = (buffer, more = []) => ({
    arcs: [
      { from: 's', to: 'a', capacity: 9, open: [0, 0] },
      { from: 'a', to: 't', capacity: 9, open: [2, 2] },
      ...more,
    ],
    supplies: { s: 2, t: -2 },
    buffer: { a: buffer },
  });

  it('looks beyond the horizon that free waiting needs, and drives in circles where it must', () => {
    expect(quickest(lock(1, [{ from: 'a', to: 't', transit: 40 }])).horizon).toBe(40n);
    const { routes } = quickest(lock(0, [{ from: 'a', to: 'a', capacity: 2, transit: 1 }]));
    expect(routes).toMatchObject([{ amount: 2n, legs: [{ arcs: [0, 2, 2, 1] }] }]);
  });

  it.each(['explicit', 'implicit'])('solves a model on the %s engine', (engine) => {
    const line = (rule) =>
      modelOf(`node x: 0..3\n${rule} transit 2\nlimit true buffer 0\nsupply x = 0 amount 3\nsink x = 3`);
    const lights = "arc x' = x + 1 and (x != 1 or time mod 4 = 1) and (x != 0 or time mod 3 = 0) capacity 3";
    for (const [rule, expected] of [
      [lights, { status: 'optimal', horizon: 9n }],
      ["arc x' = x + 1 and x < 2", { status: 'infeasible', message: expect.stringContaining('however long') }],
    ]) {
      const result = quickest(line(rule), { engine });
      expect(result).toMatchObject(expected);
      expect(verifySolution(line(rule), saveSolution(result)).status).toBe('verified');
    }
  });

  it('takes from a relaxation only that nothing will do, and only once the windows have closed', () => {
    const { buffer, ...free } = lock(1);
    const { problem } = splitProblem('quickest', readProblem(JSON.stringify(lock(1))), {}, new Budget());
    expect(quickest(free).horizon).toBe(2n);
    expect(verifySolution(lock(1), saveSolution(quickest(problem))).message).toContain('all that can be proved');
    const never = JSON.parse(saveSolution(quickest(lock(1))));
    expect(verifySolution(lock(2), JSON.stringify(never)).message).not.toContain('checksum');
    const early = { ...never, certificate: { ...never.certificate, listedTo: '1' } };
    expect(verifySolution(lock(1), JSON.stringify(early)).message).not.toContain('checksum');
  });
});

describe('limits at nodes', () => {
  const road = {
    arcs: [
      { from: 's', to: 'a', capacity: 9, transit: 1, cost: 1 },
      { from: 'a', to: 't', capacity: 9, transit: 1 },
      { from: 's', to: 't', capacity: 1, transit: 3, cost: 5 },
    ],
    sources: ['s'],
    sinks: ['t'],
    horizon: 5,
    nodeCapacity: { a: 2.5 },
  };
  const gate = "node x: 0..2\narc x = 0 and x' = 1 capacity 2\narc x = 1 and x' = 2 and time = 5 capacity 99";
  const gated = (lines) => modelOf(`${gate}\nsource x = 0\nsink x = 2\nhorizon 5\n${lines}`);

  it('show as full nodes in a cut', async () => {
    expect(maxFlow(road)).toMatchObject({ value: 7n, flow: [5n, 5n, 2n], cut: ['s', 'a'], fullNodes: ['a'] });
    expect((await tacit('max-flow -', road)).out).toMatch(/1 full arc.*\n {2}s → t +1\n\n.*1 full node\n {2}a/);
  });

  it.each(['explicit', 'implicit'])('make a cheapest flow go round, on the %s engine', (engine) => {
    const model = modelOf(
      "node x: 0..2\narc x' = x + 1 capacity 9\narc x' = x + 2 capacity 9 cost 5\nlimit x = 1 capacity 2",
    );
    const result = minCost(model, { engine, sources: ['0'], sinks: ['2'], amount: 3 });
    expect([result.cost, result.solution.flowOn('1', '2')]).toEqual([5n, 2n]);
    expect(minCost(road, { engine, amount: 3 })).toMatchObject({
      cost: 10n,
      flow: [5n, 5n, 1n],
      network: { nodes: ['s', 'a', 't'] },
    });
  });

  it('leave routes, arrivals and violated sets in the names of the input', () => {
    const { routes, exits } = quickest(road, { amount: 5 });
    expect(routes.map(({ origin, legs, exit }) => [origin, ...legs.flatMap(({ arcs }) => arcs), exit])).toContainEqual([
      's',
      0,
      1,
      't',
    ]);
    expect(exits).toMatchObject([{ node: 't' }]);
    expect(flows.earliestArrival(road)).toMatchObject({
      value: 26n,
      arrivals: [{ start: 2n, rate: 5n }, { rate: 7n }],
    });
    expect(flows.feasible(road, { amount: 4 })).toMatchObject({ status: 'infeasible', violated: ['s', 'a'] });
  });

  it('are lifted by the reductions', () => {
    const grid =
      "node y: 0..10^6-1, x: 0..9\narc x' = x + 1 capacity 5 transit 1\nhorizon 10^9\nlimit x = 4 capacity 3";
    const model = modelOf(`${grid}\nsource x = 0 capacity 4\nsink x = 9`);
    const result = overTime(model, { algorithm: 'reductions' });
    expect(result).toMatchObject({ value: 3n * 10n ** 6n * (10n ** 9n - 8n), nodes: 10n ** 7n });
    expect(result.fractional.flowOn('7,4', '7,5', 99n)).toEqual({ numerator: 3n, denominator: 1n });
  });

  it('come from options for any listed format, and are saved with a solution', async () => {
    const table = 'from,to,capacity\ns,a,9\na,t,9\ns,b,9\nb,t,9';
    const options = '--source s --sink t --node-capacity 2 --node-capacity s=inf --node-capacity t=3.5';
    expect(JSON.parse((await tacit(`max-flow - ${options} --json`, table)).out).value).toBe('3.5');
    const [reading, question] = [
      { nodeCapacity: ['a=1'], buffer: 0 },
      { sources: ['s'], sinks: ['t'], horizon: 2 },
    ];
    const saved = saveSolution(overTime(readProblem(table, reading), question), reading);
    expect(verifySolution(table, saved).claim.value).toBe('30');
    expect(verifySolution(table, saved, { nodeCapacity: 'a=2' }).status).toBe('mismatch');
  });

  it.each([
    [{ rate: { s: 1 } }, 1n],
    [{ deadline: { s: 4 } }, 0n],
    [{ rate: { t: 1 } }, 1n],
    [{ release: { t: 6 } }, 0n],
  ])('give a terminal no place to wait beyond its own: %j', (restriction, value) => {
    const arcs = [{ from: 's', to: 't', capacity: 9, open: [5, 5] }];
    const network = { arcs, sources: ['s'], sinks: ['t'], horizon: 9, buffer: { s: 0, t: 0 }, ...restriction };
    expect(overTime(network).value).toBe(value);
  });

  it('are in defineModel', () => {
    const model = flows.defineModel({ x: [0, 2] }, ({ node, from, to, time }) => ({
      arcs: [{ when: to.x.equals(from.x.plus(1)).and(from.x.equals(0).or(time.equals(5))), capacity: 99 }],
      source: node.x.equals(0),
      sourceCapacity: 2,
      sink: node.x.equals(2),
      limits: [{ when: true, buffer: 3 }],
      horizon: 5,
    }));
    // Three wait at each of two nodes, and two are given at the last step.
    expect(overTime(model).value).toBe(8n);
  });

  it('do not take a solution that was found without them', () => {
    const saved = saveSolution(overTime(gated('')));
    expect(verifySolution(gated('limit true buffer 0'), saved).status).toBe('mismatch');
  });

  it('let no solution speak of horizons that the buffers were not copied for', () => {
    const buffered = { ...road, nodeCapacity: {}, buffer: { s: 0 } };
    const options = { amount: 100, horizon: 5 };
    const { problem } = splitProblem('quickest', readProblem(JSON.stringify(buffered)), options, new Budget());
    const never = JSON.parse(saveSolution(quickest(problem, { amount: 100 })));
    expect(never.certificate.kind).toBe('lasting-violation');
    expect(verifySolution(buffered, JSON.stringify(never), options).message).toContain('horizons beyond 5');
  });

  it('are drawn, counted, cross-checked and written', async () => {
    for (const input of [road, gated('limit true capacity 3 buffer 1')]) {
      expect(await pageFor(overTime(input))).not.toMatch(/\((exit|entry|giver|taker)/);
      expect(flows.info(input).nodes).toBe(3n);
    }
    expect(flows.crossCheck(road, { amount: 3 })).toMatchObject({ agree: true });
    expect(JSON.parse(flows.convert(road, { to: 'json' })).nodeCapacity).toEqual({ a: 2.5 });
  });

  it.each([
    [() => flows.lexFlow(road), 'has limits at its nodes'],
    [() => flows.lexMax(road, { order: ['s', 't'] }), 'has limits at its nodes'],
    [() => flows.snapshot(road, { arc: 0, time: 0 }), 'has limits at its nodes'],
    [() => flows.jobs({ ...road, machines: { s: { jobs: 3 } } }), 'has limits at its nodes'],
    [() => flows.measure(road), 'has limits at its nodes'],
    [() => flows.convert(road, { to: 'dimacs' }), 'only for a listed network, with --to json'],
    [() => flows.convert(gated('limit true buffer 1'), { to: 'json' }), 'only for a listed network'],
    [() => maxFlow(modelOf('node x: 0..1\nlimit time > 1 capacity 1\nsource x = 0\nsink x = 1')), 'line 2:1: '],
    [() => gated('limit time > 1 buffer 1'), '"time" can only appear'],
    [() => transship(gated('limit true buffer 1'), { amount: 1, cheapest: 'travel' }), 'does not go with buffers'],
    [() => overTime(gated('limit x = 1 capacity -x')), 'line 7:1: node 1 has the negative capacity -1'],
    [() => overTime(gated('limit true capacity 1\nsink x = 0')), 'node 0 is both a source and a sink'],
    [() => gated('limit true buffer time'), '"time" can only appear'],
    [() => maxFlow({ ...road, buffer: { b: 1 } }), 'no node is called "b"'],
    [() => readProblem(gate, { buffer: 0 }), 'A model has "limit" lines'],
  ])('are refused where they cannot be kept: %#', (attempt, message) => {
    expect(attempt).toThrow(message);
  });

  it('end at the budget where the copies are too many', () => {
    expect(overTime({ ...road, buffer: { a: 1 } }, { horizon: '10^12' })).toMatchObject({
      status: 'limit',
      resource: 'memory',
    });
  });
});
