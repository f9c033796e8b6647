import type { Expression, Formula } from './model.js';

/** The expressions and formulas directly inside one. */
export function partsOf(term: Expression | Formula): (Expression | Formula)[] {
  if ('left' in term) return [term.left, term.right];
  if ('operand' in term) return [term.operand];
  if ('body' in term) return [term.body];
  return term.kind === 'if' ? [term.condition, term.whenTrue, term.whenFalse] : [];
}
