/** The parts of the residual network in which a round may look for flow. */
import type { Bdd } from '../../../bdd/index.js';
import type { Direction, SearchMethod } from '../search/method.js';
import type { StaticNetwork } from '../static-network.js';
import { pruned } from './channel.js';

/**
 * `all` arcs between the terminals; the `admissible` ones, along which the distance to the sinks falls, as in Dinic's
 * algorithm; or those `onward`, which near the sinks or leave the sources behind and so hold paths of many lengths.
 */
export type ArcSet = 'all' | 'admissible' | 'onward';

export function arcSet(name: ArcSet, network: StaticNetwork, search: SearchMethod, all: Bdd): Bdd {
  if (name === 'all') return all;
  const nearing = layered(network, search, all, 'backward');
  return pruned(
    network,
    search,
    name === 'admissible' ? nearing : nearing.or(layered(network, search, all, 'forward')),
  );
}

/** The arcs from one ball around the sources to the next, or backward, from one around the sinks to the one before. */
function layered(network: StaticNetwork, search: SearchMethod, arcs: Bdd, direction: Direction): Bdd {
  const { space, counter, sources, sinks } = network;
  const tails = search.balls(space, arcs, direction === 'forward' ? sources : sinks, direction, counter);
  const heads = tails.rename(space.pairs);
  const [inner, outer] = direction === 'forward' ? [tails, heads] : [heads, tails];
  return arcs.and(inner).andExists(outer.not(), counter.x);
}
