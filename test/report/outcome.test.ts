import { expect, it } from 'vitest';
import { reportUnsolved } from '../../src/report/outcome.js';

const method = { engine: 'implicit', algorithm: 'trails', reason: 'too large to list' };

it('shows the bounds that are known at a limit, and why the engine was picked', () => {
  const limit = { status: 'limit', ...method, resource: 'time', message: 'late', lowerBound: 0n, denominator: 2n };
  expect(reportUnsolved(limit).text().join('\n')).toMatch(/At least +0,.*\n +Engine +implicit, trails \(too large/);
  expect(reportUnsolved({ ...limit, upperBound: 7n }).json()).toMatchObject({ lowerBound: '0', upperBound: '3.5' });
});

it('shortens a long unbounded path in text only', () => {
  const path = Array.from({ length: 1000 }, (_, node) => `${node}`);
  const report = reportUnsolved({ status: 'unbounded', verified: true, ...method, message: 'no end', path });
  expect(report.text()[1]).toContain('4 → … → 995');
  expect(report.json().path).toHaveLength(1000);
});
