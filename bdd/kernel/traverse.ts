/** Walks over finished OBDDs. None recurses, so the number of variables does not matter. */
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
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

/**
 * The satisfying assignment to `levels` that follows `previous`, or the first one. The levels ascend and cover the
 * support; assignments are ordered as binary numbers with the top level first.
 */
export function nextAssignment(
  { nodes }: Kernel,
  root: Edge,
  levels: readonly number[],
  previous?: readonly boolean[],
): boolean[] | undefined {
  let values: boolean[] = [];
  let rest = root;
  if (previous !== undefined) {
    let turn = -1;
    rest = FALSE;
    for (let index = 0, f = root; index < levels.length; index++) {
      const high = highAt(nodes, f, levels[index]);
      if (!previous[index] && high !== FALSE) [turn, rest] = [index, high];
      f = previous[index] ? high : lowAt(nodes, f, levels[index]);
    }
    values = [...previous.slice(0, turn), true];
  }
  if (rest === FALSE) return undefined;
  for (const level of levels.slice(values.length)) {
    const low = lowAt(nodes, rest, level);
    values.push(low === FALSE);
    rest = low === FALSE ? highAt(nodes, rest, level) : low;
  }
  return values;
}
