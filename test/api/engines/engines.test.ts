import { describe, expect, test } from 'vitest';
import { compare } from '../../../src/api/commands/cross-check.js';
import { crossCheck, maxFlow, overTime } from '../../../src/index.js';
import { modelOf } from '../../model-text.js';

const GRID = `param n = 4
node row: 0..n-1, col: 0..n-1
arc col' = col + 1 transit 1
arc row' = row + 1 transit 1
source col = 0
sink col = n - 1`;
const GATE = { arcs: [{ from: 's', to: 't', capacity: 3, open: [2, '10^12'] }], sources: ['s'], sinks: ['t'] };
const GATES = {
  ...GATE,
  arcs: Array.from({ length: 20 }, (_, gate) => ({ ...GATE.arcs[0], open: [gate + 1, 10 ** 12 + gate] })),
};
// Squares have no small OBDDs.
const SQUARES = `param n = 40
node row: 0..n-1, col: 0..n-1
arc col' = col + 1 capacity 1 + (row * row * col + col * col) mod 1009
arc abs(row' - row) = 1 capacity 1 + row * col mod 101
source col = 0
sink col = n - 1`;

describe('auto says which engine it picked, and why', () => {
  test.each([
    ['explicit', /listed/, () => maxFlow(GATE)],
    ['explicit', /small/, () => overTime(GATE, { horizon: 9 })],
    ['explicit', /few time windows/, () => overTime(GATE, { horizon: '10^15' })],
    ['implicit', /cheaper/, () => overTime(GATES, { horizon: '10^15' })],
    ['explicit', /small/, () => overTime(modelOf(GRID), { horizon: '10^15' })],
    ['implicit', /cheaper/, () => maxFlow(modelOf(GRID, { n: 500 }))],
    ['implicit', /too large/, () => maxFlow(modelOf(GRID, { n: '10^15' }))],
    ['explicit', /not regular/, () => maxFlow(modelOf(SQUARES))],
  ])('%s, %s', (engine, reason, solve) => {
    expect(solve()).toMatchObject({ status: 'optimal', engine, reason: expect.stringMatching(reason) });
  });
});

test('an algorithm implies its engine, and cannot run on the other', () => {
  expect(maxFlow(GATE, { algorithm: 'squaring' })).toMatchObject({ engine: 'implicit', algorithm: 'squaring' });
  expect(() => maxFlow(GATE, { algorithm: 'dinic', engine: 'implicit' })).toThrow(
    /in the implicit engine. Use one of portfolio/,
  );
  expect(() => maxFlow(GATE, { engine: 'implicit', ordering: 'random' })).toThrow(/no ordering/);
});

test('whatever the memory limit, the implicit engine gives the optimum or checked bounds', () => {
  const model = modelOf(SQUARES, { n: 12 });
  const { value } = maxFlow(model);
  const limits = Array.from({ length: 24 }, (_, step) => 0.05 * 1.15 ** step);
  const results = limits.map((maxMemory) => maxFlow(model, { engine: 'implicit', maxMemory }));
  for (const result of results) {
    if (result.status === 'optimal') expect(result.value).toBe(value);
    else expect(result).toMatchObject({ status: 'limit', resource: 'memory' });
  }
  const bounded = results.filter((result) => result.lowerBound !== undefined);
  expect(bounded.length).toBeGreaterThan(0);
  for (const { lowerBound, upperBound } of bounded) expect(lowerBound <= value && value <= upperBound).toBe(true);
  expect(maxFlow(model, { engine: 'implicit', timeout: 1e-9 })).toMatchObject({ status: 'limit', resource: 'time' });
});

describe('cross-check', () => {
  const algorithmsOf = ({ runs }) => runs.map(({ command, algorithm }) => `${command} ${algorithm}`);

  test('runs every algorithm that applies', () => {
    const check = crossCheck(modelOf(GRID), { horizon: 6 });
    expect(check).toMatchObject({ agree: true, compared: check.runs.length });
    expect(algorithmsOf(check)).toEqual(
      expect.arrayContaining([
        'max-flow dinic',
        'max-flow hachtel-somenzi',
        'over-time sawitzki',
        'over-time time-expanded',
      ]),
    );
  });

  test('leaves out what does not apply, and does not compare what meets a limit', () => {
    const check = crossCheck(GATE, { horizon: '10^15' });
    expect(algorithmsOf(check)).not.toContain('over-time sawitzki');
    expect(check.runs.find((run) => run.algorithm === 'time-expanded').status).toBe('limit');
    expect(check).toMatchObject({ agree: true, compared: check.runs.filter((run) => run.status !== 'limit').length });
  });

  test('passes on bad input', () => {
    expect(() => crossCheck(modelOf(`${GRID}\nsink row = 0`))).toThrow(/both a source and a sink/);
  });

  test('notices another value, another status and a rejected certificate', () => {
    const run = { command: 'max-flow', status: 'optimal', value: 1n };
    for (const other of [{ value: 2n }, { status: 'unbounded' }])
      expect(compare([run, { ...run, ...other }]).agree).toBe(false);
    expect(compare([{ ...run, status: 'rejected' }]).agree).toBe(false);
  });
});
