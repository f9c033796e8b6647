/** The definition of a model's network: every pair of nodes at every step. It shares no code with the expansion. */
import type { Expression, Formula, Model, Variable } from '../../src/model/model.js';

interface Point {
  tail: bigint[];
  head?: bigint[];
  time?: bigint;
  bound?: Map<Variable, bigint>;
}

export const valuesOf = ({ low, high }) => Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
const floor = (x, y) => x / y - (x % y < 0n ? 1n : 0n);
const shift = (x, y) => (y < 0n ? floor(x, 2n ** -y) : x * 2n ** y);
const ones = (x) => (x < 0n ? ones(-x) : x === 0n ? 0n : (x % 2n) + ones(x / 2n));

const OPERATORS = {
  negate: (x) => -x,
  abs: (x) => (x < 0n ? -x : x),
  popcount: ones,
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  div: floor,
  mod: (x, y) => x - y * floor(x, y),
  '^': (x, y) => (y < 0n ? 0n : x ** y),
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  xor: (x, y) => x ^ y,
  '<<': shift,
  '>>': (x, y) => shift(x, -y),
  min: (x, y) => (x - y < 0n ? x : y),
  max: (x, y) => (x - y < 0n ? y : x),
  bit: (x, y) => (y < 0n ? 0n : shift(x, -y) & 1n),
  '=': (x, y) => x === y,
  '!=': (x, y) => x !== y,
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
};

function evaluate(term: Expression | Formula, at: Point) {
  switch (term.kind) {
    case 'constant':
    case 'truth':
      return term.value;
    case 'field':
      return (term.primed ? at.head : at.tail)[term.index];
    case 'time':
      return at.time;
    case 'bound':
      return at.bound.get(term.variable);
    case 'unary':
      return OPERATORS[term.operator](evaluate(term.operand, at));
    case 'binary':
    case 'compare':
      return OPERATORS[term.operator](evaluate(term.left, at), evaluate(term.right, at));
    case 'if':
      return evaluate(evaluate(term.condition, at) ? term.whenTrue : term.whenFalse, at);
    case 'not':
      return !evaluate(term.operand, at);
    case 'and':
      return evaluate(term.left, at) && evaluate(term.right, at);
    case 'or':
      return evaluate(term.left, at) || evaluate(term.right, at);
    default:
      return valuesOf(term.variable)[term.kind === 'exists' ? 'some' : 'every']((value) =>
        evaluate(term.body, { ...at, bound: new Map(at.bound).set(term.variable, value) }),
      );
  }
}

export function expandNaively(model: Model) {
  const nodes = model.fields
    .reduce((prefixes, field) => prefixes.flatMap((prefix) => valuesOf(field).map((value) => [...prefix, value])), [[]])
    .filter((tail) => evaluate(model.where, { tail }));
  const arcs = [];
  for (const rule of model.arcs) {
    for (const [tail, from] of nodes.entries()) {
      for (const [head, to] of nodes.entries()) {
        if (rule.moves.some((moves, field) => !moves && from[field] !== to[field])) continue;
        let last;
        for (const time of valuesOf({ low: 0n, high: rule.timed ? model.horizon : 0n })) {
          const value = (term) => evaluate(term, { tail: from, head: to, time });
          if (!value(rule.formula)) continue;
          const [capacity, transit] = [value(rule.infinite) ? 'inf' : value(rule.capacity), value(rule.transit)];
          if (last?.open[1] === time - 1n && last.capacity === capacity && last.transit === transit) {
            last.open[1] = time;
          } else {
            last = {
              tail,
              head,
              capacity,
              transit,
              cost: value(rule.cost),
              lower: 0n,
              open: rule.timed ? [time, time] : undefined,
            };
            arcs.push(last);
          }
        }
      }
    }
  }
  const members = (rules) =>
    nodes.flatMap((tail, node) => (rules.some(({ formula }) => evaluate(formula, { tail })) ? node : []));
  return {
    nodes: nodes.map((node) => node.join(',')),
    arcs,
    sources: members(model.sources),
    sinks: members(model.sinks),
  };
}
