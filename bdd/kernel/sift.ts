/**
 * Rudell's sifting, on blocks of variables: each block in turn, the largest first, tries every position and stays at
 * the best. That takes O(n²) swaps of neighbouring variables, and never leaves more nodes than it found.
 */
import type { Layers } from './layers.js';

/** Neighbouring layers, from the top down, that move as one. */
export interface Block {
  readonly layers: readonly number[];
}

/** A block turns back once there are this many times the fewest nodes that it has seen. */
const MOST_GROWTH = 1.2;
/** After so many swaps no further block starts, so that thousands of variables take seconds and not hours. */
const MOST_SWAPS = 2_000_000;

/** The blocks in their new order. */
export function sift<B extends Block>(layers: Layers, blocks: readonly B[]): B[] {
  const order = [...blocks];
  let swaps = 0;

  function exchange(upper: number): void {
    const [above, below] = [order[upper], order[upper + 1]];
    for (const rising of below.layers) {
      for (let index = above.layers.length - 1; index >= 0; index--) layers.swap(above.layers[index], rising);
    }
    swaps += above.layers.length * below.layers.length;
    order[upper] = below;
    order[upper + 1] = above;
  }

  function place(start: number): void {
    let position = start;
    let best = { position, size: layers.size };
    const stepTowards = (target: number): void => exchange(target > position ? position++ : --position);
    const last = order.length - 1;
    for (const end of 2 * start < last ? [0, last] : [last, 0]) {
      while (position !== start) stepTowards(start);
      while (position !== end) {
        stepTowards(end);
        if (layers.size < best.size) best = { position, size: layers.size };
        if (layers.size > MOST_GROWTH * best.size) break;
      }
    }
    while (position !== best.position) stepTowards(best.position);
  }

  const sizeOf = (block: B): number => block.layers.reduce((size, layer) => size + layers.sizes[layer], 0);
  for (const block of [...blocks].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    if (swaps > MOST_SWAPS) break;
    place(order.indexOf(block));
  }
  return order;
}
