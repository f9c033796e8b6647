import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isStationary, temporallyRepeatedFlow } from '../../../src/explicit/over-time/temporally-repeated.js';
import { timeExpandedFlow, timeExpandedSize } from '../../../src/explicit/over-time/time-expanded.js';
import { Budget } from '../../../src/problem/budget.js';
import { InputError, LimitError } from '../../../src/problem/errors.js';
import { verifyOverTime } from '../../../src/verify/over-time.js';
import { networkOf, scaleAmounts, untidyNetwork } from '../../generators/networks.js';
import { valueOverTime } from '../../oracles/flows.js';

function solve(solver, network, horizon) {
  const certificate = solver(network, horizon, new Budget());
  verifyOverTime(network, horizon, certificate);
  return certificate;
}

const horizons = fc.noBias(fc.bigInt(0n, 12n));
const oneArc = (arc = {}, parts = {}) => networkOf(2, [{ tail: 0, head: 1, transit: 1n, ...arc }], parts);

test.each([
  ['the time-expanded network', timeExpandedFlow, { windows: true, restrictions: true }],
  ['the temporally repeated flow', temporallyRepeatedFlow, { rates: true }],
])('%s has the value that the definition gives', (_, solver, options) => {
  const met = { unbounded: 0, positive: 0 };
  const agrees = fc.property(
    untidyNetwork({ ...options, pieces: true, infinite: true }),
    horizons,
    (network, horizon) => {
      const value = valueOverTime(network, horizon);
      expect(solve(solver, network, horizon)).toMatchObject(
        value === Infinity ? { status: 'unbounded' } : { value: BigInt(value) },
      );
      if (value > 0) met[value === Infinity ? 'unbounded' : 'positive']++;
    },
  );
  fc.assert(agrees, { numRuns: 600 });
  expect(Math.min(met.unbounded, met.positive)).toBeGreaterThan(20);
});

test('both methods report the same cut, on amounts beyond 2^53 too', () => {
  const networks = untidyNetwork({ rates: true, pieces: true, maxNodes: 12, maxArcs: 50 });
  const agrees = fc.property(networks, horizons, fc.constantFrom(1n, 2n ** 70n + 1n), (small, horizon, factor) => {
    const network = scaleAmounts(small, factor);
    const { value, cut } = solve(timeExpandedFlow, network, horizon);
    expect(solve(temporallyRepeatedFlow, network, horizon)).toMatchObject({ value, cut });
  });
  fc.assert(agrees, { numRuns: 300 });
});

test('a temporally repeated schedule does not grow with the horizon', () => {
  const sameLength = fc.property(untidyNetwork({ pieces: true, maxArcs: 30 }), (network) => {
    const lengthFor = (horizon) => solve(temporallyRepeatedFlow, network, horizon).schedule.length;
    expect(lengthFor(2n ** 100n)).toBe(lengthFor(1000n));
  });
  fc.assert(sameLength);
});

test('transit times may have any size', () => {
  expect(solve(temporallyRepeatedFlow, oneArc({ transit: 2n ** 90n }), 2n ** 90n + 4n).value).toBe(5n);
});

test('only a window, release or deadline that takes steps away rules out repeating', () => {
  expect(
    isStationary(oneArc({ open: [0n, 4n] }, { release: new Map([[0, 0n]]), deadline: new Map([[1, 5n]]) }), 5n),
  ).toBe(true);
  for (const network of [
    oneArc({ open: [0n, 3n] }),
    oneArc({ open: [1n, 9n] }),
    oneArc({}, { release: new Map([[0, 1n]]) }),
    oneArc({}, { deadline: new Map([[1, 4n]]) }),
  ]) {
    expect(isStationary(network, 5n)).toBe(false);
    expect(() => solve(temporallyRepeatedFlow, network, 5n)).toThrow(InputError);
    expect(solve(timeExpandedFlow, network, 5n).value).toBe(4n);
  }
});

test('an expansion that is too large is refused before it is built', () => {
  expect(timeExpandedSize(oneArc(), 2n ** 100n)).toBe(3n * 2n ** 100n);
  expect(() => timeExpandedFlow(oneArc(), 2n ** 100n, new Budget())).toThrow(LimitError);
  expect(() => timeExpandedFlow(oneArc(), 10n ** 6n, new Budget({ maxMemory: 10 }))).toThrow(/needs about \d+ MB/);
});
