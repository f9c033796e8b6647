/**
 * Submodular minimisation by the point of least norm in the base polytope (Fujishige 1980; Wolfe 1976). A round takes
 * k values of the function for the greedy vertex, which for o(A) is the outflow of a lex-max flow. The number of
 * rounds is finite, and in practice a multiple of k; no polynomial in the input's length is known to bound it.
 *
 * All arithmetic is exact. No set has a value below the sum of the negative coordinates of any point of the polytope
 * (Edmonds 1970), so the search ends as soon as that sum proves the best set found good enough.
 */
import { Corral } from './corral.js';
import { byEnumeration, type Minimizer, type ValuedSet } from './submodular.js';

/** Up to here, the greedy vertices would ask for nearly all sets anyway. */
const FEW_ELEMENTS = 2;
/** The corral has up to k² entries, each a determinant of about k times this length. */
const BYTES_PER_ROW = 8;

export const byMinimumNorm: Minimizer = (f, goal, budget) => {
  if (f.size <= FEW_ELEMENTS) return byEnumeration(f, goal, budget);
  budget.checkMemory(BYTES_PER_ROW * f.size ** 3, `the minimum-norm point for ${f.size} terminals`);
  const known = new Map<bigint, bigint>();
  let best: ValuedSet = { members: new Set(), value: 0n };

  function greedyVertex(order: readonly number[]): bigint[] {
    const vertex = new Array<bigint>(f.size);
    const members = new Set<number>();
    let [mask, before] = [0n, 0n];
    for (const element of order) {
      members.add(element);
      mask |= 1n << BigInt(element);
      const value = known.get(mask) ?? f.at(members);
      known.set(mask, value);
      if (value < best.value) best = { members: new Set(members), value };
      vertex[element] = value - before;
      before = value;
    }
    return vertex;
  }

  const order = Array.from({ length: f.size }, (_, element) => element);
  const corral = new Corral();
  corral.improveWith(greedyVertex(order));
  for (;;) {
    budget.checkTime();
    const { scaled, scale } = corral.current();
    const bound = scaled.reduce((sum, coordinate) => (coordinate < 0n ? sum + coordinate : sum), 0n);
    const isSettled = (): boolean =>
      bound > (best.value - 1n) * scale || (goal === 'negative' && bound >= 2n * best.value * scale);
    if (isSettled()) return best;
    order.sort((a, b) => (scaled[a] < scaled[b] ? -1 : Number(scaled[a] > scaled[b])));
    const vertex = greedyVertex(order);
    // At the point of least norm a prefix of this order meets the bound, so otherwise the vertex is an improvement.
    if (isSettled()) return best;
    corral.improveWith(vertex);
  }
};
