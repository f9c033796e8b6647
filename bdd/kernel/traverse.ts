/** Walks over finished OBDDs. None recurses, so the number of variables does not matter. */
import { type Edge, highAt, levelOf, lowAt, TRUE } from './edge.js';
import type { Kernel } from './kernel.js';
import { NodeSet } from './node-set.js';

/** Level → number of nodes. */
export function nodesByLevel(kernel: Kernel, roots: readonly Edge[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const at of new NodeSet(kernel, roots).offsets())
    counts.set(kernel.nodes[at], (counts.get(kernel.nodes[at]) ?? 0) + 1);
  return counts;
}

export function evaluate({ nodes }: Kernel, root: Edge, valueAt: (level: number) => boolean): boolean {
  let f = root;
  while (f > TRUE) {
    const level = levelOf(nodes, f);
    f = valueAt(level) ? highAt(nodes, f, level) : lowAt(nodes, f, level);
  }
  return f === TRUE;
}
