/** One step for each layer: cheap while the network is shallow, whatever its shape. */
import { neighbours, type SearchMethod } from './method.js';

export const breadthFirst: SearchMethod = {
  reachable(space, arcs, start, direction) {
    return space.manager.iterate(start, (reached) => {
      const more = reached.or(neighbours(space, arcs, reached, direction));
      return more.equals(reached) ? undefined : more;
    });
  },

  balls(space, arcs, start, direction, counter) {
    const distance = space.valueOf(counter, 'x');
    return space.manager.iterate({ radius: 1n, reached: start, balls: start }, ({ radius, reached, balls }) => {
      const more = reached.or(neighbours(space, arcs, reached, direction));
      if (more.equals(reached)) return undefined;
      return { radius: radius + 1n, reached: more, balls: distance.atLeast(radius).ite(more, balls) };
    }).balls;
  },
};
