import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { AllMinCuts } from '../../../src/explicit/tradeoff/all-min-cuts.js';
import { assign, minCost } from '../../../src/index.js';
import { scaleAmounts, untidyNetwork } from '../../generators/networks.js';

const algorithm = 'all-min-cuts';
const answerOf = ({ status, cost }) => ({ status, cost });

test.each([
  [6, 24, 1n],
  [30, 200, 1n],
  [6, 24, 2n ** 70n + 1n],
])('agrees with shortest paths on %i nodes and %i arcs, times %s, from any start', (maxNodes, maxArcs, factor) => {
  const met = { optimal: 0, infeasible: 0, unbounded: 0 };
  const networks = untidyNetwork({ costs: true, pieces: true, infinite: true, maxNodes, maxArcs });
  const guesses = fc.array(fc.bigInt(-9n, 9n), { minLength: maxNodes, maxLength: maxNodes });
  const agrees = fc.property(networks, fc.bigInt(0n, 4n), fc.boolean(), guesses, (small, units, evacuates, guess) => {
    const supplies = new Map(small.sources.map((node) => [node, units]));
    const network = scaleAmounts({ ...small, supplies }, factor);
    const amount = evacuates ? undefined : units * factor;
    const expected = answerOf(minCost(network, { amount, algorithm: 'successive-shortest-paths' }));
    const warmStart = guess.slice(0, network.nodes.length).map((potential) => potential * factor);
    expect(answerOf(minCost(network, { amount, algorithm }))).toEqual(expected);
    expect(answerOf(minCost(network, { amount, warmStart }))).toEqual(expected);
    met[expected.status]++;
  });
  fc.assert(agrees, { numRuns: 200 });
  expect(Math.min(...Object.values(met))).toBeGreaterThan(5);
});

test('assigns as well as network simplex', () => {
  const met = { optimal: 0, infeasible: 0 };
  const entry = fc.noBias(fc.option(fc.integer({ min: -20, max: 20 }), { freq: 2 }));
  const matrices = fc.array(fc.array(entry, { minLength: 6, maxLength: 6 }), { minLength: 4, maxLength: 6 });
  const agrees = fc.property(matrices, fc.boolean(), (costs, maximize) => {
    const result = assign({ costs }, { algorithm, maximize });
    expect(result).toMatchObject({ algorithm });
    expect(answerOf(result)).toEqual(answerOf(assign({ costs }, { maximize })));
    met[result.status]++;
  });
  fc.assert(agrees, { numRuns: 300 });
  expect(Math.min(...Object.values(met))).toBeGreaterThan(5);
});

const routes = {
  arcs: [1, 2, 3, 4].flatMap((cost) => [
    { from: 's', to: cost, cost },
    { from: cost, to: 't' },
  ]),
  sources: ['s'],
  sinks: ['t'],
};

test('a warm start from optimal potentials needs no stage', () => {
  const stages = vi.spyOn(AllMinCuts.prototype, 'shorten');
  const { potential } = minCost(routes, { amount: 4, algorithm });
  expect(stages).toHaveBeenCalledTimes(3);
  expect(minCost(routes, { amount: 4, warmStart: potential })).toMatchObject({ cost: 10n, algorithm });
  expect(stages).toHaveBeenCalledTimes(3);
  stages.mockRestore();
});

test('refuses a warm start of the wrong length, or for another algorithm', () => {
  expect(() => minCost(routes, { amount: 1, warmStart: [0] })).toThrow('each of the 6 nodes');
  expect(() => minCost(routes, { amount: 1, warmStart: [], algorithm: 'network-simplex' })).toThrow('is for all-min');
});
