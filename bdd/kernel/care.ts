/** Coudert and Madre's two ways to use freedom outside a care set. Both agree with `f` on `care`, which is not empty. */
import { or } from './boolean.js';
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';
import { tooDeep } from './meter.js';
import { NodeSet } from './node-set.js';
import { CONSTRAIN, SIMPLIFY } from './tags.js';

/** The generalised cofactor: each point takes the value of the nearest point of `care`, top levels weighing most. */
export function constrain(kernel: Kernel, f: Edge, care: Edge): Edge {
  return within(kernel, f, care, CONSTRAIN);
}

/** Their "restrict", which brings in no variable that `f` does not test. Where it saves no nodes, `f` stays. */
export function simplify(kernel: Kernel, f: Edge, care: Edge): Edge {
  const result = within(kernel, f, care, SIMPLIFY);
  return new NodeSet(kernel, [result]).size < new NodeSet(kernel, [f]).size ? result : f;
}

function within(kernel: Kernel, f: Edge, care: Edge, tag: number): Edge {
  if (f <= TRUE || care === TRUE) return f;
  if ((f ^ care) <= 1) return f === care ? TRUE : FALSE;

  const key = hash(f, care, tag);
  const known = kernel.recall(key, f, care, tag);
  if (known !== MISS) return known;
  if (!kernel.descend()) tooDeep();

  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, care));
  const [f0, f1] = [lowAt(nodes, f, level), highAt(nodes, f, level)];
  const [care0, care1] = [lowAt(nodes, care, level), highAt(nodes, care, level)];
  let result: Edge;
  if (tag === SIMPLIFY && f0 === f1) result = within(kernel, f, or(kernel, care0, care1), tag);
  else if (care0 === FALSE) result = within(kernel, f1, care1, tag);
  else if (care1 === FALSE) result = within(kernel, f0, care0, tag);
  else result = kernel.node(level, within(kernel, f0, care0, tag), within(kernel, f1, care1, tag));
  return kernel.remember(key, f, care, tag, result);
}
