/** Refuses numbers that are too large, before they are computed. */
import { InputError, type Place } from '../problem/errors.js';
import { bitLength } from '../problem/integers.js';
import { LIMITS } from '../problem/limits.js';
import { binaryInterval, hull, type Interval, isPoint, magnitude, point, unaryInterval } from './intervals.js';
import type { BinaryOperator, Expression, Formula, Model } from './model.js';
import { partsOf } from './parts.js';

const SMALL_OPERANDS: Partial<Record<BinaryOperator, string>> = {
  '<<': 'shift',
  '>>': 'shift',
  '^': 'exponent',
  bit: 'index',
};

export function readDigits(digits: string, place: Place): bigint {
  if (digits.length > Math.ceil(LIMITS.constantBits * Math.log10(2))) throw tooLarge(LIMITS.constantBits, place);
  return BigInt(digits);
}

/** The values of `x operator y`, if they are within the limits. */
export function checkedInterval(operator: BinaryOperator, x: Interval, y: Interval, place: Place): Interval {
  const operand = SMALL_OPERANDS[operator];
  if (operand && y.high - y.low >= LIMITS.shiftRange) {
    throw new InputError(`this ${operand} has too wide a range; the limit is ${LIMITS.shiftRange} values`, place);
  }
  const limit = isPoint(x) && isPoint(y) ? LIMITS.constantBits : LIMITS.expressionBits;
  if (leastBits(operator, magnitude(x), y) > limit) throw tooLarge(limit, place);
  const result = binaryInterval(operator, x, y);
  if (bitLength(magnitude(result)) > limit) throw tooLarge(limit, place);
  return result;
}

/** Holds the timed rules to the limits over the steps `0..horizon`. The checker could not: an option may set the horizon. */
export function checkTimedSizes({ fields, arcs }: Model, horizon: bigint): void {
  const known = new Map<Expression | Formula, Interval>();
  const bit = { low: 0n, high: 1n };
  const visit = (term: Expression | Formula, place: Place): Interval => {
    const interval = known.get(term) ?? measure(term, place);
    known.set(term, interval);
    return interval;
  };
  const measure = (term: Expression | Formula, place: Place): Interval => {
    switch (term.kind) {
      case 'constant':
        return point(term.value);
      case 'field':
        return fields[term.index];
      case 'time':
        return { low: 0n, high: horizon };
      case 'bound':
        return term.variable;
      case 'unary':
        return unaryInterval(term.operator, visit(term.operand, place));
      case 'binary':
        return checkedInterval(term.operator, visit(term.left, place), visit(term.right, place), place);
      case 'if':
        visit(term.condition, place);
        return hull(visit(term.whenTrue, place), visit(term.whenFalse, place));
      default:
        for (const part of partsOf(term)) visit(part, place);
        return bit;
    }
  };
  for (const { timed, formula, infinite, capacity, transit, place } of arcs) {
    if (timed) for (const term of [formula, infinite, capacity, transit]) visit(term, place);
  }
}

/** A lower bound for the operators whose result can dwarf their operands. */
function leastBits(operator: BinaryOperator, size: bigint, y: Interval): number {
  if (size === 0n) return 0;
  if (operator === '<<') return Number(y.high);
  if (operator === '>>') return Number(-y.low);
  return operator === '^' && size > 1n ? (bitLength(size) - 1) * Number(y.high) : 0;
}

function tooLarge(bits: number, place: Place): InputError {
  return new InputError(`this number is too large; the limit is ${bits} bits`, place);
}
