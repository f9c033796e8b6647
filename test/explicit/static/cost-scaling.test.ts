import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Core } from '../../../src/explicit/static/arc-fixing.js';
import { MIN_COST_ALGORITHMS } from '../../../src/explicit/static/min-cost.js';
import { planMinCost } from '../../../src/explicit/static/min-cost-plan.js';
import { networkOfColumns } from '../../../src/problem/arc-columns.js';
import { Budget } from '../../../src/problem/budget.js';
import { InputError } from '../../../src/problem/errors.js';
import { verifyMinCost } from '../../../src/verify/min-cost.js';
import { networkOf, scaleAmounts, untidyNetwork } from '../../generators/networks.js';

function solve(algorithm, network, amount) {
  const certificate = MIN_COST_ALGORITHMS[algorithm](network, amount, new Budget());
  verifyMinCost(network, amount, certificate);
  return certificate;
}

const dearer = (network, factor) => ({
  ...network,
  arcs: network.arcs.map((arc) => ({ ...arc, cost: arc.cost * factor })),
});

test.each(['amounts', 'costs'])('is exact or refuses as %s near 2^53', (scaled) => {
  const met = { exact: 0, refused: 0 };
  const networks = untidyNetwork({ costs: true, infinite: true, maxArcs: 24 });
  const exact = fc.property(networks, fc.noBias(fc.bigInt(38n, 54n)), (small, bits) => {
    const { status, cost } = solve('network-simplex', small, 1n);
    const factor = 2n ** bits + 1n;
    const [network, amount] = scaled === 'costs' ? [dearer(small, factor), 1n] : [scaleAmounts(small, factor), factor];
    try {
      const expected = status === 'optimal' ? { cost: cost * factor } : { status };
      expect(solve('cost-scaling', network, amount)).toMatchObject(expected);
      if (cost) met.exact++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      met.refused++;
    }
  });
  fc.assert(exact, { numRuns: 300 });
  expect(Math.min(met.exact, met.refused)).toBeGreaterThan(15);
});

test('stays right where arcs were fixed that should not have been', () => {
  const coreOf = Core.of;
  vi.spyOn(Core, 'of').mockImplementation((edges, threshold) => coreOf(edges, threshold / 1000));
  const repairs = vi.spyOn(Core.prototype, 'has');
  const node = fc.nat(59);
  const arc = fc.record({ tail: node, head: node, capacity: fc.bigInt(1n, 9n), cost: fc.bigInt(-50_000n, 100_000n) });
  let repaired = 0;
  const agrees = fc.property(fc.noBias(fc.array(arc, { minLength: 400, maxLength: 500 })), (arcs) => {
    const network = networkOf(60, arcs);
    repairs.mockClear();
    expect(solve('cost-scaling', network, 12n).cost).toBe(solve('network-simplex', network, 12n).cost);
    if (repairs.mock.calls.length > 0) repaired++;
  });
  fc.assert(agrees, { numRuns: 60 });
  vi.restoreAllMocks();
  expect(repaired).toBeGreaterThan(5);
});

/** 50,000 nodes in chains, with 16 arcs for each link. So many of the chains carry one unit from end to end. */
function chainsOf(used, cost, length = 50) {
  const arcs = (50_000 / length) * (length - 1) * 16;
  const tail = new Int32Array(arcs).map((_, arc) => (arc >> 4) + Math.floor((arc >> 4) / (length - 1)));
  const supplies = new Map();
  for (let chain = 0; chain < used; chain++) supplies.set(length * chain, 1n).set(length * (chain + 1) - 1, -1n);
  return networkOfColumns(
    { tail, head: tail.map((node) => node + 1), capacity: Array(arcs).fill(1n), cost: Array(arcs).fill(cost) },
    networkOf(50_000, [], { sources: [], sinks: [], supplies }),
  );
}

test('is picked for a large sparse network with many supplies and short paths, and gives way if prices outgrow floats', () => {
  expect(planMinCost(chainsOf(3, 1n), undefined, new Budget()).algorithm).toBe('network-simplex');
  expect(planMinCost(chainsOf(60, 1n, 125), undefined, new Budget()).algorithm).toBe('network-simplex');
  const plan = planMinCost(chainsOf(60, 2n ** 33n), undefined, new Budget());
  expect(plan.algorithm).toBe('cost-scaling');
  expect(plan.solve().cost).toBe(60n * 49n * 2n ** 33n);
  expect(plan.algorithm).toBe('network-simplex');
});

/** From end to end of a two-way grid of 9,000 nodes, whose arcs have uneven costs. */
function stripOf(amount, width = 20, length = 450) {
  const arcs = [];
  for (let node = 0; node < width * length; node++) {
    for (const other of [...((node + 1) % width > 0 ? [node + 1] : []), node + width]) {
      const link = { capacity: BigInt(20 + ((other * 31) % 41)), cost: BigInt(1 + ((node * other) % 997)) };
      if (other < width * length) arcs.push({ tail: node, head: other, ...link }, { tail: other, head: node, ...link });
    }
  }
  const ends = Array.from({ length: width }, (_, node) => [
    [node, amount],
    [width * length - 1 - node, -amount],
  ]);
  return networkOf(width * length, arcs, { sources: [], sinks: [], supplies: new Map(ends.flat()) });
}

test.each([
  ['needs few pivots', 0n, 'network-simplex', 'optimal'],
  ['needs many pivots', 20n, 'cost-scaling', 'optimal'],
  ['has no room for the supplies', 99n, 'cost-scaling', 'infeasible'],
])('a flat network that %s is solved by the right one', (_, amount, algorithm, status) => {
  const network = stripOf(amount);
  const plan = planMinCost(network, undefined, new Budget());
  const certificate = plan.solve();
  verifyMinCost(network, undefined, certificate);
  expect([plan.algorithm, certificate.status]).toEqual([algorithm, status]);
});
