import type { Edge } from './edge.js';
import type { Kernel } from './kernel.js';

/** Frees every node that no root reaches, and forgets the cache entries that mention one. */
export function collect(kernel: Kernel, roots: Edge[]): void {
  const { nodes, cache } = kernel;
  const live = new Uint8Array(kernel.unused >> 2);
  live[0] = 1;
  const pending = roots;
  while (pending.length > 0) {
    for (let at = (pending.pop() as Edge) & -4; live[at >> 2] === 0; at = nodes[at + 1]) {
      live[at >> 2] = 1;
      pending.push(nodes[at + 2]);
    }
  }

  kernel.buckets.fill(0);
  let free = 0;
  let count = 0;
  for (let at = kernel.unused - 4; at > 0; at -= 4) {
    if (live[at >> 2] === 1) {
      kernel.link(at);
      count++;
    } else {
      nodes[at + 3] = free;
      free = at;
    }
  }
  kernel.free = free;
  kernel.count = count;

  for (let at = 0; at < cache.length; at += 4) {
    const third = cache[at + 2];
    const kept = live[cache[at] >> 2] & live[cache[at + 1] >> 2] & live[cache[at + 3] >> 2];
    if (kept === 0 || (third > 0 && live[third >> 2] === 0)) cache[at] = cache[at + 1] = cache[at + 2] = 0;
  }
}
