// Builds dist/: the parsers from their grammars, the library with its declarations, and the command.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import peggy from 'peggy';
import { bundleCommand } from './bundle-command.js';

const sources = readdirSync('src', { recursive: true }).map((name) => `src/${name}`);

rmSync('dist', { recursive: true, force: true });
for (const grammar of sources.filter((name) => name.endsWith('.peggy'))) {
  const parser = peggy.generate(readFileSync(grammar, 'utf8'), {
    output: 'source',
    format: 'es',
    grammarSource: grammar,
    allowedStartRules: ['*'],
  });
  writeFileSync(grammar.replace(/\.peggy$/, '.generated.js'), parser);
}

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
rmSync('dist/src/cli', { recursive: true, force: true });
for (const parser of sources.filter((name) => name.endsWith('.peggy'))) {
  const generated = parser.replace(/\.peggy$/, '.generated.js');
  writeFileSync(`dist/${generated}`, readFileSync(generated));
}

await bundleCommand();
