/** Orders of the arcs at a node. An arc of capacity u is u lanes, and an order numbers all the lanes of a node. */
import type { Bdd, BddInt } from '../../../bdd/index.js';
import type { Space } from '../../problem/space.js';

/** P(x, y, z): among the neighbours of x, z comes before y. */
export type Precedence = (space: Space) => Bdd;

export interface PortOrder {
  readonly out: Precedence;
  readonly into: Precedence;
}

/** Coordinate by coordinate, the first one deciding first. */
function lexicographic(descending: boolean): Precedence {
  return ({ manager, coordinates }) =>
    coordinates.reduceRight((later, coordinate) => {
      const [y, z] = [manager.integer(coordinate.y), manager.integer(coordinate.z)];
      return z.equals(y).ite(later, descending ? y.lessThan(z) : z.lessThan(y));
    }, manager.false);
}

/** Hachtel and Somenzi's relative proximity, z xor x < y xor x: every node has a first choice of its own. */
export const proximity: Precedence = (space) => {
  const { manager } = space;
  const places = space.x.map((_, place) => place).sort((a, b) => space.x[b] - space.x[a]);
  const [x, y, z] = [space.x, space.y, space.z].map((copy) => manager.integer(places.map((place) => copy[place])));
  return z.bitXor(x).lessThan(y.bitXor(x));
};

const up = lexicographic(false);
const down = lexicographic(true);

/** On a grid, opposite orders in and out keep a lane on its line, and equal orders turn it at every node. */
export const PORT_ORDERS = {
  straight: { out: up, into: down },
  straightBack: { out: down, into: up },
  turning: { out: up, into: up },
  turningBack: { out: down, into: down },
  proximity: { out: proximity, into: proximity },
} as const satisfies Record<string, PortOrder>;

/** Of the arcs out of each node, the first. */
export function firstOut(space: Space, arcs: Bdd, precedes: Bdd): Bdd {
  return arcs.andNot(arcs.and(precedes).andExists(arcs.rename(space.renaming('y', 'z')), space.z));
}

/** For each arc (x, y), the lanes out of x that come before its own. The `last` arcs follow all others. */
export function lanesBefore(space: Space, capacity: BddInt, precedes: Bdd, last: Bdd): BddInt {
  return space.manager.scope(() => {
    const toZ = space.renaming('y', 'z');
    const lastZ = last.rename(toZ);
    const earlier = capacity.nonZero().and(last.xor(lastZ).ite(last, precedes));
    return capacity.rename(toZ).where(earlier).sum(space.z);
  });
}
