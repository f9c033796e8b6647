import { expect, test } from 'vitest';
import { arrange, BddManager, readDddmp, writeDddmp, writeDot } from '../../bdd/index.js';
import { build, expectFunction, holds, ROWS, table, variables } from './truth-tables.js';

const COUNT = 20_000;
const range = (length) => Array.from({ length }, (_, index) => index);
const EVERY = range(COUNT);
const EVEN = EVERY.filter((v) => v % 2 === 0);
const ODD = EVEN.map((v) => v + 1);
const PAIRS = EVEN.map((v) => [v, v + 1]);

const manager = new BddManager();
const chain = (list, operator, last) => list.reduceRight((rest, v) => manager.variable(v)[operator](rest), last);
const all = (list) => chain(list, 'and', manager.true);
const parity = (list) => chain(list, 'xor', manager.false);
const same = (f, g) => expect(f.equals(g)).toBe(true);

test('and, xor and ite work on 20,000 variables', () => {
  same(all(EVEN).and(all(ODD)), all(EVERY));
  same(parity(EVEN).xor(parity(ODD)), parity(EVERY));
  const half = 2n ** BigInt(COUNT / 2);
  expect(all(EVEN).ite(parity(ODD), all(ODD)).satCount(COUNT)).toBe(half / 2n + half - 1n);
});

test('quantification and substitution work on 20,000 variables', () => {
  same(all(EVERY).exists(ODD), all(EVEN));
  same(all(EVERY).not().forall(ODD), all(EVEN).not());
  same(parity(EVERY).andExists(all(ODD), ODD), parity(EVEN));
  same(parity(EVEN).rename(PAIRS), parity(ODD));
  same(parity(EVERY).restrict(new Map(ODD.map((v) => [v, true]))), parity(EVEN));
  same(all(EVEN).compose(COUNT - 2, all(ODD)), all(EVERY.toSpliced(-2, 1)));
  same(parity(EVERY).substitute(new Map(ODD.map((v) => [v, manager.false]))), parity(EVEN));
});

test('images and reachability work on 20,000 variables', () => {
  const flip = EVEN.reduceRight(
    (rest, v) =>
      manager
        .variable(v)
        .xor(manager.variable(v + 1))
        .and(rest),
    manager.true,
  );
  const none = manager.cube(new Map(EVEN.map((v) => [v, false])));
  same(none.image(flip, PAIRS), all(EVEN));
  same(none.reachable(flip, PAIRS, 'backward'), none.or(all(EVEN)));
});

test('comparison and addition work on 20,000 variables', () => {
  const [x, y] = [manager.integer([parity(EVEN)]), manager.integer([parity(ODD)])];
  same(x.plus(y).plus(y).equals(3n), parity(EVEN).and(parity(ODD)));
  const both = parity(EVEN).and(parity(ODD));
  const [a, b] = [manager.integer([parity(EVEN), all(ODD)]), manager.integer([parity(ODD), all(EVEN)])];
  same(a.plus(b).bit(1), both.xor(all(ODD)).xor(all(EVEN)));
  same(a.lessThan(b), all(ODD).xor(all(EVEN)).ite(all(EVEN), x.lessThan(y)));
  same(x.lessThan(y), parity(ODD).andNot(parity(EVEN)));
});

test('solutions, files and sifting work on 20,000 variables', () => {
  const f = parity(EVERY);
  expect(f.evaluate(f.pick()) && f.evaluate(f.sample(1, 1)[0])).toBe(true);
  expect(f.cheapest(new Map(EVERY.map((v) => [v, BigInt(v + 3)]))).cost).toBe(3n);
  expect(writeDot([f])).toContain('label="19999"');
  const other = new BddManager();
  const [copy] = readDddmp(other, writeDddmp([f])).functions;
  other.sift();
  expect(copy.size()).toBe(COUNT);
});

test('what cannot go so deep says so, and the manager goes on', () => {
  const f = parity(EVERY);
  for (const operation of [
    () => f.constrain(all(ODD)),
    () => f.simplify(all(ODD)),
    () => manager.integer([f]).sum(ODD),
  ]) {
    expect(operation).toThrow(expect.objectContaining({ name: 'BddLimitError', resource: 'depth' }));
  }
  same(f.xor(parity(ODD)), parity(EVEN));
});

test('below the depth at which the call stack is left, operations agree with truth tables', () => {
  const above = range(1998).map((v) => v + 6);
  const values = new Map(above.map((v) => [v, true]));
  const manager = new BddManager();
  manager.reorder([...above, ...range(6)]);
  const stem = manager.cube(values);
  holds(table, table, table, variables, (_, a, b, c, bound) => {
    manager.scope(() => {
      const [f, g, h] = [a, b, c].map((rows) => build(manager, rows).and(stem));
      const mask = bound.reduce((bits, v) => bits | (1 << v), 0);
      expectFunction(f.ite(g, h).restrict(values), (row) => (a[row] ? b[row] : c[row]));
      expectFunction(f.xor(g).restrict(values), (row) => a[row] !== b[row]);
      expectFunction(f.andExists(g, bound).restrict(values), (row) =>
        ROWS.some((r) => ((r ^ row) & ~mask) === 0 && a[r] && b[r]),
      );
    });
  });
});

test('the deepest recursion leaves a third of the call stack to the caller', () => {
  const [x, y] = arrange([1990, 1990]);
  const fresh = new BddManager();
  const next = fresh.threshold(
    [
      { variables: y, weight: 1n },
      { variables: x, weight: -1n },
    ],
    1n,
  );
  const start = fresh.cube(new Map(x.map((v) => [v, false])));
  const below = (frames) =>
    frames === 0
      ? start.reachable(
          next,
          x.map((v, place) => [v, y[place]]),
        )
      : [below(frames - 1)][0];
  expect(below(3000).isTrue).toBe(true);
});
