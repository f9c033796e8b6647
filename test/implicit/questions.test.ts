import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, maxFlow, overTime } from '../../src/index.js';
import { expandModel } from '../../src/model/list/expand.js';
import { Budget } from '../../src/problem/budget.js';
import { randomModel } from '../generators/models.js';
import { modelOf } from '../model-text.js';

function first(items, count) {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

test.each([false, true])('the answers of a solved model fit together (timed: %s)', (timed) => {
  let paths = 0;
  fc.assert(
    fc.property(randomModel({ timed }), (text) => {
      const model = modelOf(text);
      const solve = timed ? overTime : maxFlow;
      const result = solve(model, { engine: 'implicit' });
      fc.pre(result.status === 'optimal');
      const { solution } = result;
      const { nodes, sources, sinks } = expandModel(model, model.horizon, new Budget());
      const [isSource, isSink] = [sources, sinks].map((set) => (name) => set.includes(nodes.indexOf(name)));

      const arcs = [...solution.arcs()];
      for (const { from, to, step, amount } of arcs) expect(solution.flowOn(from, to, step)).toBe(amount);
      expect(arcs.reduce((sum, arc) => (isSink(arc.to) ? sum + arc.amount : sum), 0n)).toBe(result.value);

      const step = timed ? model.horizon / 2n : undefined;
      const listed = solve(model, { engine: 'explicit', algorithm: timed ? 'time-expanded' : 'dinic' }).solution;
      for (const node of nodes) expect(solution.sideOf(node, step)).toBe(listed.sideOf(node, step));

      const stops = [...solution.path()];
      expect(stops.length > 0).toBe(result.value > 0n);
      if (stops.length === 0) return;
      paths++;
      expect([isSource(stops[0].node), isSink(stops.at(-1).node)]).toEqual([true, true]);
      stops.slice(1).forEach((stop, index) => {
        const from = stops[index];
        const inTime = (arc) => !timed || (from.step <= arc.step && arc.step <= stop.step);
        expect(arcs.some((arc) => arc.from === from.node && arc.to === stop.node && inTime(arc))).toBe(true);
      });
    }),
    { numRuns: 30 },
  );
  expect(paths).toBeGreaterThan(8);
});

test('a huge flow answers without being listed, and a unit waits as long as it must', () => {
  const { solution } = overTime(
    modelOf(`node lane: 0..2^40-1, stop: 0..2
arc stop = 0 and stop' = 1 and time = 5 capacity 3 transit 2
arc stop = 1 and stop' = 2 and time = 2^50 capacity 2 transit 1
source stop = 0
sink stop = 2
horizon 2^60`),
  );
  expect(solution.flowOn('2^39,0', '2^39,1', 5n)).toBe(2n);
  expect(solution.flowOn('2^39,0', '2^39,1', 6n)).toBe(0n);
  expect([6n, 7n].map((step) => solution.sideOf('9,1', step))).toEqual(['sink', 'source']);
  expect([...solution.path()]).toEqual([
    { node: '0,0', step: 5n },
    { node: '0,1', step: 7n },
    { node: '0,2', step: 2n ** 50n + 1n },
  ]);
  expect(first(solution.arcs(), 2).map((arc) => arc.from)).toEqual(['0,0', '1,0']);
  expect(() => solution.sideOf('0,3', 0n)).toThrow(InputError);
  expect(() => solution.sideOf('0,0')).toThrow(/needs a step/);
});
