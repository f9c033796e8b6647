/** Walks over finished OBDDs. None recurses, so the number of variables does not matter. */
import { BOTTOM, type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import type { Kernel } from './kernel.js';

/** The offsets of the inner nodes under `roots`, children before parents. */
export function innerNodes({ nodes, unused }: Kernel, roots: readonly Edge[]): number[] {
  const done = new Uint32Array((unused >> 7) + 1);
  const isDone = (at: number): boolean => (done[at >> 7] & (1 << ((at >> 2) & 31))) !== 0;
  done[0] = 1;
  const order: number[] = [];
  const pending = roots.map((root) => root & -4);
  while (pending.length > 0) {
    const at = pending[pending.length - 1];
    if (isDone(at)) pending.pop();
    else if (!isDone(nodes[at + 1])) pending.push(nodes[at + 1]);
    else if (!isDone(nodes[at + 2] & -4)) pending.push(nodes[at + 2] & -4);
    else {
      done[at >> 7] |= 1 << ((at >> 2) & 31);
      order.push(at);
    }
  }
  return order;
}

/** Level → number of nodes. */
export function nodesByLevel(kernel: Kernel, roots: readonly Edge[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const at of innerNodes(kernel, roots)) counts.set(kernel.nodes[at], (counts.get(kernel.nodes[at]) ?? 0) + 1);
  return counts;
}

/** For each root, its satisfying assignments to `levels`, which ascend. `stray` is told of a level outside them. */
export function countAll(
  kernel: Kernel,
  roots: readonly Edge[],
  levels: readonly number[],
  stray: (level: number) => never,
): bigint[] {
  const { nodes } = kernel;
  const below = new Map(levels.map((level, index) => [level, levels.length - index])).set(BOTTOM, 0);
  const order = innerNodes(kernel, roots);
  const sorted = Int32Array.from(order).sort();
  const counts = new Array<bigint>(order.length).fill(0n);
  const heightOf = (f: Edge): number => below.get(levelOf(nodes, f)) ?? stray(levelOf(nodes, f));
  const countOver = (f: Edge, height: number): bigint => {
    const plain = f <= TRUE ? 0n : counts[indexIn(sorted, f & -4)] << BigInt(height - heightOf(f));
    return f & 1 ? (1n << BigInt(height)) - plain : plain;
  };
  for (const at of order) {
    kernel.step();
    const height = heightOf(at) - 1;
    counts[indexIn(sorted, at)] = countOver(nodes[at + 1], height) + countOver(nodes[at + 2], height);
  }
  return roots.map((root) => countOver(root, levels.length));
}

function indexIn(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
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
