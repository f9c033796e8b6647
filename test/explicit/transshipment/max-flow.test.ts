import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overTime } from '../../../src/index.js';
import { untidyNetwork } from '../../generators/networks.js';

test('the flow through windows has the value of the time-expanded network', () => {
  const networks = untidyNetwork({ maxArcs: 10, windows: true, pieces: true, infinite: true, restrictions: true });
  let flowing = 0;
  fc.assert(
    fc.property(networks, fc.nat(12), (network, horizon) => {
      const { status, value } = overTime(network, { horizon, algorithm: 'time-expanded' });
      const found = overTime(network, { horizon, algorithm: 'hoppe-tardos' });
      expect([found.status, found.value, found.verified]).toEqual([status, value, true]);
      if (value > 0n) flowing++;
    }),
    { numRuns: 300 },
  );
  expect(flowing).toBeGreaterThan(40);
});
