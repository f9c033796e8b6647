/** Three bits at a time, without the function `f xor g` that going through two operands would build on the way. */
import { and, ite, xor } from './boolean.js';
import { type Edge, highAt, levelOf, lowAt, TRUE } from './edge.js';
import { hash, type Kernel, MISS } from './kernel.js';

/** An edge has a spare bit. Set in the first operand it marks a cached carry, and in the second a cached sum. */
const MARK = 2;

/** Whether at least two of the three are true: the carry of a full adder. */
export function majority(kernel: Kernel, a: Edge, b: Edge, c: Edge): Edge {
  if ((a ^ b) <= 1) return a === b ? a : c;
  if (a <= TRUE) return and(kernel, b ^ a, c ^ a) ^ a;
  if (b <= TRUE) return and(kernel, a ^ b, c ^ b) ^ b;
  if (c <= TRUE) return and(kernel, a ^ c, b ^ c) ^ c;
  const complement = a & 1;
  const f = a ^ complement;
  const g = b ^ complement;
  const h = c ^ complement;

  const key = hash(f | MARK, g, h);
  const known = kernel.recall(key, f | MARK, g, h);
  if (known !== MISS) return known ^ complement;
  if (!kernel.descend()) return ite(kernel, xor(kernel, a, b), c, a);

  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, g), levelOf(nodes, h));
  const low = majority(kernel, lowAt(nodes, f, level), lowAt(nodes, g, level), lowAt(nodes, h, level));
  const high = majority(kernel, highAt(nodes, f, level), highAt(nodes, g, level), highAt(nodes, h, level));
  return kernel.remember(key, f | MARK, g, h, kernel.node(level, low, high)) ^ complement;
}

/** Where `fullAdd` leaves its second result. */
export interface Carry {
  out: Edge;
}

/** The sum bit of a + b + c. The carry is made in the same pass. */
export function fullAdd(kernel: Kernel, a: Edge, b: Edge, c: Edge, carry: Carry): Edge {
  if (a <= TRUE || b <= TRUE || c <= TRUE || (a ^ b) <= 1) {
    carry.out = majority(kernel, a, b, c);
    if (c <= TRUE || (a ^ b) <= 1) return xor(kernel, a, b) ^ c;
    return a <= TRUE ? xor(kernel, b, c) ^ a : xor(kernel, a, c) ^ b;
  }
  const complement = a & 1;
  const f = a ^ complement;
  const g = b ^ complement;
  const h = c ^ complement;

  const sumKey = hash(f, g | MARK, h);
  const carryKey = hash(f | MARK, g, h);
  const known = kernel.recall(sumKey, f, g | MARK, h);
  const knownCarry = known === MISS ? MISS : kernel.recall(carryKey, f | MARK, g, h);
  if (knownCarry !== MISS) {
    carry.out = knownCarry ^ complement;
    return known ^ complement;
  }
  if (!kernel.descend()) {
    carry.out = majority(kernel, a, b, c);
    return xor(kernel, xor(kernel, a, b), c);
  }

  const nodes = kernel.nodes;
  const level = Math.min(levelOf(nodes, f), levelOf(nodes, g), levelOf(nodes, h));
  const low = fullAdd(kernel, lowAt(nodes, f, level), lowAt(nodes, g, level), lowAt(nodes, h, level), carry);
  const lowCarry = carry.out;
  const high = fullAdd(kernel, highAt(nodes, f, level), highAt(nodes, g, level), highAt(nodes, h, level), carry);
  carry.out = kernel.store(carryKey, f | MARK, g, h, kernel.node(level, lowCarry, carry.out)) ^ complement;
  return kernel.remember(sumKey, f, g | MARK, h, kernel.node(level, low, high)) ^ complement;
}
