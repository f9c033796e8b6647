/**
 * Saturates the sources' arcs and lets every node pass on what it gets, filling its arcs in order. Then each node that
 * is left with too much gives it back. Unlike trails, a wave merges and splits flow freely, but it takes a step for
 * each layer.
 */
import type { BddInt } from '../../../bdd/index.js';
import type { Space } from '../../problem/space.js';
import { type Augmenter, inOffsets, outOffsets } from './channel.js';

/** The least flow in which each node fills its arcs in order with what it receives; the `start` fills all of its own. */
function spread(space: Space, start: BddInt, capacity: BddInt, offsets: BddInt): BddInt {
  const arcs = capacity.nonZero();
  return space.manager.iterate(start, (flow) => {
    const received = flow.sum(space.x).rename(space.renaming('y', 'x'));
    const next = received.where(arcs).minus(offsets).max(start).min(capacity);
    return next.equals(flow).isTrue ? undefined : next;
  });
}

export const wave: Augmenter = ({ network, capacity }, order) => {
  const { space, sources, sinks } = network;
  const { reversal } = space;
  const preflow = spread(space, capacity.where(sources), capacity, outOffsets(network, capacity, order));
  const backward = preflow.rename(reversal);
  const offsets = inOffsets(network, preflow, order).rename(reversal);
  return spread(space, backward.where(sinks), backward, offsets).rename(reversal);
};
