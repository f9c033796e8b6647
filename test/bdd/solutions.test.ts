import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BddManager } from '../../bdd/index.js';
import { ALL, bit, build, holdsInAnyOrder, permutation, ROWS, rowOf, table, VARIABLES } from './truth-tables.js';

const rowsIn = (cube) => ROWS.filter((row) => [...cube].every(([v, value]) => bit(row, v) === value));

test.each(['cubes', 'assignments'])('%s cover a function once, though the order changes meanwhile', (method) => {
  holdsInAnyOrder(table, fc.array(permutation, { maxLength: 8 }), (manager, a, orders) => {
    const rows = [];
    let seen = 0;
    for (const cube of build(manager, a)[method]()) {
      rows.push(...rowsIn(cube));
      manager.reorder(orders[seen++] ?? []);
    }
    expect(rows.sort((r, s) => r - s)).toEqual(ROWS.filter((row) => a[row]));
  });
});

test('a cube leaves out the variables that its path skips', () => {
  const manager = new BddManager();
  const cubes = [...manager.variable(0).or(manager.variable(5)).cubes()];
  expect(cubes.map(Object.fromEntries)).toEqual([{ 0: false, 5: true }, { 0: true }]);
});

test('samples are uniform over the satisfying assignments, free variables included', () => {
  const manager = new BddManager();
  const a = ROWS.map((row) => bit(row, 0) || (bit(row, 2) && !bit(row, 5)));
  const f = build(manager, a);
  manager.reorder([5, 3, 0, 1, 4, 2]);
  const drawn = ROWS.map(() => 0);
  for (const values of f.sample(40 * 200, 1, VARIABLES)) drawn[rowOf(values)]++;
  expect(drawn.map((times) => times > 0)).toEqual(a);
  // With 39 degrees of freedom, χ² passes 73 once in a thousand times.
  expect(drawn.reduce((sum, times) => sum + (times && (times - 200) ** 2 / 200), 0)).toBeLessThan(73);
});

test('the seed decides the sample, and every one of 200 variables varies', () => {
  const f = new BddManager().variable(200);
  const samples = f.sample(40, 7, 201);
  expect(f.sample(40, 7n, 201)).toEqual(samples);
  expect(f.sample(40, 8, 201)).not.toEqual(samples);
  for (let v = 0; v <= 200; v++) expect(new Set(samples.map((values) => values.get(v))).size).toBe(v < 200 ? 2 : 1);
  expect(() => f.manager.false.sample(1, 7)).toThrow(/no assignment/);
  expect(() => f.sample(1, 0.5)).toThrow(/seed/);
});

test('the cheapest assignment is as cheap as any, with costs of either sign', () => {
  const prices = fc.array(fc.bigInt(-9n, 9n), { minLength: VARIABLES, maxLength: VARIABLES });
  holdsInAnyOrder(table, prices, (manager, a, costs) => {
    const costOf = (row) => ALL.reduce((sum, v) => (bit(row, v) ? sum + costs[v] : sum), 0n);
    const best = build(manager, a).cheapest(new Map(costs.entries()));
    const all = ROWS.filter((row) => a[row]).map(costOf);
    expect(best?.cost).toBe(all.sort((x, y) => Number(x - y))[0]);
    if (best !== undefined)
      expect([a[rowOf(best.assignment)], costOf(rowOf(best.assignment))]).toEqual([true, best.cost]);
  });
});
