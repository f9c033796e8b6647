/** Runs inside Vitest: every test once as it is, and then again for each mutant that it reaches, until one fails. */
import { setMaxListeners } from 'node:events';
import { writeSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterEach, beforeEach, inject, TestRunner, test, vi } from 'vitest';
import { Faults } from './faults.js';

const NO_MUTANT = -1;
const { tests, mutants } = inject('trial');
const faults = new Faults();
globalThis.FAULTS = faults;
// Vitest listens to a test's signal each time that it runs.
setMaxListeners(0);
const runs = [];
let start = 0;

beforeEach(() => {
  Object.assign(faults, { reached: new Set(), steps: 0 });
  start = performance.now();
});
afterEach(({ task }) => {
  const { reached, steps } = faults;
  if (reached.size === 0) return;
  const time = performance.now() - start;
  runs.push({ name: task.name, run: TestRunner.getTestFn(task), reached, steps, time, trials: 0, kills: 0 });
});
for (const file of tests) await import(file);

/** A mutant may also hand a solver something on which that never ends. Only the clock can tell. */
async function fails({ run, steps, time }, id) {
  Object.assign(faults, { active: id, steps: 0, maxSteps: 20 * steps + 100_000 });
  try {
    await runInNewContext('run()', { run }, { timeout: Math.ceil(20 * time + 10_000) });
    return faults.steps > faults.maxSteps;
  } catch {
    return true;
  } finally {
    vi.restoreAllMocks();
  }
}

/** A test that has killed many of those that it was given comes sooner than its time alone says. */
function costPerKill({ time, trials, kills }) {
  return (time * (trials + 1)) / (kills + 1);
}

async function isKilled(id) {
  for (const run of runs.filter(({ reached }) => reached.has(id)).sort((a, b) => costPerKill(a) - costPerKill(b))) {
    run.trials++;
    if (!(await fails(run, id))) continue;
    run.kills++;
    return true;
  }
  return false;
}

test('the trial', async () => {
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
  let survivors = 0;
  for (const { id, path, line, name } of mutants) {
    if (await isKilled(id)) continue;
    survivors++;
    // The console would wait for the event loop, which the trial never leaves.
    writeSync(1, `${path}:${line}\t${name}\n`);
  }
  // A test that needs hooks, which do not run again, or whose fixtures a mutant has spoilt, would seem to kill them all.
  const spoilt = [];
  for (const run of runs) if (await fails(run, NO_MUTANT)) spoilt.push(run.name);
  if (spoilt.length > 0) throw new Error(`these tests cannot be run again:\n${spoilt.join('\n')}`);
  if (survivors > 0) throw new Error(`${survivors} of ${mutants.length} mutants survive`);
});
