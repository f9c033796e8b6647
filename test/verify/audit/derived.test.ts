import { expect, test } from 'vitest';
import { rulesOf } from '../../../src/api/input/rules.js';
import { reduceShipment } from '../../../src/api/input/shipment.js';
import { parseModel } from '../../../src/model/syntax/parse.js';
import { Budget } from '../../../src/problem/budget.js';
import { withoutTimeLimit, withTerminalNodes } from '../../../src/verify/audit/derived.js';
import { Lookup } from '../../../src/verify/audit/lookup.js';

const ROAD = "node v: -1..3 where v != 2\narc v' = v + 1 capacity v + 1 transit 1\nsource v = 1\nsink v = 3";
const POINTS = [-2n, -1n, 0n, 1n, 2n, 3n, 7n].flatMap((node) => [-1n, 0n, 1n, 2n].map((side) => [node, side]));

test.each([
  ['demands', 'supply v <= 0 amount v + 2\nsupply v = 3 amount -4\nsupply v = 2 amount 9\nsupply v = 1 amount 1', 2n],
  ['a demand elsewhere than at the sink', 'supply v = 3 amount 1\nsupply v = 0 amount -1', 2n],
  ['an evacuation', 'supply v >= 0 amount 1', 2n],
  ['no limit on time', 'supply v = 0 amount 1\nsupply v = 3 amount -1', undefined],
])('the definition and the OBDDs of a shipment with %s agree at every point', (kind, supplies, horizon) => {
  const model = parseModel(`${ROAD}\n${supplies}`);
  const network = reduceShipment({ model, budget: new Budget() }).networkFor(horizon);
  const plain = rulesOf(model).define(horizon);
  const definition = withTerminalNodes(
    horizon ? plain : withoutTimeLimit(plain),
    horizon ?? 0n,
    kind === 'an evacuation',
  );
  const lookup = new Lookup(network);
  expect(definition.ruleCount).toBe(network.rules.length);
  expect(POINTS.map((point) => definition.roleOf(point))).toEqual(POINTS.map((point) => lookup.roleOf(point)));
  const steps = horizon ? [0n, horizon] : [0n];
  const places = POINTS.flatMap((tail) => POINTS.flatMap((head) => steps.map((step) => ({ tail, head, step }))));
  const arcsOf = (source, rule) =>
    places.flatMap((place) => {
      const arc = source.arcAt(rule, place);
      return arc === 'no arc' ? [] : { ...place, capacity: arc.capacity, transit: horizon && arc.transit };
    });
  for (const rule of network.rules.keys()) expect(arcsOf(definition, rule)).toEqual(arcsOf(lookup, rule));
});

const arc = { tail: [4n], head: [5n], step: 1n };
const own = {
  ruleCount: 1,
  roleOf: () => 'an inner node',
  supplyOf: () => 'undecided',
  arcAt: () => 'undecided',
  drawPoints: () => [[4n]],
  drawArcs: () => [arc],
  drawArcsFrom: () => [arc],
};
const between = { tail: [4n, 0n], head: [5n, 0n], step: 1n };
const giving = { tail: [4n, 1n], head: [4n, 0n], step: 0n };
const taking = { tail: [4n, 0n], head: [4n, 1n], step: 9n };

test("draws the model's arcs and those of its terminals", () => {
  const definition = withTerminalNodes(own, 9n, false);
  expect(definition.drawPoints()).toEqual([giving.head, giving.tail]);
  for (const [rule, drawn] of [between, giving, taking].entries()) {
    expect(definition.drawArcs(rule)).toEqual([drawn]);
    expect(definition.drawArcsFrom(rule, drawn.tail, 1n)).toEqual([drawn]);
  }
});

test('leaves undecided what the model does', () => {
  expect(withoutTimeLimit(own).arcAt(0, arc)).toBe('undecided');
  for (const unsure of [own, { ...own, roleOf: () => 'undecided', supplyOf: () => 1n }]) {
    const definition = withTerminalNodes(unsure, 9n, false);
    expect([definition.roleOf(giving.tail), definition.arcAt(1, giving)]).toEqual(['undecided', 'undecided']);
  }
  expect(withTerminalNodes({ ...own, roleOf: () => 'undecided' }, 9n, false).roleOf(giving.head)).toBe('undecided');
});

test('an exit of an evacuation hides no demand, and no supply that is undecided', () => {
  const rolesAt = (point) =>
    [1n, 0n, -1n, 'undecided'].map((supply) =>
      withTerminalNodes({ ...own, roleOf: () => 'a sink', supplyOf: () => supply }, 9n, true).roleOf(point),
    );
  expect(rolesAt(giving.tail)).toEqual(['an inner node', 'an inner node', 'a sink', 'undecided']);
  expect(rolesAt(giving.head)).toEqual(['a sink', 'a sink', 'an inner node', 'undecided']);
});
