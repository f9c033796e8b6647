import { and, or } from './boolean.js';
import { deepAndExists } from './deep.js';
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';

/** A set of variables, by level. */
export interface LevelSet {
  /** 1 at the levels in the set. It ends with the last of them. */
  readonly has: Uint8Array;
  readonly tag: number;
}

/** ∃ levels: a ∧ b, without building the conjunction. With `b` true it is plain quantification. */
export function andExists(kernel: Kernel, a: Edge, b: Edge, levels: LevelSet): Edge {
  const g = a < b ? b : a;
  const f = a === b && a !== FALSE ? TRUE : a < b ? a : b;
  if (f === FALSE || (f ^ g) === 1) return FALSE;
  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, g));
  if (level >= levels.has.length) return and(kernel, f, g);

  const key = hash(f, g, levels.tag);
  const known = kernel.recall(key, f, g, levels.tag);
  if (known !== MISS) return known;
  if (!kernel.descend()) return deepAndExists(kernel, f, g, levels);

  const f1 = highAt(nodes, f, level);
  const g1 = highAt(nodes, g, level);
  const low = andExists(kernel, lowAt(nodes, f, level), lowAt(nodes, g, level), levels);
  let result: Edge;
  if (levels.has[level] === 0) result = kernel.node(level, low, andExists(kernel, f1, g1, levels));
  else result = low === TRUE ? TRUE : or(kernel, low, andExists(kernel, f1, g1, levels));
  return kernel.remember(key, f, g, levels.tag, result);
}
