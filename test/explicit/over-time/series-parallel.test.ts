import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GreedyFlow } from '../../../src/explicit/over-time/bein-brucker.js';
import { decompositionTreeOf } from '../../../src/explicit/over-time/decomposition-tree.js';
import { isSeriesParallel } from '../../../src/explicit/over-time/series-parallel.js';
import { isStationary, stationaryProblemOf } from '../../../src/explicit/over-time/stationary.js';
import { digraphOf } from '../../../src/explicit/static/graph.js';
import { earliestArrival, minCost, overTime } from '../../../src/index.js';
import { Budget } from '../../../src/problem/budget.js';
import { networkOf, untidyNetwork } from '../../generators/networks.js';
import { seriesParallelNetwork } from '../../generators/series-parallel.js';

const treeOf = (nodeCount, arcs, sink) => decompositionTreeOf(digraphOf(nodeCount, arcs), [...arcs.keys()], 0, sink);
const arcsOf = (pairs) => pairs.map(([tail, head]) => ({ tail, head }));

test('the tree composes each arc once, from the source to the sink', () => {
  const composes = fc.property(seriesParallelNetwork(), ({ nodes, arcs }) => {
    const tree = treeOf(nodes.length, arcs, 1);
    const held = [];
    for (const part of tree) {
      const [left, right] = [tree[part.left], tree[part.right]];
      const ends = { tail: part.tail, head: part.head };
      if (part.kind === 'series')
        expect([left.tail, left.head, right.head]).toEqual([part.tail, right.tail, part.head]);
      else for (const each of part.arcs?.map((arc) => arcs[arc]) ?? [left, right]) expect(each).toMatchObject(ends);
      held.push(part.arcs ?? [...held[part.left], ...held[part.right]]);
    }
    expect(tree.at(-1)).toMatchObject({ tail: 0, head: 1 });
    expect(held.at(-1).toSorted((a, b) => a - b)).toEqual([...arcs.keys()]);
  });
  fc.assert(composes);
});

test.each([
  [
    "the bridge of Steiner's Figure 5.2",
    [
      [0, 1],
      [0, 2],
      [1, 2],
      [1, 3],
      [2, 3],
    ],
  ],
  [
    'a cycle',
    [
      [0, 1],
      [1, 2],
      [2, 1],
      [1, 3],
    ],
  ],
  [
    'a dead end',
    [
      [0, 3],
      [0, 1],
    ],
  ],
  [
    'a loop',
    [
      [0, 1],
      [1, 1],
      [1, 3],
    ],
  ],
])('%s has no tree', (_, pairs) => {
  expect(treeOf(4, arcsOf(pairs), 3)).toBeUndefined();
});

test("the greedy finds the paths of Steiner's Example 15", () => {
  // The text gives the capacities and the cost of each path, but not how that is shared among its arcs.
  const arcs = arcsOf([
    [0, 1],
    [1, 2],
    [2, 6],
    [1, 3],
    [3, 6],
    [0, 4],
    [4, 5],
    [5, 6],
  ]);
  const capacity = [10n, 5n, 6n, 7n, 10n, 5n, 10n, 7n];
  const greedy = new GreedyFlow(treeOf(7, arcs, 6), capacity, [1n, 1n, 2n, 2n, 3n, 1n, 2n, 2n]);
  expect([1, 2, 3].map(() => [greedy.marginalCost, greedy.augment()])).toEqual([
    [4n, { arcs: [0, 1, 2], amount: 5n }],
    [5n, { arcs: [5, 6, 7], amount: 5n }],
    [6n, { arcs: [0, 3, 4], amount: 5n }],
  ]);
  expect(greedy.marginalCost).toBeUndefined();
});

test('the greedy has the least cost for every amount, with costs of either sign', () => {
  const met = { optimal: 0, infeasible: 0 };
  const agrees = fc.property(seriesParallelNetwork(), fc.noBias(fc.bigInt(1n, 12n)), (network, amount) => {
    const { status, cost } = minCost(network, { amount });
    const greedy = minCost(network, { amount, algorithm: 'series-parallel' });
    expect([greedy.status, greedy.cost]).toEqual([status, cost]);
    met[status]++;
  });
  fc.assert(agrees, { numRuns: 400 });
  expect(Math.min(met.optimal, met.infeasible)).toBeGreaterThan(50);
});

test('every algorithm finds the same value and cut over time, wherever it applies', () => {
  const met = {};
  const untidy = untidyNetwork({ pieces: true, infinite: true, rates: true });
  const changing = untidyNetwork({ pieces: true, infinite: true, windows: true, restrictions: true });
  const agrees = fc.property(
    fc.oneof(untidy, changing, seriesParallelNetwork()),
    fc.noBias(fc.bigInt(0n, 12n)),
    (network, horizon) => {
      const answerBy = (algorithm) => {
        const { status, value, solution } = overTime(network, { horizon, algorithm });
        return { status, value, sides: network.nodes.map((node) => solution?.sideOf(node, horizon / 2n)) };
      };
      const algorithms = ['fan-graph'];
      if (isStationary(network, horizon)) {
        algorithms.push('circulation', 'bow-graph');
        if (isSeriesParallel(stationaryProblemOf(network, horizon, new Budget()))) algorithms.push('series-parallel');
      }
      const expected = answerBy('time-expanded');
      for (const algorithm of algorithms) {
        expect(answerBy(algorithm)).toEqual(expected);
        if (expected.value > 0n) met[algorithm] = (met[algorithm] ?? 0) + 1;
      }
    },
  );
  fc.assert(agrees, { numRuns: 600 });
  expect(Object.values(met).filter((count) => count > 100)).toHaveLength(4);
});

test('a circulation is exact for a horizon and transit times beyond 2^53', () => {
  const network = networkOf(2, [
    { tail: 0, head: 1, transit: 2n ** 70n },
    { tail: 0, head: 1, transit: 1n },
  ]);
  expect(overTime(network, { horizon: 2n ** 90n, algorithm: 'circulation' }).value).toBe(2n ** 91n - 2n ** 70n + 1n);
});

test('a long path overflows no stack', () => {
  const arcs = Array.from({ length: 30_000 }, (_, tail) => ({ tail, head: tail + 1, transit: 1n }));
  expect(earliestArrival(networkOf(30_001, arcs), { horizon: 30_004 })).toMatchObject({
    algorithm: 'series-parallel',
    value: 5n,
  });
});
