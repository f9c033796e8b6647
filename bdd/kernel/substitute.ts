import { ite } from './boolean.js';
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';
import { RESTRICT } from './tags.js';

/** Where each level goes. It ends with the last level that moves. */
export interface LevelMap {
  readonly to: Int32Array;
  readonly tag: number;
}

/** Replaces all variables at once, so a target may be in use or be renamed itself. */
export function rename(kernel: Kernel, edge: Edge, levels: LevelMap): Edge {
  const nodes = kernel.nodes;
  const level = levelOf(nodes, edge);
  if (level >= levels.to.length) return edge;
  const f = edge & -2;

  const key = hash(f, FALSE, levels.tag);
  const known = kernel.recall(key, f, FALSE, levels.tag);
  if (known !== MISS) return known ^ (edge & 1);
  kernel.step();

  const low = rename(kernel, lowAt(nodes, f, level), levels);
  const high = rename(kernel, highAt(nodes, f, level), levels);
  const target = levels.to[level];
  const inOrder = target < levelOf(kernel.nodes, low) && target < levelOf(kernel.nodes, high);
  const result = inOrder ? kernel.node(target, low, high) : ite(kernel, kernel.node(target, FALSE, TRUE), high, low);
  return kernel.remember(key, f, FALSE, levels.tag, result) ^ (edge & 1);
}

/** The conjunction of literals, each a level and its value. */
export function cube(kernel: Kernel, literals: [level: number, value: boolean][]): Edge {
  literals.sort(([a], [b]) => b - a);
  return literals.reduce<Edge>(
    (rest, [level, value]) => (value ? kernel.node(level, FALSE, rest) : kernel.node(level, rest, FALSE)),
    TRUE,
  );
}

/** Gives the variables of a cube their values. */
export function restrict(kernel: Kernel, edge: Edge, literals: Edge): Edge {
  const nodes = kernel.nodes;
  let f = edge;
  let rest = literals;
  while (f > TRUE && levelOf(nodes, rest) <= levelOf(nodes, f)) {
    const level = levelOf(nodes, rest);
    const cofactor = lowAt(nodes, rest, level) === FALSE ? highAt : lowAt;
    f = cofactor(nodes, f, level);
    rest = cofactor(nodes, rest, level);
  }
  if (f <= TRUE || rest === TRUE) return f;

  const key = hash(f, rest, RESTRICT);
  const known = kernel.recall(key, f, rest, RESTRICT);
  if (known !== MISS) return known;
  kernel.step();

  const level = levelOf(nodes, f);
  const low = restrict(kernel, lowAt(nodes, f, level), rest);
  const high = restrict(kernel, highAt(nodes, f, level), rest);
  return kernel.remember(key, f, rest, RESTRICT, kernel.node(level, low, high));
}
