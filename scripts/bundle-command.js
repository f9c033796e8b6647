// Builds dist/cli/ for a quick start: one CommonJS bundle, its compiled code, and a launcher that joins the two.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

// Every run needs these. Other dependencies stay in node_modules, and are required when a command first uses them.
const BUNDLED = ['commander', 'jsonc-parser'];

// Commander loads child_process, and with it the network modules, for subcommands that are programs. We have none.
const withoutChildProcesses = {
  name: 'without-child-processes',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

export async function bundleCommand() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/command.js',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    plugins: [withoutChildProcesses],
    // The launcher runs the bundle as a script, which has the `require` that it is handed and no `import()`.
    banner: { js: "(function (require) {\n'use strict';" },
    footer: { js: '})' },
    supported: { 'dynamic-import': false },
  });
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  copyFileSync('scripts/launcher.cjs', 'dist/cli/tacit.js');
  chmodSync('dist/cli/tacit.js', 0o755);
  execFileSync(process.execPath, ['scripts/warm-up.js'], { stdio: 'pipe' });
}
