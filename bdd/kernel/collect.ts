import type { Edge } from './edge.js';
import type { Kernel } from './kernel.js';
import { NodeSet } from './node-set.js';

/**
 * Frees every node that no root reaches by sliding the others together, which keeps their order and keeps neighbours
 * close. Returns where the roots now are. The cache keeps the entries whose nodes all survive.
 */
export function collect(kernel: Kernel, roots: readonly Edge[]): Edge[] {
  const live = new NodeSet(kernel, roots);
  if (live.size < kernel.count) {
    slide(kernel.nodes, live);
    kernel.end = 4 * (live.size + 1);
    kernel.relink();
    renumber(kernel.cache, live);
    kernel.refillCache(kernel.cache);
  }
  return roots.map((root) => moved(root, live));
}

function moved(f: Edge, live: NodeSet): Edge {
  return (live.rankOf(f) << 2) | (f & 3);
}

function slide(nodes: Int32Array, live: NodeSet): void {
  for (let from = 0, to = 4; to <= 4 * live.size; to += 4) {
    from = live.after(from);
    if (from === to) continue;
    nodes[to] = nodes[from];
    nodes[to + 1] = moved(nodes[from + 1], live);
    nodes[to + 2] = moved(nodes[from + 2], live);
  }
}

/** An entry that is left in the wrong place is still true, so it does no harm. */
function renumber(cache: Int32Array, live: NodeSet): void {
  for (let at = 0; at < cache.length; at += 4) {
    if (cache[at] === 0) continue;
    const third = cache[at + 2];
    if (live.has(cache[at]) && live.has(cache[at + 1]) && live.has(cache[at + 3]) && (third < 0 || live.has(third))) {
      cache[at] = moved(cache[at], live);
      cache[at + 1] = moved(cache[at + 1], live);
      cache[at + 2] = third < 0 ? third : moved(third, live);
      cache[at + 3] = moved(cache[at + 3], live);
    } else cache[at] = cache[at + 1] = cache[at + 2] = 0;
  }
}
