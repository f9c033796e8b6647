import { expect, test } from 'vitest';
import { maxFlow, minCost, readProblem } from '../../src/index.js';
import { amended, columnsOf } from '../../src/problem/arc-columns.js';
import { fromFloat } from '../../src/problem/shared-integers.js';

const read = () => readProblem('p min 2 1\nn 1 2\nn 2 -2\na 1 2 1 5 3');

test('a copy of a network with other arcs is solved with those', () => {
  const network = read();
  const changed = { ...network, arcs: network.arcs.map((arc) => ({ ...arc, capacity: 9n, cost: 4n })) };
  expect([minCost(network).cost, minCost(changed).cost]).toEqual([6n, 8n]);
  expect(maxFlow(changed, { sources: [1], sinks: [2] }).value).toBe(9n);
});

test('amending a network keeps its columns and all else', () => {
  const network = read();
  const changed = amended(network, { sources: [0] });
  expect(columnsOf(changed)).toBe(columnsOf(network));
  expect(changed).toEqual({ ...network, sources: [0] });
});

test('numbers that share a slot keep their values', () => {
  const values = [0, 2 ** 16, 0, -(2 ** 16), 2 ** 32, 1, 2 ** 53 - 2 ** 16 + 1, 1, -1, 2 ** 16 - 1];
  expect(values.map(fromFloat)).toEqual(values.map(BigInt));
});
