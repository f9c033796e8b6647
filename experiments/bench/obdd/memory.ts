/** `memory.ts NODES` builds functions and keeps them all, until the manager holds so many nodes. */
import { BddManager } from 'tacit-flow/bdd';

export interface Filled {
  readonly liveNodes: number;
  /** By how much the largest resident set of the process has passed the one before the manager was made. */
  readonly bytes: number;
}

const BITS = 14;

const before = process.memoryUsage.rss();
const manager = new BddManager();
for (let first = 0; manager.statistics.nodes < Number(process.argv[2]); first += 2 * BITS) {
  let equal = manager.true;
  for (let bit = first; bit < first + BITS; bit++)
    equal = equal.and(manager.variable(bit).iff(manager.variable(bit + BITS)));
}
const bytes = 1024 * process.resourceUsage().maxRSS - before;
console.log(JSON.stringify({ liveNodes: manager.liveNodes(), bytes } satisfies Filled));
