import { expect, test, vi } from 'vitest';
import { BddManager } from '../../../bdd/index.js';
import { rulesOf } from '../../../src/api/input/rules.js';
import { encodeModel } from '../../../src/model/encode/model.js';
import { parseModel } from '../../../src/model/syntax/parse.js';
import { Budget } from '../../../src/problem/budget.js';
import { audit } from '../../../src/verify/audit/audit.js';
import { Lookup } from '../../../src/verify/audit/lookup.js';

// Whatever matters is one among a billion, so that no draw meets it by chance.
const model = parseModel(`node x: 0..10^9
arc x = 10 and x' = 20 and time = 1
arc x = 30 and x' = 40 and time = 8 or x >= 1000 and x' = x
source x = 50
sink x = 60`);
const network = encodeModel(new BddManager(), model, { horizon: 9n, budget: new Budget() });
const own = rulesOf(model).define(9n);
const node = network.space.valueOf(network.space.coordinates[0], 'x');
const place = (tail, head, step) => ({ tail: [tail], head: [head], step });
const focus = { nodes: [node.equals(70n)], arcs: [[], [network.rules[1].arcs.and(node.equals(30n))]] };
const drawn = {
  ...own,
  drawPoints: () => [[80n]],
  drawArcs: (rule) => [place(100n + 100n * BigInt(rule), 300n, 4n)],
  drawArcsFrom: (_, [tail], step) => [place(tail, 500n, step)],
};
const auditing =
  (changes, encoded = network) =>
  () =>
    audit(encoded, { ...drawn, ...changes }, focus);

test('passes what agrees, or what the rules leave undecided', () => {
  expect(auditing({})).not.toThrow();
  expect(auditing({ roleOf: () => 'undecided', arcAt: () => 'undecided' })).not.toThrow();
  for (const ruleCount of [1, 3]) expect(auditing({ ruleCount })).toThrow(/rules are encoded/);
});

test('looks at the terminals, the focus, the ends of arcs and the drawn points, and at the neighbours of a point', () => {
  for (const wrong of [10n, 20n, 30n, 40n, 49n, 50n, 51n, 60n, 70n, 80n, 100n, 200n]) {
    const roleOf = (point) => (point[0] === wrong ? 'no node' : own.roleOf(point));
    expect(auditing({ roleOf })).toThrow(`make ${wrong} no node`);
  }
});

test.each([
  [0, 10n, 20n, 1n],
  [0, 9n, 19n, 1n],
  [0, 11n, 21n, 1n],
  [0, 10n, 20n, 0n],
  [1, 30n, 40n, 9n],
  [0, 10n, 500n],
  [0, 50n, 500n],
  [1, 50n, 500n],
  [0, 80n, 500n],
])('looks at rule %d from %d to %d', (rule, tail, head, step) => {
  const arcAt = (index, arc) =>
    index === rule && arc.tail[0] === tail && arc.head[0] === head && arc.step === (step ?? arc.step)
      ? { capacity: 7n, transit: 0n }
      : own.arcAt(index, arc);
  expect(auditing({ arcAt })).toThrow(/gives capacity 7/);
});

test('asks nothing about a step outside the horizon', () => {
  const arcAt = (rule, arc) => (arc.step < 0n || arc.step > 9n ? { capacity: 7n, transit: 0n } : own.arcAt(rule, arc));
  expect(auditing({ arcAt, drawArcs: () => [place(1n, 2n, 0n), place(1n, 2n, 9n)] })).not.toThrow();
});

test('lets only a network that may be trimmed leave out a node with its arcs, and never a source', () => {
  const without = (missing) => ({
    ...network,
    nodes: network.nodes.andNot(node.equals(missing)),
    sources: network.sources.andNot(node.equals(missing)),
    rules: network.rules.map((rule) => ({ ...rule, arcs: rule.arcs.andNot(node.equals(missing)) })),
  });
  const trimmed = { mayBeTrimmed: true, drawPoints: () => [[50n]], drawArcs: () => [place(10n, 20n, 1n)] };
  expect(auditing(trimmed, without(10n))).not.toThrow();
  expect(auditing({ ...trimmed, mayBeTrimmed: false }, without(10n))).toThrow(/make it no node/);
  expect(auditing(trimmed, without(50n))).toThrow(/make 50 a source/);
  expect(auditing(trimmed, { ...without(10n), nodes: network.nodes })).toThrow(/OBDDs give no arc/);
  expect(auditing(trimmed, { ...without(10n), rules: network.rules })).not.toThrow();
  const lacking = { ...trimmed, arcAt: (rule, arc) => (arc.tail[0] === 10n ? 'no arc' : own.arcAt(rule, arc)) };
  expect(auditing(lacking, { ...without(10n), rules: network.rules })).toThrow(/gives no arc/);
});

test('only a node on the frontier may lack its arcs', () => {
  const rules = network.rules.map((rule) => ({ ...rule, arcs: rule.arcs.andNot(node.equals(10n)) }));
  const exploredUpTo = (frontier) =>
    auditing({ drawArcs: () => [place(10n, 20n, 1n)] }, { ...network, rules, frontier });
  expect(exploredUpTo(node.equals(10n))).not.toThrow();
  expect(exploredUpTo(node.equals(11n))).toThrow(/OBDDs give no arc/);
  expect(new Lookup({ ...network, frontier: network.space.manager.true }).isOnFrontier([2n ** 40n])).toBe(false);
});

test('a terminal that is no node, or of both kinds, has no role', () => {
  for (const changes of [{ nodes: node.equals(0n) }, { sinks: network.sources }]) {
    expect(new Lookup({ ...network, ...changes }).roleOf([50n])).toBe('a misplaced terminal');
  }
});

test('a corner goes farthest in every coordinate and in time', () => {
  const lookup = new Lookup(network);
  const step = network.space.valueOf(network.time.clock, 'x');
  const box = node.atLeast(5n).and(node.atMost(8n)).and(step.atLeast(3n)).and(step.atMost(4n));
  expect(lookup.arcOf(lookup.cornerOf(box, () => true))).toMatchObject({ tail: [8n], step: 4n });
  expect(lookup.arcOf(lookup.cornerOf(box, () => false))).toMatchObject({ tail: [5n], step: 3n });
});

test('a corner heeds the lowest and the highest bit', () => {
  const lookup = new Lookup(network);
  for (const ends of [
    [4n, 5n],
    [1n, 2n ** 29n],
  ]) {
    const both = node.equals(ends[0]).or(node.equals(ends[1]));
    expect([false, true].map((isUp) => lookup.arcOf(lookup.cornerOf(both, () => isUp)).tail[0])).toEqual(ends);
  }
  expect(lookup.arcVariables).toEqual([...network.space.xy, ...network.time.clock.x]);
});

test('draws no arc of the focus from after the horizon', () => {
  const late = network.space.valueOf(network.time.clock, 'x').greaterThan(9n);
  const arcAt = vi.fn(own.arcAt);
  audit(network, { ...drawn, arcAt }, { nodes: [], arcs: [[late], []] });
  expect(arcAt.mock.calls.filter(([, { step }]) => step > 9n)).toEqual([]);
});

/** What the audit of a static plane with the given rules asks its definition, which draws nothing itself. */
function questionsAbout(rules, steps = 0) {
  const plane = parseModel(`node x: 0..10^9, y: 0..10^9\n${rules}\nsource x = 50 and y = 50\nsink x = 60 and y = 60`);
  const encoded = encodeModel(new BddManager(), plane, { budget: new Budget() });
  const defined = rulesOf(plane).define(undefined);
  const [drawPoints, drawArcsFrom, roleOf, arcAt] = [() => [], () => [], defined.roleOf, defined.arcAt].map((answer) =>
    vi.fn(answer),
  );
  const { manager } = encoded.space;
  Object.defineProperty(manager, 'statistics', { value: { ...manager.statistics, steps } });
  const spied = { ...defined, drawPoints, drawArcs: () => [], drawArcsFrom, roleOf, arcAt };
  audit(encoded, spied, { nodes: [], arcs: encoded.rules.map(() => []) });
  return {
    rounds: drawPoints.mock.calls.length,
    rules: drawArcsFrom.mock.calls.map(([rule]) => rule),
    points: roleOf.mock.calls.map(([point]) => point),
    tails: arcAt.mock.calls.map(([, { tail }]) => tail),
  };
}

test('draws both a corner and a point from the inside, of the nodes and of the arcs', () => {
  const isEnd = (value) => value === 0n || value === 10n ** 9n;
  for (const points of [questionsAbout('arc false').points, questionsAbout("arc x' = x").tails]) {
    expect(points.some((point) => point.every(isEnd))).toBe(true);
    expect(points.some((point) => point.every((value) => value > 1000n && value < 10n ** 9n - 1n))).toBe(true);
  }
});

test('moves one coordinate at a time, seeks two different rules at a tail, and draws more after more work', () => {
  const { points, rules, rounds } = questionsAbout('arc false\n'.repeat(3), 3_000_000);
  expect(points.some(([x, y]) => x + y === 101n)).toBe(true);
  expect(new Set(rules).size).toBe(3);
  for (let at = 0; at < rules.length; at += 2) expect(rules[at + 1]).toBe((rules[at] + 1) % 3);
  expect(rounds).toBeGreaterThan(questionsAbout('arc false').rounds);
  expect(questionsAbout('arc false').rounds).toBeGreaterThan(1);
});

test.each(['nodes', 'tails', 'heads'])('bits that are no digits are rejected among the %s', (where) => {
  const rows = parseModel("node x: 0..99999\narc x' = x + 1 and x mod 100 = 0");
  const encoded = encodeModel(new BddManager(), rows, { budget: new Budget() });
  const { space, nodes } = encoded;
  const is = (copy, high, low) => space.manager.cube(space.at(copy, [high, low]));
  // Read as numbers, these are the node 104 and the arc from 100 to 101.
  const arc = where === 'tails' ? is('x', 0n, 100n).and(is('y', 1n, 1n)) : is('x', 1n, 0n).and(is('y', 0n, 101n));
  const focus = where === 'nodes' ? { nodes: [is('x', 0n, 104n)], arcs: [[]] } : { nodes: [nodes], arcs: [[arc]] };
  expect(() => audit(encoded, rulesOf(rows).define(undefined), focus)).toThrow(/a second node 10[014]/);
});

test('supplies are compared at the nodes, where evaluation can tell', () => {
  const towns = parseModel('node x: 0..3 where x != 2\nsupply x > 0 amount 5');
  const encoded = encodeModel(new BddManager(), towns, { budget: new Budget(), hasCosts: true });
  const defined = { ...rulesOf(towns).define(undefined), drawPoints: () => [[0n], [1n], [2n], [3n]] };
  const withSupply = (supplyOf) => () => audit(encoded, { ...defined, supplyOf }, { nodes: [], arcs: [] });
  expect(withSupply(([x]) => (x > 0n ? 5n : 0n))).not.toThrow();
  expect(withSupply(() => 'undecided')).not.toThrow();
  expect(withSupply(() => 5n)).toThrow('the rules give 0 the supply 5, but the OBDDs give 0');
});
