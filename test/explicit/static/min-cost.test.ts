import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { MIN_COST_ALGORITHMS } from '../../../src/explicit/static/min-cost.js';
import { planMinCost } from '../../../src/explicit/static/min-cost-plan.js';
import { SpanningTree } from '../../../src/explicit/static/spanning-tree.js';
import { Budget } from '../../../src/problem/budget.js';
import { InputError, LimitError } from '../../../src/problem/errors.js';
import { verifyMinCost } from '../../../src/verify/min-cost.js';
import { networkOf, scaleAmounts, untidyNetwork } from '../../generators/networks.js';
import { leastCost } from '../../oracles/flows.js';

function solve(algorithm, network, amount) {
  const certificate = MIN_COST_ALGORITHMS[algorithm](network, amount, new Budget());
  verifyMinCost(network, amount, certificate);
  return certificate;
}

/** An amount to send, an evacuation, or balanced supplies. */
function problems(options) {
  const kinds = fc.constantFrom('amount', 'evacuation', 'supplies');
  const networks = untidyNetwork({ costs: true, pieces: true, ...options });
  return fc.tuple(networks, kinds, fc.bigInt(0n, 3n)).map(([network, kind, units]) => {
    if (kind === 'amount') return { network, amount: units };
    const supplies = new Map(network.sources.map((node) => [node, units]));
    if (kind === 'supplies') supplies.set(network.sinks[0], -units * BigInt(network.sources.length));
    return { network: { ...network, supplies }, amount: undefined };
  });
}

const oneArc = (arc, parts = {}) => networkOf(2, [{ tail: 0, head: 1, ...arc }], parts);

describe.each(Object.keys(MIN_COST_ALGORITHMS))('%s', (algorithm) => {
  test('finds the least cost of all flows', () => {
    const met = { optimal: 0, infeasible: 0 };
    const agrees = fc.property(problems({ maxNodes: 4, maxArcs: 5 }), ({ network, amount }) => {
      const cost = leastCost(network, amount, 11);
      const certificate = solve(algorithm, network, amount);
      expect(certificate).toMatchObject(cost === Infinity ? { status: 'infeasible' } : { cost: BigInt(cost) });
      if (cost !== 0) met[certificate.status]++;
    });
    fc.assert(agrees, { numRuns: 400 });
    expect(Math.min(...Object.values(met))).toBeGreaterThan(30);
  });

  test.each([
    [6, 24, 500],
    [40, 400, 80],
  ])('proves every kind of answer on up to %i nodes and %i arcs', (maxNodes, maxArcs, runs) => {
    const met = { optimal: 0, infeasible: 0, unbounded: 0 };
    for (const { network, amount } of fc.sample(problems({ infinite: true, maxNodes, maxArcs }), runs)) {
      met[solve(algorithm, network, amount).status]++;
    }
    expect(Math.min(...Object.values(met))).toBeGreaterThan(runs / 20);
  });

  test('keeps a total cost beyond 2^53 exact', () => {
    const amount = 2n ** 40n + 1n;
    expect(solve(algorithm, oneArc({ capacity: 'inf', cost: amount }), amount).cost).toBe(amount * amount);
  });

  test('follows a path of 100,000 nodes', () => {
    const arcs = Array.from({ length: 99_999 }, (_, tail) => ({ tail, head: tail + 1, capacity: 2n, cost: 1n }));
    expect(solve(algorithm, networkOf(100_000, arcs), 1n).cost).toBe(99_999n);
  });

  test('refuses unbalanced supplies, a negative amount and a lower bound above the capacity', () => {
    const supplies = new Map([
      [0, 2n],
      [1, -1n],
    ]);
    expect(() => solve(algorithm, oneArc({}, { supplies }), undefined)).toThrow(InputError);
    expect(() => solve(algorithm, oneArc({}), -1n)).toThrow(InputError);
    expect(() => solve(algorithm, oneArc({ lower: 2n }), 1n)).toThrow(InputError);
  });

  test('stops when a budget runs out', () => {
    for (const limits of [{ timeout: -1 }, { maxMemory: 0 }]) {
      expect(() => MIN_COST_ALGORITHMS[algorithm](oneArc({}), 1n, new Budget(limits))).toThrow(LimitError);
    }
  });
});

test.each(['amounts', 'costs'])('network simplex is exact or refuses as %s near 2^53', (scaled) => {
  const met = { 'network-simplex': 0, 'successive-shortest-paths': 0 };
  const bits = fc.noBias(fc.bigInt(38n, 56n));
  const exact = fc.property(problems({ infinite: true, pieces: false, maxArcs: 24 }), bits, (small, bits) => {
    const { status, cost } = solve('network-simplex', small.network, small.amount);
    if (status !== 'optimal') return;
    const factor = 2n ** bits + 1n;
    const dearer = { ...small.network, arcs: small.network.arcs.map((arc) => ({ ...arc, cost: arc.cost * factor })) };
    const network = scaled === 'costs' ? dearer : scaleAmounts(small.network, factor);
    const amount = scaled === 'costs' ? small.amount : small.amount && small.amount * factor;
    const chosen = planMinCost(network, amount, new Budget()).algorithm;
    expect(solve(chosen, network, amount).cost).toBe(cost * factor);
    if (chosen !== 'network-simplex') expect(() => solve('network-simplex', network, amount)).toThrow(InputError);
    met[chosen]++;
  });
  fc.assert(exact, { numRuns: 400 });
  expect(Math.min(...Object.values(met))).toBeGreaterThan(20);
});

test('network simplex also uses the dear arcs of a dense network, which it leaves out at first', () => {
  const met = { optimal: 0, infeasible: 0 };
  const node = fc.nat(9);
  const arc = fc.record({ tail: node, head: node, capacity: fc.bigInt(1n, 3n), cost: fc.bigInt(-2n, 40n) });
  const arcs = fc.noBias(fc.array(arc, { minLength: 300, maxLength: 500 }));
  const agrees = fc.property(arcs, fc.noBias(fc.bigInt(0n, 90n)), (arcs, amount) => {
    const network = networkOf(10, arcs);
    const { status, cost } = solve('network-simplex', network, amount);
    expect(cost).toBe(solve('successive-shortest-paths', network, amount).cost);
    met[status]++;
  });
  fc.assert(agrees, { numRuns: 80 });
  expect(Math.min(met.optimal, met.infeasible)).toBeGreaterThan(5);
});

test.each([6, 20])(
  'network simplex renumbers the nodes of a long band with %i arcs a node, and stays right',
  (degree) => {
    const renumber = vi.spyOn(SpanningTree.prototype, 'renumber');
    const nodes = 8000;
    const draws = fc.sample(fc.noBias(fc.nat(2 ** 30)), degree * nodes);
    const arcs = draws.map((draw, arc) => {
      const tail = arc % nodes;
      const head = (tail + 1 + (draw % 20)) % nodes;
      return { tail, head, capacity: BigInt(1 + ((draw >> 8) % 5)), cost: BigInt(((draw >> 16) % 100) - 30) };
    });
    expect(solve('network-simplex', networkOf(nodes, arcs), 0n).status).toBe('optimal');
    expect(renumber).toHaveBeenCalled();
    renumber.mockRestore();
  },
);
