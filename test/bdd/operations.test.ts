import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BddError, BddManager } from '../../bdd/index.js';
import {
  ALL,
  bit,
  build,
  expectFunction,
  holds,
  managers,
  ROWS,
  table,
  tableOf,
  VARIABLES,
  variable,
  variables,
  withBit,
} from './truth-tables.js';

const variants = (row, free) =>
  ROWS.filter((other) => ALL.every((v) => free.includes(v) || bit(row, v) === bit(other, v)));

const OPERATORS = {
  false: () => false,
  true: () => true,
  first: (f) => f,
  second: (_, g) => g,
  notFirst: (f) => !f,
  notSecond: (_, g) => !g,
  and: (f, g) => f && g,
  nand: (f, g) => !(f && g),
  or: (f, g) => f || g,
  nor: (f, g) => !(f || g),
  xor: (f, g) => f !== g,
  iff: (f, g) => f === g,
  implies: (f, g) => !f || g,
  impliedBy: (f, g) => f || !g,
  less: (f, g) => !f && g,
  greater: (f, g) => f && !g,
};

describe('operations agree with truth tables, with and without a collection at every chance', () => {
  test('all sixteen binary operators and their methods', () => {
    fc.assert(
      fc.property(managers, table, table, (manager, a, b) => {
        const [f, g] = [build(manager, a), build(manager, b)];
        for (const [name, operator] of Object.entries(OPERATORS)) {
          expect(tableOf(f.apply(name, g))).toEqual(ROWS.map((row) => operator(a[row], b[row])));
        }
        for (const name of ['and', 'or', 'xor', 'iff', 'implies'])
          expect(f[name](g).equals(f.apply(name, g))).toBe(true);
        expect(f.andNot(g).equals(f.and(g.not()))).toBe(true);
      }),
    );
  });

  test('ite, also with operands that are equal or complements', () => {
    const operand = fc.tuple(fc.nat(2), fc.boolean());
    holds(fc.tuple(table, table, table), fc.tuple(operand, operand, operand), (manager, tables, operands) => {
      const [a, b, c] = operands.map(([index, negated]) => tables[index].map((value) => value !== negated));
      const result = build(manager, a).ite(build(manager, b), build(manager, c));
      expectFunction(result, (row) => (a[row] ? b[row] : c[row]));
    });
  });

  test('restrict', () => {
    holds(table, variables, fc.constantFrom(...ROWS), (manager, a, fixed, values) => {
      const result = build(manager, a).restrict(new Map(fixed.map((v) => [v, bit(values, v)])));
      expectFunction(result, (row) => a[fixed.reduce((at, v) => withBit(at, v, bit(values, v)), row)]);
    });
  });

  test('exists, forall and and-exists', () => {
    holds(table, table, variables, (manager, a, b, free) => {
      const [f, g] = [build(manager, a), build(manager, b)];
      expectFunction(f.exists(free), (row) => variants(row, free).some((other) => a[other]));
      expectFunction(f.forall(free), (row) => variants(row, free).every((other) => a[other]));
      expectFunction(f.andExists(g, free), (row) => variants(row, free).some((other) => a[other] && b[other]));
      expect(f.andExists(f, free).equals(f.exists(free))).toBe(true);
    });
  });

  test('rename is simultaneous, also onto variables in use', () => {
    const renaming = fc.uniqueArray(fc.tuple(variable, variable), { selector: ([from]) => from });
    holds(table, renaming, (manager, a, pairs) => {
      const result = build(manager, a).rename(pairs);
      expectFunction(result, (row) => a[pairs.reduce((at, [from, to]) => withBit(at, from, bit(row, to)), row)]);
    });
  });

  test('counting, picking, enumerating and the support', () => {
    holds(table, (manager, a) => {
      const f = build(manager, a);
      const satisfying = ROWS.filter((row) => a[row]);
      expect(f.satCount(VARIABLES + 100)).toBe(BigInt(satisfying.length) << 100n);
      const listed = [...f.assignments(ALL)].map((values) => ALL.reduce((row, v) => withBit(row, v, values.get(v)), 0));
      expect(listed.sort((x, y) => x - y)).toEqual(satisfying);
      expect(f.isFalse ? f.pick() : f.evaluate(f.pick())).toBe(f.isFalse ? undefined : true);
      expect(f.support()).toEqual(ALL.filter((v) => ROWS.some((row) => a[row] !== a[row ^ (1 << v)])));
    });
  });

  test('size and width count the subfunctions, up to complement', () => {
    holds(table, (manager, a) => {
      const widths = ALL.map((v) => {
        const parts = ROWS.slice(0, 2 ** v).map((top) =>
          ROWS.filter((row) => row % 2 ** v === top).map((row) => a[row]),
        );
        const testing = parts.filter((part) => part.some((value, index) => value !== part[index ^ 1]));
        return new Set(testing.map((part) => part.map((value) => value === part[0]).join())).size;
      });
      const f = build(manager, a);
      expect([f.size(), f.width()]).toEqual([widths.reduce((x, y) => x + y), Math.max(...widths)]);
    });
  });

  test('image, preimage and reachability, with pairs together or apart and with parameters', () => {
    const pairings = fc.constantFrom('01 23 45', '01 34', '12 45', '03 14 25', '10 32', '');
    const sparse = fc.tuple(table, table, table).map(([a, b, c]) => ROWS.map((row) => a[row] && b[row] && c[row]));
    holds(sparse, sparse, pairings, (manager, steps, members, text) => {
      const pairs = text
        .split(' ')
        .filter(Boolean)
        .map((pair) => [...pair].map(Number));
      const before = (row) => pairs.reduce((at, [, y]) => withBit(at, y, false), row);
      const after = (row) => before(pairs.reduce((at, [x, y]) => withBit(at, x, bit(row, y)), row));
      const start = ROWS.map((row) => members[before(row)]);
      const [set, relation] = [build(manager, start), build(manager, steps)];
      for (const [direction, step, from, to] of [
        ['forward', 'image', before, after],
        ['backward', 'preimage', after, before],
      ]) {
        const next = (now) =>
          ROWS.map((row) => ROWS.some((arc) => steps[arc] && now[from(arc)] && to(arc) === before(row)));
        const closure = ROWS.slice(0, 8).reduce((now) => next(now).map((value, row) => value || now[row]), start);
        expect(tableOf(set[step](relation, pairs))).toEqual(next(start));
        expect(tableOf(set.reachable(relation, pairs, direction))).toEqual(closure);
      }
    });
  });
});

test('reachability follows a path of 2^200 steps', () => {
  const manager = new BddManager({ maxSteps: 10 ** 6 });
  const pairs = Array.from({ length: 200 }, (_, place) => [398 - 2 * place, 399 - 2 * place]);
  const [x, y] = [0, 1].map((side) => manager.integer(pairs.map((pair) => pair[side])));
  const reached = x.equals(7n).reachable(y.equals(x.plus(1n)), pairs);
  expect(reached.equals(x.atLeast(7n))).toBe(true);
});

test.each([
  ['a count that misses a variable', (f) => f.satCount(1)],
  ['an enumeration that misses a variable', (f) => f.pick([0])],
  ['an evaluation that misses a variable', (f) => f.evaluate(new Map([[0, true]]))],
  ['a negative variable', (f) => f.exists([-1])],
  ['a fractional variable', (f) => f.manager.variable(0.5)],
  ['an unknown operator', (f) => f.apply('toString', f)],
  [
    'two new names for a variable',
    (f) =>
      f.rename([
        [0, 1],
        [0, 2],
      ]),
  ],
  ['a set over the second variable of a pair', (f) => f.image(f, [[0, 1]])],
])('%s is refused', (_, misuse) => {
  const manager = new BddManager();
  expect(() => misuse(manager.variable(0).and(manager.variable(1)))).toThrow(BddError);
});
