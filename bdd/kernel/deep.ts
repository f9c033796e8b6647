/**
 * Where a recursion has used up its share of the call stack, it goes on here with a stack on the heap.
 * That is several times slower, so only the part of an OBDD below that depth pays for it.
 */
import { type Edge, FALSE, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';
import type { LevelSet } from './quantify.js';

/** Yields a call where it would recurse, and is resumed with that call's result. */
type Call = Generator<Call, Edge, Edge>;

function finish(call: Call): Edge {
  const stack = [call];
  let result = FALSE;
  while (stack.length > 0) {
    const next = stack[stack.length - 1].next(result);
    if (next.done) {
      result = next.value;
      stack.pop();
    } else stack.push(next.value);
  }
  return result;
}

export function deepIte(kernel: Kernel, f: Edge, g: Edge, h: Edge): Edge {
  return finish(ite(kernel, f, g, h));
}

export function deepAndExists(kernel: Kernel, f: Edge, g: Edge, levels: LevelSet): Edge {
  return finish(andExists(kernel, f, g, levels));
}

function* ite(kernel: Kernel, f: Edge, g: Edge, h: Edge): Call {
  if (f <= TRUE || g === h) return f === TRUE ? g : h;
  if (g <= TRUE && h <= TRUE) return f ^ h;

  const key = hash(f, g, h);
  const known = kernel.recall(key, f, g, h);
  if (known !== MISS) return known;
  kernel.descendOnHeap();

  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, g), levelOf(nodes, h));
  const low = yield ite(kernel, lowAt(nodes, f, level), lowAt(nodes, g, level), lowAt(nodes, h, level));
  const high = yield ite(kernel, highAt(nodes, f, level), highAt(nodes, g, level), highAt(nodes, h, level));
  return kernel.remember(key, f, g, h, kernel.node(level, low, high));
}

function* andExists(kernel: Kernel, f: Edge, g: Edge, levels: LevelSet): Call {
  if (f === FALSE || g === FALSE) return FALSE;
  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, g));
  if (level >= levels.has.length) return yield ite(kernel, f, g, FALSE);

  const key = hash(f, g, levels.tag);
  const known = kernel.recall(key, f, g, levels.tag);
  if (known !== MISS) return known;
  kernel.descendOnHeap();

  const low = yield andExists(kernel, lowAt(nodes, f, level), lowAt(nodes, g, level), levels);
  const high = yield andExists(kernel, highAt(nodes, f, level), highAt(nodes, g, level), levels);
  const result = levels.has[level] === 0 ? kernel.node(level, low, high) : yield ite(kernel, low, TRUE, high);
  return kernel.remember(key, f, g, levels.tag, result);
}
