import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  crossCheck,
  feasible,
  maxFlow,
  overTime,
  quickest,
  saveSolution,
  toJson,
  transship,
  verifySolution,
} from '../../../src/index.js';
import { sumOfFractions } from '../../../src/verify/lifting/quotient.js';
import { tacit } from '../../cli/tacit.js';
import { randomLattice } from '../../generators/lattices.js';
import { modelOf } from '../../model-text.js';
import { runs } from '../../runs.js';

const REDUCTIONS = { algorithm: 'reductions' };

test.each([
  ['max-flow', maxFlow, {}, {}],
  ['over-time', overTime, {}, { horizon: 20 }],
  ['over-time with windows', overTime, { timed: true }, { horizon: 20 }],
  ['transship', transship, { supplied: true }, { horizon: 12 }],
  ['quickest', quickest, { supplied: true }, { horizon: 40 }],
  ['quickest with an amount', quickest, { timed: true }, { horizon: 40, amount: 17 }],
  ['feasible', feasible, { supplied: true }, {}],
])('%s by reductions agrees with the explicit engine, and its proof can be saved', (_, solve, kind, options) => {
  const answer = ({ status, value, horizon }) => ({ status, value, horizon });
  let agreed = 0;
  fc.assert(
    fc.property(randomLattice(kind), (text) => {
      const model = modelOf(text);
      const listed = solve(model, { ...options, engine: 'explicit' });
      // Only the portfolio proves that.
      if (listed.status === 'unbounded') return;
      const found = solve(model, { ...options, ...REDUCTIONS });
      expect(answer(found)).toEqual(answer(listed));
      expect(verifySolution(model, saveSolution(found))).toMatchObject({ verified: true });
      agreed++;
    }),
    { numRuns: runs(4) },
  );
  expect(agreed).toBeGreaterThan(1);
});

/** Five lanes feed three, so an even flow has fifths. */
const FUNNEL = `param n = 10^9
node x: 0..n, y: 0..5 * n - 1
arc x' = x + 1 and (x != n div 2 or y < 3 * n)
arc abs(y' - y) = 1 capacity inf
source x = 0
sink x = n`;

/** A tree in decimal sizes, whose integral flow the portfolio does not find soon. */
const TREE = `node tier: 0..3, i: 0..10^9-1 where i < 1000^tier
arc tier' = tier + 1 and i' div 1000 = i capacity if tier = 0 then 700001 else if tier = 1 then 999 else 1
source tier = 0
sink tier = 3`;

describe('a flow that a reduction has proved', () => {
  test('is an exact fraction, with a cut to ask about', () => {
    const result = maxFlow(modelOf(TREE), REDUCTIONS);
    expect(result).toMatchObject({ status: 'optimal', algorithm: 'reductions', value: 700_001_000n });
    const leaving = Array.from({ length: 1000 }, (_, leaf) => result.fractional.flowOn('2,5', `3,${5000 + leaf}`));
    expect(leaving.every(({ numerator, denominator }) => numerator <= denominator)).toBe(true);
    expect(leaving[7].denominator).toBeGreaterThan(1n);
    expect(sumOfFractions(leaving)).toEqual(result.fractional.flowOn('1,0', '2,5'));
    expect(result.fractional.flowOn('2,5', '3,6000')).toEqual({ numerator: 0n, denominator: 1n });
    expect(['0,0', '1,3'].map((node) => result.solution.sideOf(node))).toEqual(['source', 'sink']);
    const examples = [...result.fractional.examples()];
    expect(new Set(examples.map(({ from }) => from[0]))).toEqual(new Set('012'));
    for (const { from, to, amount } of examples) expect(result.fractional.flowOn(from, to)).toEqual(amount);
    expect(toJson(result)).toMatchObject({ value: '700001000', fractional: true });
  });

  test('still has an integral one, which is found when it is asked for', () => {
    const { solution, value } = maxFlow(modelOf(FUNNEL.replace('10^9', '4')), REDUCTIONS);
    const arriving = [...solution.arcs()].filter(({ to }) => to.startsWith('4,'));
    expect(arriving.reduce((sum, { amount }) => sum + amount, 0n)).toBe(value);
    expect([...solution.path()].at(-1).node).toMatch(/^4,/);
  });

  test('is marked on the command line', async () => {
    const ask = (more) => tacit(`max-flow - --format model --algorithm reductions ${more}`, TREE);
    expect((await ask('--flow-on 2,5:3,5007')).out).toMatch(/: (0\.\d+|[\d,]+\/[\d,]+)\n.*exact fractions/);
    expect(JSON.parse((await ask('--arcs 1 --path --json')).out)).toMatchObject({
      fractional: true,
      flowArcs: [{ amount: '700001' }],
      flowArcsComplete: false,
    });
  });
});

describe('with no algorithm named', () => {
  const LEVELS = `node v: 0..2^25-1 where popcount(v) >= 11 and popcount(v) <= 14
arc popcount(v' xor v) = 1 and v' > v capacity if popcount(v) = 12 then 2 else 3
source popcount(v) = 11
sink popcount(v) = 14`;

  test('the reductions end a run that the portfolio would not, and their bounds show on the way', () => {
    const reports = [];
    const result = maxFlow(modelOf(LEVELS), { onProgress: (progress) => reports.push(progress) });
    expect(result).toMatchObject({ status: 'optimal', algorithm: 'reductions', value: 5_200_300n * 13n * 2n });
    expect(reports.some(({ upperBound }) => upperBound > result.value)).toBe(true);
  });

  test('a rule that cannot be encoded still leaves two bounds', () => {
    const model = modelOf(`node x: 0..10^9, y: 0..10^9-1
arc x' = x + 1 capacity if y < 1000 then 5 else 2 + x * y mod 2
source x = 0
sink x = 10^9`);
    const result = maxFlow(model, { maxMemory: 8 });
    const free = 10n ** 9n - 1000n;
    expect(result).toMatchObject({ status: 'limit', lowerBound: 5000n + 2n * free, upperBound: 5000n + 3n * free });
    expect(verifySolution(model, saveSolution(result))).toMatchObject({ verified: true, claim: { status: 'limit' } });
  });

  test('a turn finds room on the call stack, however wide the fields', () => {
    const bits = 600;
    const model = modelOf(`node row: 0..2^${bits}, col: 0..2^${bits}
arc col' = col + 1 transit 1
arc row' = row + 1 transit 1
source col = 0
sink col = 2^${bits}`);
    expect(overTime(model, { horizon: 2n ** 48n })).toMatchObject({ status: 'optimal', value: 0n });
  });

  test('feasible turns to OBDDs where the model cannot be listed', () => {
    const solve = (amount) => feasible(modelOf(FUNNEL), { amount });
    expect(solve(3n * 10n ** 9n)).toMatchObject({ status: 'optimal', engine: 'implicit' });
    expect(solve(3n * 10n ** 9n + 1n)).toMatchObject({ status: 'infeasible', canLeave: 3n * 10n ** 9n });
  });
});

test('cross-check runs the reductions for each command that has them', () => {
  const model = modelOf("node v: 0..5\narc v' = v + 1 capacity 2 cost 1\nsource v = 0\nsink v = 5\nhorizon 9");
  const { agree, runs: all } = crossCheck(model, { amount: 2 });
  const reduced = all.filter(({ algorithm, status }) => algorithm === 'reductions' && status === 'optimal');
  expect([agree, reduced.map(({ command }) => command).sort()]).toEqual([
    true,
    ['feasible', 'max-flow', 'over-time', 'quickest', 'transship'],
  ]);
});

test('auto does not list a timed model for a horizon that is far too long for that', () => {
  const ferry = modelOf(`node stop: 0..999
arc stop' = stop + 1 and (stop > 0 or time mod 20 = 0) capacity 80 transit 1
source stop = 0
sink stop = 999`);
  const amount = 80n * 10n ** 9n;
  const horizon = 20n * (10n ** 9n - 1n) + 999n;
  expect(quickest(ferry, { amount })).toMatchObject({ status: 'optimal', engine: 'implicit', horizon });
  expect(transship(ferry, { amount, horizon })).toMatchObject({ status: 'optimal', engine: 'implicit' });
  expect(transship(ferry, { amount: 1, horizon: 3 })).toMatchObject({ status: 'infeasible', engine: 'explicit' });
});
