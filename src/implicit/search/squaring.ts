/**
 * Iterative squaring (Sawitzki 2004): R_k holds the paths of at most 2^k arcs, and R_{k+1} = R_k ∘ R_k.
 * O(log |V|) relational products, however deep the network. The R_k can be large even where the search is shallow.
 */
import type { Bdd } from '../../../bdd/index.js';
import type { Space } from '../../problem/space.js';
import { neighbours, type SearchMethod } from './method.js';

function squared(space: Space, paths: Bdd): Bdd {
  return paths.andExists(paths.rename(space.renaming('xy', 'yz')), space.y).rename(space.renaming('z', 'y'));
}

export const squaring: SearchMethod = {
  reachable(space, arcs, start, direction) {
    return space.manager.iterate({ paths: arcs.or(space.same()), reached: start }, ({ paths, reached }) => {
      const more = neighbours(space, paths, reached, direction);
      return more.equals(reached) ? undefined : { paths: squared(space, paths), reached: more };
    }).reached;
  },

  /** Each new top bit k of d extends the balls by R_k. With any higher bit set, d is beyond every distance. */
  balls(space, arcs, start, direction, counter) {
    const { manager } = space;
    const first = { bit: 0, paths: arcs.or(space.same()), reached: start, balls: start };
    const last = manager.iterate(first, ({ bit, paths, reached, balls }) => {
      const more = neighbours(space, paths, reached, direction);
      if (more.equals(reached)) return undefined;
      const extended = manager.variable(counter.x[bit]).ite(neighbours(space, paths, balls, direction), balls);
      return { bit: bit + 1, paths: squared(space, paths), reached: more, balls: extended };
    });
    return manager.integer(counter.x.slice(last.bit)).nonZero().ite(last.reached, last.balls);
  },
};
