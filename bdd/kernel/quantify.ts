import { and, or } from './boolean.js';
import { deepAndExists } from './deep.js';
import { type Edge, FALSE, TRUE } from './edge.js';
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
  const fLevel = nodes[f & -4];
  const gLevel = nodes[g & -4];
  const level = fLevel < gLevel ? fLevel : gLevel;
  if (level >= levels.has.length) return and(kernel, f, g);
  const f0 = fLevel === level ? nodes[(f & -4) + 1] ^ (f & 1) : f;
  const f1 = fLevel === level ? nodes[(f & -4) + 2] ^ (f & 1) : f;
  const g0 = gLevel === level ? nodes[(g & -4) + 1] ^ (g & 1) : g;
  const g1 = gLevel === level ? nodes[(g & -4) + 2] ^ (g & 1) : g;
  const noLow = f0 === FALSE || g0 === FALSE;
  const noHigh = f1 === FALSE || g1 === FALSE;
  if (noLow && noHigh) return FALSE;

  const key = hash(f, g, levels.tag);
  const known = kernel.recall(key, f, g, levels.tag);
  if (known !== MISS) return known;
  if (!kernel.descend()) return deepAndExists(kernel, f, g, levels);

  const quantified = levels.has[level] === 1;
  const low = noLow ? FALSE : andExists(kernel, f0, g0, levels);
  const high = noHigh || (quantified && low === TRUE) ? FALSE : andExists(kernel, f1, g1, levels);
  return kernel.remember(key, f, g, levels.tag, quantified ? or(kernel, low, high) : kernel.node(level, low, high));
}
