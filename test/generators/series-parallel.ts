import fc from 'fast-check';
import { networkOf } from './networks.js';

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

/** From node 0 to node 1, made by splitting or doubling arcs. Costs have either sign. */
export function seriesParallelNetwork() {
  const numbers = fc.record({ capacity: between(1, 6), transit: between(0, 3), cost: between(-3, 6) });
  const move = fc.record({ at: between(0, 999), splits: fc.boolean(), numbers });
  return fc.noBias(fc.array(move, { minLength: 1, maxLength: 20, size: 'max' })).map((moves) => {
    const arcs = [];
    let nodeCount = 2;
    for (const { at, splits, numbers } of moves) {
      const own = Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, BigInt(value)]));
      const old = arcs[at % arcs.length];
      if (old && splits) {
        arcs.push({ ...own, tail: nodeCount, head: old.head });
        old.head = nodeCount++;
      } else arcs.push({ ...own, tail: old?.tail ?? 0, head: old?.head ?? 1 });
    }
    return networkOf(nodeCount, arcs, { sinks: [1] });
  });
}
