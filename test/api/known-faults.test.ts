/** Faults that users of other flow solvers met, each put to every static algorithm through the command. */
import { describe, expect, test } from 'vitest';
import { MAX_FLOW_ALGORITHMS } from '../../src/explicit/static/max-flow.js';
import { MIN_COST_ALGORITHMS } from '../../src/explicit/static/min-cost.js';
import { tacit } from '../cli/tacit.js';

const networkOf = (arcs, parts = { sources: ['s'], sinks: ['t'] }) => ({
  arcs: arcs.map(([from, to, capacity, cost]) => ({ from, to, capacity, cost })),
  ...parts,
});

async function answer(commandLine, input) {
  const { exit, out, error } = await tacit(`${commandLine} --json`, input);
  return exit === 2 ? error : JSON.parse(out);
}

const LONG_PATH = Array.from({ length: 99_999 }, (_, node) => `a ${node + 1} ${node + 2}`);

describe.each(Object.keys(MAX_FLOW_ALGORITHMS))('max-flow by %s', (algorithm) => {
  const solve = (input) => answer(`max-flow - --algorithm ${algorithm}`, input);

  test.each([
    [
      'decimal capacities give the exact cut',
      [
        ['s', 'a', 0.1],
        ['s', 'a', 0.2],
        ['a', 't', 0.3],
      ],
      { value: '0.3', cut: ['s'] },
    ],
    [
      'a huge capacity is not infinite',
      [
        ['s', 'a', 'inf'],
        ['a', 't', '2^52'],
      ],
      { value: `${2 ** 52}` },
    ],
    [
      'loops leave capacities alone',
      [
        ['s', 's', 9],
        ['s', 't', 2],
        ['t', 't', 9],
      ],
      { flow: ['0', '2', '0'] },
    ],
    [
      'parallel arcs all count',
      [
        ['s', 't', 2],
        ['s', 't', 3],
      ],
      { flow: ['2', '3'] },
    ],
    [
      'of several minimum cuts, the smallest is given',
      [
        ['s', 'a', 1],
        ['a', 'b', 1],
        ['b', 't', 1],
      ],
      { cut: ['s'] },
    ],
  ])('%s', async (_, arcs, expected) => {
    expect(await solve(networkOf(arcs))).toMatchObject(expected);
  });

  test('isolated nodes stay', async () => {
    expect(await solve('p max 4 1\nn 1 s\nn 3 s\nn 2 t\na 1 2 5')).toMatchObject({ nodes: '4', cut: ['1', '3'] });
  });

  test('a path of 100,000 nodes overflows no stack', async () => {
    expect((await solve(`p max 100000 99999\nn 1 s\nn 100000 t\n${LONG_PATH.join(' 7\n')} 7`)).value).toBe('7');
  });
});

describe.each(Object.keys(MIN_COST_ALGORITHMS))('min-cost by %s', (algorithm) => {
  const solve = (input) => answer(`min-cost - --algorithm ${algorithm}`, input);
  const sending = (amount, arcs) => networkOf(arcs, { supplies: { s: amount, t: -amount } });

  test.each([
    [
      'decimals add up exactly',
      0.3,
      [
        ['s', 't', 0.1, 0.1],
        ['s', 't', 0.2, 0.2],
      ],
      { cost: '0.05' },
    ],
    [
      'a wide negative cycle is not unbounded',
      0,
      [
        ['s', 't', 'inf', -2],
        ['t', 's', '2^50', 1],
      ],
      { cost: `-${2 ** 50}` },
    ],
    [
      'a finite negative cycle is filled once',
      1,
      [
        ['s', 't', 1, 0],
        ['a', 'b', 3, -5],
        ['b', 'a', 4, 1],
      ],
      { cost: '-12' },
    ],
    [
      'a loop carries flow only if that pays',
      1,
      [
        ['s', 's', 2, -1],
        ['s', 't', 1, 0],
        ['t', 't', 2, 1],
      ],
      { flow: ['2', '1', '0'] },
    ],
    [
      'parallel arcs keep their own costs',
      3,
      [
        ['s', 't', 2, 5],
        ['s', 't', 2, 1],
      ],
      { flow: ['1', '2'] },
    ],
    ['costs do not wrap at 2^31', 3, [['s', 't', 3, 2 ** 31 - 1]], { cost: `${3 * (2 ** 31 - 1)}` }],
    [
      'costs do not round at 2^53',
      2 ** 27 + 1,
      [['s', 't', 'inf', 2 ** 27 + 1]],
      { cost: `${(2n ** 27n + 1n) ** 2n}` },
    ],
  ])('%s', async (_, amount, arcs, expected) => {
    expect(await solve(sending(amount, arcs))).toMatchObject(expected);
  });

  test('an isolated node keeps its supply', async () => {
    expect(await solve('p min 3 1\nn 3 1\nn 2 -1\na 1 2 0 5 1')).toMatchObject({
      status: 'infeasible',
      violated: ['3'],
    });
  });

  test('unbalanced supplies are an input error', async () => {
    expect(await solve('p min 2 1\nn 1 2\nn 2 -1\na 1 2 0 5 1')).toMatch(/sum to 0/);
    expect(await solve(networkOf([['s', 't']], { supplies: { s: 1, t: -2 } }))).toMatch(/sum to 0/);
  });
});

describe.each(['max-flow', 'lex-flow', 'min-cost --amount 1', 'feasible --amount 1'])('%s', (command) => {
  test('a misspelt key is not ignored', async () => {
    expect(await answer(`${command} -`, { arcs: [{ from: 's', to: 't', capcity: 5 }] })).toMatch(/"capacity"/);
  });

  test('a source that is the sink is an input error', async () => {
    expect(await answer(`${command} - --sink s`, networkOf([['s', 't']]))).toMatch(/both a source and a sink/);
  });
});
