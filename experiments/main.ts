/** `npm run experiments -- [STUDY...] [--quick]`. A full run writes its tables and plots into docs/experiments.md. */
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { publish, render } from './page.js';
import type { Study } from './study.js';

/** A study is the file of that name in studies/, and has a pair of markers on the page. */
const STUDIES = [
  'thresholds',
  'lemmas',
  'expansion',
  'orderings',
  'gadget',
  'squaring',
  'doubling',
  'grid-over-time',
  'crossover',
  'gallery',
];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: 'boolean' } } });
const unknown = positionals.find((name) => !STUDIES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no study "${unknown}". The studies are ${STUDIES.join(', ')}.`);
  process.exit(2);
}

const quick = values.quick ?? false;
const names = positionals.length > 0 ? positionals : STUDIES;
for (const name of names) {
  if (quick || names.length === 1) await runStudy(name);
  // A process of its own, so that no study is timed with the heap that another has left.
  else execFileSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' });
}

async function runStudy(name: string): Promise<void> {
  const started = performance.now();
  const study: Study = await import(`./studies/${name}.js`);
  const section = render(name, study.run({ quick }));
  console.log(`## ${name} (${((performance.now() - started) / 1000).toFixed(1)} s)\n\n${section.markdown}\n`);
  if (!quick) publish(section);
}
