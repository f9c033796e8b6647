import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decomposeFlow } from '../../../src/explicit/static/decomposition.js';
import { digraphOf } from '../../../src/explicit/static/graph.js';
import { Budget } from '../../../src/problem/budget.js';
import { untidyNetwork } from '../../generators/networks.js';

test('any flow is the sum of at most n + m simple paths and cycles, with paths from surplus to deficit', () => {
  const met = { path: 0, cycle: 0 };
  const decomposes = fc.property(untidyNetwork({ maxArcs: 20 }), ({ nodes, arcs }) => {
    const flow = arcs.map((arc) => arc.capacity);
    const surplus = (node) =>
      arcs.reduce((sum, arc) => sum + arc.capacity * (BigInt(arc.tail === node) - BigInt(arc.head === node)), 0n);
    const components = [...decomposeFlow(digraphOf(nodes.length, arcs), flow, new Budget())];
    const total = flow.map(() => 0n);
    for (const { kind, arcs: used, amount } of components) {
      const [tails, heads] = [used.map((arc) => arcs[arc].tail), used.map((arc) => arcs[arc].head)];
      expect(tails.slice(1)).toEqual(heads.slice(0, -1));
      expect(new Set([...tails, ...heads]).size).toBe(used.length + Number(kind === 'path'));
      if (kind === 'path') expect(surplus(tails[0]) > 0n && surplus(heads.at(-1)) < 0n).toBe(true);
      else expect(heads.at(-1)).toBe(tails[0]);
      expect(amount).toBeGreaterThan(0n);
      for (const arc of used) total[arc] += amount;
      met[kind]++;
    }
    expect(total).toEqual(flow);
    expect(components.length).toBeLessThanOrEqual(arcs.length + nodes.length);
  });
  fc.assert(decomposes, { numRuns: 300 });
  expect(Math.min(met.path, met.cycle)).toBeGreaterThan(100);
});
