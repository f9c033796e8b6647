import type { Bdd } from './bdd.js';
import { diagramOf } from './diagram.js';

/**
 * A drawing for Graphviz. High edges are solid and low edges dashed. An edge that ends in a ring is complemented;
 * each function has an edge of its own, so that its complement shows too.
 */
export function writeDot(functions: readonly Bdd[], names?: readonly string[]): string {
  const { order, nodes, roots } = diagramOf(functions, names);
  const edge = (from: string, to: number, style: string): string =>
    `  ${from} -> n${Math.abs(to)} [style=${style}, arrowhead=${to < 0 ? 'odot' : 'normal'}];`;
  const lines = ['digraph obdd {', '  n1 [label="true", shape=box];'];
  roots.forEach((root, index) => {
    lines.push(
      `  f${index} [label=${quoted(names?.[index] ?? `f${index}`)}, shape=plaintext];`,
      edge(`f${index}`, root, 'solid'),
    );
  });
  const ranks = new Map([[-1, roots.map((_, index) => `f${index}`)]]);
  nodes.forEach(({ level, high, low }, index) => {
    const id = `n${index + 2}`;
    lines.push(`  ${id} [label=${quoted(order.labelAt(level))}];`, edge(id, high, 'solid'), edge(id, low, 'dashed'));
    if (!ranks.has(level)) ranks.set(level, []);
    ranks.get(level)?.push(id);
  });
  for (const rank of ranks.values()) lines.push(`  { rank=same; ${rank.join('; ')}; }`);
  return `${lines.join('\n')}\n}\n`;
}

/** Graphviz reads escapes and HTML entities even between quotes. */
function quoted(text: string): string {
  return `"${text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\p{Cc}/gu, ' ')}"`;
}
