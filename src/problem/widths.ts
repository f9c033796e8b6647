import { Bdd, type BddInt } from '../../bdd/index.js';

/**
 * From the top level down, the most nodes that one of the OBDDs has there. An integer has one OBDD for each bit.
 * Levels that none of them tests are left out.
 */
export function widthByLevel(functions: readonly (Bdd | BddInt)[]): number[] {
  if (functions.length === 0) return [];
  const { manager } = functions[0];
  const widths = new Map<number, number>();
  manager.scope(() => {
    for (const bit of functions.flatMap(bitsOf)) {
      for (const [variable, count] of bit.profile()) widths.set(variable, Math.max(widths.get(variable) ?? 0, count));
    }
  });
  return manager.variableOrder().flatMap((variable) => widths.get(variable) ?? []);
}

export function widthOf(levels: readonly number[]): number {
  return levels.reduce((most, count) => Math.max(most, count), 0);
}

function bitsOf(f: Bdd | BddInt): Bdd[] {
  return f instanceof Bdd ? [f] : Array.from({ length: f.bitLength }, (_, place) => f.bit(place));
}
