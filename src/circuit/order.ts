/** A variable order from a circuit's structure: signals that meet in a gate stand near each other. */
import type { Budget } from '../problem/budget.js';
import { type Circuit, FIRST_LATCH, firstGate } from './circuit.js';

const BYTES_PER_ENTRY = 32;

/**
 * The latches and inputs, from the top down. Each latch follows the signals that its next value reads, and the latch
 * that brings in the fewest new signals goes first.
 */
export function orderSignals(circuit: Circuit, budget: Budget): number[] {
  const supports = supportsOf(circuit, budget);
  const readers = Array.from({ length: firstGate(circuit) }, (): number[] => []);
  supports.forEach((support, latch) => {
    for (const signal of support) readers[signal].push(latch);
  });
  const missing = supports.map((support) => support.length);
  const waiting = new Set(supports.keys());
  const order = new Set<number>();
  while (waiting.size > 0) {
    budget.checkTime();
    const latch = [...waiting].reduce((best, other) => (missing[other] < missing[best] ? other : best));
    waiting.delete(latch);
    for (const signal of supports[latch]) {
      if (order.has(signal)) continue;
      order.add(signal);
      for (const reader of readers[signal]) missing[reader]--;
    }
  }
  for (let signal = FIRST_LATCH; signal < readers.length; signal++) order.add(signal);
  return [...order];
}

/** For each latch, what its next value reads, depth first with the deeper operand first; and the latch itself. */
function supportsOf(circuit: Circuit, budget: Budget): number[][] {
  const { gates, next } = circuit;
  const leaves = firstGate(circuit);
  const depths = new Int32Array(leaves + gates.length);
  gates.forEach(([left, right], gate) => {
    depths[leaves + gate] = 1 + Math.max(depths[left >> 1], depths[right >> 1]);
  });
  const seenBy = new Int32Array(depths.length).fill(-1);
  let entries = 0;
  return next.map((literal, latch) => {
    const support: number[] = [];
    const stack = [FIRST_LATCH + latch, literal >> 1];
    for (let signal = stack.pop(); signal !== undefined; signal = stack.pop()) {
      if (signal < FIRST_LATCH || seenBy[signal] === latch) continue;
      seenBy[signal] = latch;
      if (signal < leaves) support.push(signal);
      else stack.push(...gates[signal - leaves].map((operand) => operand >> 1).sort((a, b) => depths[a] - depths[b]));
    }
    entries += support.length;
    budget.checkTime();
    budget.checkMemory(entries * BYTES_PER_ENTRY, "ordering this circuit's variables");
    return support;
  });
}
