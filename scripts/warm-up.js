// Runs the bundled command on small problems, and saves the code that V8 has compiled for them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Script } from 'node:vm';

const MODEL = `param n = 2^2
node row: 0..n-1, col: 0..n-1
arc col' = col + 1 capacity 5 transit 1
arc row' = row + 1 and col mod 2 < 1 capacity 3
source col = 0
sink col = n - 1
horizon 7
`;

const DIMACS = {
  'max-flow': 'p max 4 4\nn 1 s\nn 4 t\na 1 2 5\na 1 3 2\na 2 3 1\na 3 4 4\n',
  'min-cost': 'p min 4 4\nn 1 3\nn 4 -3\na 1 2 0 5 1\na 1 3 0 2 1\na 2 3 0 2 1\na 3 4 0 4 1\n',
};

const folder = mkdtempSync(join(tmpdir(), 'tacit-'));
const model = join(folder, 'grid.tacit');
writeFileSync(model, MODEL);

const script = new Script(readFileSync('dist/cli/command.js', 'latin1'), { filename: 'command.js' });
async function run(...args) {
  process.argv = [process.execPath, 'tacit', ...args];
  script.runInThisContext()(createRequire(import.meta.url));
  await setImmediate();
}
for (const command of ['max-flow', 'over-time']) {
  for (const args of [[model, '--engine', 'implicit'], [model], ['examples/ferries.json', '--json']]) {
    await run(command, ...args);
  }
}
for (const [command, text] of Object.entries(DIMACS)) {
  const file = join(folder, 'network.dimacs');
  writeFileSync(file, text);
  await run(command, file);
}
writeFileSync('dist/cli/command.cache', script.createCachedData());
rmSync(folder, { recursive: true });
// Whether the answers were right is for the tests to say.
process.exitCode = 0;
