import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maxFlow } from '../../src/index.js';
import { approximate } from '../../src/model/approximation.js';
import { chooseBorders } from '../../src/model/borders.js';
import { expandModel } from '../../src/model/list/expand.js';
import { Budget } from '../../src/problem/budget.js';
import { modelOf } from '../model-text.js';
import { runs } from '../runs.js';

const HORIZON = 2n;
const budget = new Budget();
const written = (write, ...parts) => fc.tuple(...parts).map((drawn) => write(...drawn));

/** Formulas and quantities, never negative, in which plain terms and wide ones are mixed. */
function termsOver(names, depth) {
  const name = fc.constantFrom(...names);
  const wide = fc.oneof(
    written((a, b) => `((71 * ${a} + 2) * (67 * ${b} + 1) mod 5)`, name, name),
    written((a, b) => `((9001 * ${a} + ${b}) mod 67 div 20)`, name, name),
    written((a) => `(9001 * ${a} div 67 mod 4)`, name),
    written((a) => `((70 * ${a} + 1) ^ 2 mod 3)`, name),
  );
  const number = fc.oneof(name, name, wide);
  const comparison = written((...parts) => parts.join(' '), number, fc.constantFrom('<', '!=', '>=', '!='), name);
  if (depth === 0) return { formula: comparison, quantity: number };
  const { formula, quantity } = termsOver(names, depth - 1);
  const bound = termsOver([...names, `k${depth}`], depth - 1).formula;
  const choice = (branch) =>
    written((...parts) => `(if ${parts[0]} then ${parts[1]} else ${parts[2]})`, formula, branch, branch);
  return {
    formula: fc.oneof(
      formula,
      written((inner) => `not (${inner})`, formula),
      written((...parts) => `(${parts.join(' ')})`, formula, fc.constantFrom('and', 'or', 'or'), formula),
      written((word, body) => `(${word} k${depth}: 0..2, ${body})`, fc.constantFrom('exists', 'forall'), bound),
      choice(formula),
    ),
    quantity: fc.oneof(
      quantity,
      choice(quantity),
      written((a, b) => `abs(${a} - ${b})`, quantity, quantity),
    ),
  };
}

const [onNodes, onArcs] = [termsOver(['x', 'y'], 1), termsOver(['x', 'y', "x'", 'time'], 2)];
const models = written(
  (where, source, sink, arcs, infinite, capacity, transit) => `node x: 0..2, y: 0..2 where y > 0 or ${where}
arc x' = x + 1 or ${arcs} capacity if y = 1 and ${infinite} then inf else 1 + ${capacity} transit ${transit}
source x = 0 and ${source}
sink x = 2 and ${sink}`,
  ...[onNodes, onNodes, onNodes, onArcs, onArcs].map(({ formula }) => formula),
  onArcs.quantity,
  onArcs.quantity,
);

function listed(model) {
  const { nodes, sources, sinks, arcs } = expandModel(model, HORIZON, budget);
  const atSteps = arcs.flatMap((arc) =>
    [0n, 1n, 2n]
      .filter((step) => !arc.open || (arc.open[0] <= step && step <= arc.open[1]))
      .map((step) => [`${nodes[arc.tail]} ${nodes[arc.head]} ${step}`, arc]),
  );
  const [from, to] = [sources, sinks].map((terminals) => terminals.map((node) => nodes[node]));
  return { nodes: [...nodes], sources: from, sinks: to, arcs: new Map(atSteps) };
}

/** In which respects `outer` has more. It may have less in none. */
function* gains(inner, outer) {
  for (const part of ['nodes', 'sources', 'sinks']) {
    expect(inner[part].filter((node) => !outer[part].includes(node))).toEqual([]);
    if (inner[part].length < outer[part].length) yield part;
  }
  for (const [place, { capacity }] of outer.arcs) if (!inner.arcs.has(place)) yield capacity === 'inf' ? 'inf' : 'arcs';
  const sizeOf = ({ capacity }) => (capacity === 'inf' ? Infinity : capacity);
  for (const [place, arc] of inner.arcs) {
    const other = outer.arcs.get(place);
    if (!other || sizeOf(other) < sizeOf(arc) || other.transit > arc.transit) expect.fail(`the arc ${place} is worse`);
    if (sizeOf(other) > sizeOf(arc)) yield other.capacity === 'inf' ? 'inf' : 'capacity';
    if (other.transit < arc.transit) yield 'transit';
  }
}

const cells = fc.array(fc.subarray([1n, 2n]), { minLength: 2, maxLength: 2 });

test.each([
  ['without cells', fc.constant(undefined)],
  ['on any cells', cells],
])('%s, a narrower model lies within the model, and that within a wider one, arc by arc', (_, grids) => {
  const seen = { narrower: new Set(), wider: new Set() };
  fc.assert(
    fc.property(models, grids, fc.constantFrom(false, false, true), (text, borders, keepsNodes) => {
      const model = modelOf(text);
      const real = listed(model);
      for (const side of ['narrower', 'wider']) {
        const other = listed(
          approximate(model, { encodedTo: HORIZON, approximation: side, borders }, keepsNodes, budget) ?? model,
        );
        for (const gain of side === 'wider' ? gains(real, other) : gains(other, real)) seen[side].add(gain);
        if (keepsNodes) expect({ ...other, arcs: undefined }).toEqual({ ...real, arcs: undefined });
      }
    }),
    { numRuns: runs(25), unbiased: true },
  );
  const all = new Set(['nodes', 'sources', 'sinks', 'arcs', 'inf', 'capacity', 'transit']);
  expect(seen).toEqual({ narrower: all, wider: all });
});

const withCapacity = (capacity) => modelOf(`node x: 0..10^6, y: 0..64, z: 0..65\narc x' = x + 1 capacity ${capacity}`);

test.each([
  ['x * z', true],
  ['x * y', false],
  ['x * 65', true],
  ['x * 63 * 1024', false],
  ['x mod 65', true],
  ['x div 65', true],
  ['x mod 1024', false],
  ['z * 2 mod 65', false],
  ['z ^ 2', true],
  ['y ^ 2', false],
  ['2 ^ z', false],
  ['time * x', true],
])('saved solutions rest on whether %s is replaced', (capacity, isReplaced) => {
  expect(
    approximate(withCapacity(capacity), { encodedTo: 99n, approximation: 'wider' }, false, budget) !== undefined,
  ).toBe(isReplaced);
});

test('a quantity that may be negative is not replaced, as that would hide the fault', () => {
  for (const side of ['narrower', 'wider'])
    expect(approximate(withCapacity('x * z - 1'), { approximation: side }, false, budget)).toBeUndefined();
});

test.each([
  ['x + z < 70', true],
  ['x + y < 70', false],
  ['x * x < 70', true],
  ['x mod 1000 < 70', false],
  ["abs(x' - x) + abs(z' - z) = 1", false],
])('saved solutions rest on whether %s becomes a staircase', (condition, isReplaced) => {
  const model = withCapacity(`1\narc x' > x and z' >= z and ${condition}`);
  expect(approximate(model, { approximation: 'wider', borders: [] }, false, budget) !== undefined).toBe(isReplaced);
});

const GRID = "arc abs(x' - x) + abs(y' - y) = 1 capacity if y > 40 then 3 else 2";

test.each([
  ['a round hole', `where (x - 35) ^ 2 + (y - 30) * (y - 30) > 300\n${GRID}\nsource x = 0\nsink x = 70`],
  ['a round source', `\n${GRID}\nsource (x - 35) ^ 2 + 2 * (y - 25) ^ 2 < 300\nsink x = 70`],
  ['a slanted neck', `where 30 * abs(y - 35) <= 20 * abs(x - 9) + 300\n${GRID}\nsource x = 0\nsink x = 70`],
])('on the chosen cells, %s has the same maximum flow as its two staircases', (_, rules) => {
  const model = modelOf(`node x: 0..70, y: 0..70 ${rules}`);
  const borders = chooseBorders(model, 0n, budget);
  const [real, ...others] = [
    model,
    ...['wider', 'narrower'].map((approximation) => approximate(model, { approximation, borders }, false, budget)),
  ].map((problem) => maxFlow(problem, { engine: 'explicit' }).value);
  expect(others).toEqual([real, real]);
});
