import type { Bdd } from 'tacit-flow/bdd';

/**
 * The width of the complete OBDD, which the paper's bounds speak of: the most subfunctions on one level. Unlike
 * `width()`, it counts those that skip the level, and a function apart from its complement.
 */
export function completeWidth(f: Bdd): number {
  const { manager } = f;
  const order = manager.variableOrder();
  return manager.scope(() => {
    let [level, widest] = [[f], 1];
    for (const variable of order) {
      const cofactors = level.flatMap((g) => [false, true].map((value) => g.restrict(new Map([[variable, value]]))));
      level = cofactors.filter((g, index) => cofactors.findIndex((other) => other.equals(g)) === index);
      widest = Math.max(widest, level.length);
    }
    return widest;
  });
}
