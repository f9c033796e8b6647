/** Steps along a relation: by the block recursions if each pair stands together, and else by and-exists. */
import type { Bdd } from './bdd.js';
import { image, reach } from './kernel/relation.js';
import type { VariablePairs } from './variables.js';

type Direction = 'forward' | 'backward';

export function imageOf(set: Bdd, relation: Bdd, pairs: VariablePairs, direction: Direction): Bdd {
  const { manager } = set;
  const levels = manager.order[direction].get(pairs);
  if (levels !== null) {
    return manager.build((kernel) => image(kernel, set.edgeIn(manager), relation.edgeIn(manager), levels));
  }
  const before = pairs.map(([x]) => x);
  const after = pairs.map(([, y]) => y);
  return manager.scope(() => {
    if (direction === 'backward') return set.rename(pairs).andExists(relation, after);
    return set.andExists(relation, before).rename(pairs.map(([x, y]) => [y, x]));
  });
}

export function reachableFrom(set: Bdd, relation: Bdd, pairs: VariablePairs, direction: Direction): Bdd {
  const { manager } = set;
  const levels = manager.order[direction].get(pairs);
  if (levels !== null) {
    return manager.build((kernel) => reach(kernel, set.edgeIn(manager), relation.edgeIn(manager), levels));
  }
  return manager.iterate(set.or(manager.false), (reached) => {
    const more = reached.or(imageOf(reached, relation, pairs, direction));
    return more.equals(reached) ? undefined : more;
  });
}
