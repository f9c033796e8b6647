import { ite } from './boolean.js';
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';
import { orIfTooDeep, tooDeep } from './meter.js';
import { NodeSet } from './node-set.js';
import { RESTRICT } from './tags.js';

/** Where each level goes. It ends with the last level that moves. */
export interface LevelMap {
  readonly to: Int32Array;
  readonly tag: number;
}

export function variableAt(kernel: Kernel, level: number): Edge {
  return kernel.node(level, FALSE, TRUE);
}

/** `ite`, with a short cut for a variable that lies above both branches. */
export function branch(kernel: Kernel, condition: Edge, high: Edge, low: Edge): Edge {
  const { nodes } = kernel;
  const level = levelOf(nodes, condition);
  const isVariable = lowAt(nodes, condition, level) === FALSE && highAt(nodes, condition, level) === TRUE;
  if (isVariable && level < levelOf(nodes, low) && level < levelOf(nodes, high)) return kernel.node(level, low, high);
  return ite(kernel, condition, high, low);
}

/** Puts a function in the place of every variable, all at once. Works from the bottom up, at any depth. */
export function substitute(kernel: Kernel, roots: readonly Edge[], functionAt: (level: number) => Edge): Edge[] {
  const { nodes } = kernel;
  const inner = new NodeSet(kernel, roots);
  const results = kernel.table(inner.size + 1);
  const resultOf = (f: Edge): Edge => results[inner.rankOf(f)] ^ (f & 1);
  inner.offsets().forEach((at, index) => {
    kernel.step();
    results[index + 1] = branch(kernel, functionAt(nodes[at]), resultOf(nodes[at + 2]), resultOf(nodes[at + 1]));
  });
  kernel.borrow(-results.byteLength);
  return roots.map(resultOf);
}

/** Replaces all variables at once, so a target may be in use or be renamed itself. */
export function rename(kernel: Kernel, f: Edge, levels: LevelMap): Edge {
  return orIfTooDeep(
    kernel,
    () => renameFromTop(kernel, f, levels),
    () => substitute(kernel, [f], (level) => variableAt(kernel, levels.to[level] ?? level))[0],
  );
}

function renameFromTop(kernel: Kernel, edge: Edge, levels: LevelMap): Edge {
  const nodes = kernel.nodes;
  const level = levelOf(nodes, edge);
  if (level >= levels.to.length) return edge;
  const f = edge & -2;

  const key = hash(f, FALSE, levels.tag);
  const known = kernel.recall(key, f, FALSE, levels.tag);
  if (known !== MISS) return known ^ (edge & 1);
  if (!kernel.descend()) tooDeep();

  const low = renameFromTop(kernel, lowAt(nodes, f, level), levels);
  const high = renameFromTop(kernel, highAt(nodes, f, level), levels);
  const target = levels.to[level];
  const inOrder = target < levelOf(kernel.nodes, low) && target < levelOf(kernel.nodes, high);
  const result = inOrder ? kernel.node(target, low, high) : ite(kernel, variableAt(kernel, target), high, low);
  return kernel.remember(key, f, FALSE, levels.tag, result) ^ (edge & 1);
}

/** The conjunction of literals, given as values by level. */
export function cube(kernel: Kernel, values: ReadonlyMap<number, boolean>): Edge {
  return Int32Array.from(values.keys())
    .sort()
    .reduceRight(
      (rest, level) => (values.get(level) ? kernel.node(level, FALSE, rest) : kernel.node(level, rest, FALSE)),
      TRUE,
    );
}

/** Gives the variables of a cube their values. */
export function restrict(kernel: Kernel, f: Edge, literals: Edge): Edge {
  return orIfTooDeep(
    kernel,
    () => restrictFromTop(kernel, f, literals),
    () => restrictFromBottom(kernel, f, literals),
  );
}

function restrictFromTop(kernel: Kernel, edge: Edge, literals: Edge): Edge {
  const nodes = kernel.nodes;
  let f = edge;
  let rest = literals;
  while (f > TRUE && levelOf(nodes, rest) <= levelOf(nodes, f)) {
    const level = levelOf(nodes, rest);
    const follow = lowAt(nodes, rest, level) === FALSE ? highAt : lowAt;
    f = follow(nodes, f, level);
    rest = follow(nodes, rest, level);
  }
  if (f <= TRUE || rest === TRUE) return f;

  const key = hash(f, rest, RESTRICT);
  const known = kernel.recall(key, f, rest, RESTRICT);
  if (known !== MISS) return known;
  if (!kernel.descend()) tooDeep();

  const level = levelOf(nodes, f);
  const low = restrictFromTop(kernel, lowAt(nodes, f, level), rest);
  const high = restrictFromTop(kernel, highAt(nodes, f, level), rest);
  return kernel.remember(key, f, rest, RESTRICT, kernel.node(level, low, high));
}

function restrictFromBottom(kernel: Kernel, f: Edge, literals: Edge): Edge {
  const { nodes } = kernel;
  const values = new Map<number, Edge>();
  for (let rest = literals; rest !== TRUE; ) {
    const level = levelOf(nodes, rest);
    const low = lowAt(nodes, rest, level);
    values.set(level, low === FALSE ? TRUE : FALSE);
    rest = low === FALSE ? highAt(nodes, rest, level) : low;
  }
  return substitute(kernel, [f], (level) => values.get(level) ?? variableAt(kernel, level))[0];
}

/** `f` with the variable at `level` fixed, wherever that lies. */
export function cofactor(kernel: Kernel, f: Edge, level: number, value: boolean): Edge {
  const { nodes } = kernel;
  if (level <= levelOf(nodes, f)) return value ? highAt(nodes, f, level) : lowAt(nodes, f, level);
  return restrict(kernel, f, variableAt(kernel, level) ^ (value ? 0 : 1));
}

export function compose(kernel: Kernel, f: Edge, level: number, replacement: Edge): Edge {
  return ite(kernel, replacement, cofactor(kernel, f, level, true), cofactor(kernel, f, level, false));
}
