import type { ArcSet } from './arc-sets.js';
import type { Augmenter } from './channel.js';
import { forest } from './forest.js';
import { PORT_ORDERS, type PortOrder } from './ports.js';
import { trails } from './trails.js';
import { wave } from './wave.js';

export interface Way {
  readonly arcs: ArcSet;
  readonly augment: Augmenter;
  readonly order: PortOrder;
  /** A way with twice the handicap gets half the work, until results say more. */
  readonly handicap: number;
}

function ways(arcs: ArcSet, augment: Augmenter, handicaps: Partial<Record<keyof typeof PORT_ORDERS, number>>): Way[] {
  return Object.entries(handicaps).map(([name, handicap]) => {
    return { arcs, augment, order: PORT_ORDERS[name as keyof typeof PORT_ORDERS], handicap };
  });
}

export const WAYS: readonly Way[] = [
  ...ways('all', trails, { straight: 1, straightBack: 4, turning: 4, turningBack: 4, proximity: 4 }),
  ...ways('admissible', trails, { straight: 1, straightBack: 4, turning: 4, turningBack: 4, proximity: 4 }),
  ...ways('admissible', wave, { straight: 1, proximity: 2 }),
  ...ways('admissible', forest, { straight: 1 }),
  ...ways('onward', trails, { straight: 8, straightBack: 8, turning: 8, turningBack: 8 }),
];
