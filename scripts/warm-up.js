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

const folder = mkdtempSync(join(tmpdir(), 'tacit-'));
const model = join(folder, 'grid.tacit');
writeFileSync(model, MODEL);

const script = new Script(readFileSync('dist/cli/command.js', 'utf8'), { filename: 'command.js' });
for (const command of ['max-flow', 'over-time']) {
  for (const args of [[model, '--engine', 'implicit'], [model], ['examples/ferries.json', '--json']]) {
    process.argv = [process.execPath, 'tacit', command, ...args];
    script.runInThisContext()(createRequire(import.meta.url));
    await setImmediate();
  }
}
writeFileSync('dist/cli/command.cache', script.createCachedData());
rmSync(folder, { recursive: true });
// Whether the answers were right is for the tests to say.
process.exitCode = 0;
