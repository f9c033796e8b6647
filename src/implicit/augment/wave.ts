/**
 * Saturates the sources' arcs and lets every node pass on what it gets, filling its arcs in order. Then each node that
 * is left with too much gives it back. Unlike trails, a wave merges and splits flow freely, whatever the degrees, but it
 * takes a step for each layer.
 */
import type { BddInt } from '../../../bdd/index.js';
import type { Space } from '../../problem/space.js';
import { type Augmenter, inOffsets, MOST_LAYERS, outOffsets } from './channel.js';

/** The least flow in which each node fills its arcs in order with what it receives, on top of `start`. */
function spread(space: Space, start: BddInt, capacity: BddInt, offsets: BddInt): BddInt {
  const arcs = capacity.nonZero();
  return space.manager.iterate({ flow: start, fresh: start, received: space.manager.constant(0n) }, (last) => {
    const arriving = last.fresh.sum(space.x).rename(space.renaming('y', 'x'));
    const busy = arcs.and(arriving.nonZero());
    if (busy.isFalse) return undefined;
    const received = last.received.plus(arriving);
    const sent = received.where(busy).minus(offsets.where(busy)).max(0n).min(capacity.where(busy));
    const fresh = sent.minus(last.flow.where(busy));
    return { flow: last.flow.plus(fresh), fresh, received };
  }).flow;
}

export const wave: Augmenter = ({ network, capacity, depth }, order) => {
  const { space, sources, sinks } = network;
  const { reversal } = space;
  if (depth > MOST_LAYERS) return space.manager.constant(0n);
  const preflow = spread(space, capacity.where(sources), capacity, outOffsets(network, capacity, order));
  const backward = preflow.rename(reversal);
  const offsets = inOffsets(network, preflow, order).rename(reversal);
  return spread(space, backward.where(sinks), backward, offsets).rename(reversal);
};
