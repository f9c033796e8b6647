import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, info, LimitError, maxFlow, overTime } from '../../src/index.js';
import { expandModel } from '../../src/model/list/expand.js';
import { Budget } from '../../src/problem/budget.js';
import { randomModel } from '../generators/models.js';
import { scaleAmounts, untidyNetwork } from '../generators/networks.js';
import { modelOf } from '../model-text.js';
import { runs } from '../runs.js';

const EXPLICIT = { engine: 'explicit' };
const answer = ({ status, value, cut }) => ({ status, value, cut });
const horizons = fc.integer({ min: 0, max: 12 });
const zeroOne = (network) => ({
  ...network,
  arcs: network.arcs.map((arc) => ({ ...arc, capacity: arc.capacity ? 1n : 0n })),
});
const simple = (network) => ({
  ...network,
  arcs: [...new Map(network.arcs.map((arc) => [`${arc.tail} ${arc.head}`, arc])).values()],
});

/** Holds one solver to the explicit engine, and shows that enough cases had a flow to find. */
function agrees(solve, cases, options, numRuns) {
  let flowing = 0;
  fc.assert(
    fc.property(cases, ([problem, horizon]) => {
      const expected = solve(problem, { ...EXPLICIT, horizon });
      const found = solve(problem, { engine: 'implicit', horizon, ...options });
      expect(answer(found)).toEqual(answer(expected));
      expect(found).toMatchObject({ engine: 'implicit', verified: true });
      if (expected.value > 0n) flowing++;
    }),
    { numRuns },
  );
  expect(flowing).toBeGreaterThan(numRuns / 10);
}

describe.each(['portfolio', 'squaring'])('%s agrees with the explicit engine', (algorithm) => {
  test('on untidy networks, with the same minimum cut', () => {
    agrees(
      maxFlow,
      fc.tuple(untidyNetwork({ infinite: true, pieces: true, maxNodes: 9, maxArcs: 25 })),
      { algorithm },
      runs(40),
    );
  });

  test('on capacities beyond 2^64', () => {
    agrees(
      maxFlow,
      fc.tuple(untidyNetwork().map((network) => scaleAmounts(network, 3n ** 45n))),
      { algorithm },
      runs(15),
    );
  });

  test('over time, with windows, pieces and restricted terminals', () => {
    const networks = untidyNetwork({ infinite: true, pieces: true, windows: true, restrictions: true });
    agrees(overTime, fc.tuple(networks, horizons), { algorithm }, runs(27));
  });

  test('on static models', () => {
    agrees(maxFlow, fc.tuple(randomModel({ timed: false }).map(modelOf)), { algorithm }, runs(34));
  });

  test('on models that change with time', () => {
    agrees(overTime, fc.tuple(randomModel({ timed: true }).map(modelOf)), { algorithm }, runs(17));
  });
});

test.each(['lsb-first', 'blocked'])('the %s ordering gives the same answers', (ordering) => {
  agrees(overTime, fc.tuple(untidyNetwork({ windows: true }), fc.nat(6)), { ordering }, runs(25));
});

test('a horizon of 2^70 gives the value of the temporally repeated flow, with a short schedule', () => {
  fc.assert(
    fc.property(untidyNetwork({ maxNodes: 7, maxArcs: 18 }), (network) => {
      const found = overTime(network, { engine: 'implicit', horizon: '2^70' });
      expect(found.value).toBe(overTime(network, { ...EXPLICIT, horizon: '2^70' }).value);
      expect(found.schedule.length).toBeLessThan(200);
    }),
    { numRuns: runs(25) },
  );
});

describe('the algorithms for 0-1 networks', () => {
  const networks = untidyNetwork({ maxNodes: 8, maxArcs: 30 }).map(zeroOne);

  test.each(['hachtel-somenzi', 'iterative-squaring'])('%s finds the maximum flow', (algorithm) => {
    agrees(maxFlow, fc.tuple(networks), { algorithm }, runs(50));
  });

  test.each(['sawitzki', 'hachtel-somenzi', 'iterative-squaring'])(
    '%s finds the maximum flow over time',
    (algorithm) => {
      agrees(overTime, fc.tuple(networks.map(simple), fc.nat(7)), { algorithm }, runs(40));
    },
  );

  test.each([
    [/capacity above 1/, [{ capacity: 2 }]],
    [/capacity above 1/, [{ capacity: 'inf' }]],
    [/parallel/, [{}, { transit: 1 }]],
    [/change with time/, [{ open: [1, 2] }]],
  ])('Sawitzki’s construction refuses %s', (reason, parts) => {
    const document = { arcs: parts.map((part) => ({ from: 's', to: 't', ...part })), sources: ['s'], sinks: ['t'] };
    expect(() => overTime(document, { algorithm: 'sawitzki', horizon: 4 })).toThrow(reason);
  });
});

describe('encoding a model', () => {
  test('gives the nodes, arcs and terminals of its expansion', () => {
    fc.assert(
      fc.property(randomModel({ timed: false }), (text) => {
        const model = modelOf(text);
        expect(info(model)).toMatchObject(
          info(expandModel(model, undefined, new Budget()), { horizon: model.horizon }),
        );
      }),
      { numRuns: runs(67) },
    );
  });

  test('quantifies over ranges too large to unroll', () => {
    const text =
      'node x: 0..2^50\narc false\nsource exists k: 5..2^40, x = 3 * k\nsink forall k: -9..10^9, x > k + 2^45';
    expect(info(modelOf(text))).toMatchObject({ sources: 2n ** 40n - 4n, sinks: 2n ** 50n - 2n ** 45n - 10n ** 9n });
  });

  test.each([
    ['capacity 2^39 - x', /from 549755813889 to 549755813890 has the negative capacity -1/],
    ['transit 7 - time', /negative transit time -1 at step 8/],
    ['\nsink x mod 3 = 0', /node 0 is both/],
  ])('shows the fault in "%s"', (tail, message) => {
    const model = modelOf(`node x: 0..2^40\nsource x = 0\nsink x = 5\nhorizon 99\narc x' = x + 1 ${tail}`);
    expect(() => overTime(model)).toThrow(message);
    expect(() => overTime(model)).toThrow(InputError);
  });
});

test.each(['portfolio', 'squaring', 'sawitzki', 'hachtel-somenzi', 'iterative-squaring'])(
  '%s leaves checked bounds whenever it is stopped',
  (algorithm) => {
    const model = modelOf(
      "node row: 0..2, col: 0..2\narc col' = col + 1 transit 1 + row\narc row' > row transit 1\nsource col = 0\nsink col = 2\nhorizon 7",
    );
    const { value } = overTime(model, EXPLICIT);
    for (const round of [1, 2]) {
      const onProgress = ({ stage }) => {
        if (stage.startsWith(`round ${round}`)) throw new LimitError('time', 'stopped');
      };
      const { status, lowerBound, upperBound } = overTime(model, { algorithm, onProgress });
      expect([status, lowerBound <= value, value <= upperBound]).toEqual(['limit', true, true]);
    }
  },
);
