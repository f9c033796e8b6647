/**
 * Mutation testing of the checkers: `npm run mutants [FILE...]`, by default of all of src/verify.
 * It fails if the tests of test/verify miss a mutant, unless test/verify/harmless says why that accepts no wrong answer.
 * There, a checker's list has a line `# reason` above the mutants that it excuses, as this script prints them.
 * Those are not tried, as a survivor costs every test that reaches it.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { startVitest } from 'vitest/node';
import { plant } from './plant.js';

const [CHECKERS, TESTS] = [resolve('src/verify'), resolve('test/verify')];

function filesIn(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(folder, name));
}

/** Through other checkers and through the tests' own modules. What only goes through the library is not followed. */
function importsOf(test) {
  const files = new Set([test]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)) {
      const imported = resolve(dirname(file), `${path}.ts`);
      if (imported.startsWith(CHECKERS) || imported.startsWith(TESTS)) files.add(imported);
    }
  }
  return files;
}

/** The trial prints each survivor as it meets it, and fails if there is one. */
async function faultsOfTrial(planted, mutants) {
  const tests = filesIn(TESTS, '.test.ts').filter((test) => [...importsOf(test)].some((file) => planted.has(file)));
  const vitest = await startVitest(
    'test',
    [],
    {
      watch: false,
      testTimeout: 0,
      // Only what Vitest loads can be replaced. The library, which Node loads, keeps the true checkers.
      server: { deps: { inline: [/src\/verify\//] } },
      reporters: [{}],
      disableConsoleIntercept: true,
      provide: { trial: { tests, mutants } },
      include: ['scripts/mutants/trial.js'],
    },
    { plugins: [{ name: 'plant', enforce: 'pre', load: (file) => planted.get(file) }] },
  );
  await vitest.close();
  return vitest.state
    .getTestModules()
    .flatMap((module) => [
      ...module.errors().map(({ message }) => message),
      ...Array.from(
        module.children.allTests('failed'),
        (test) => `${test.fullName}: ${test.result().errors[0].message}`,
      ),
    ]);
}

function harmlessIn(file) {
  const list = join(TESTS, 'harmless', relative(CHECKERS, file).replace(/\.ts$/, '.txt'));
  const paragraphs = existsSync(list) ? readFileSync(list, 'utf8').trim().split('\n\n') : [];
  if (paragraphs.some((lines) => !lines.startsWith('# '))) throw new Error(`${list}: a paragraph gives no reason`);
  return new Set(paragraphs.flatMap((lines) => lines.split('\n')).filter((line) => !line.startsWith('# ')));
}

const asked = process.argv.slice(2).map((file) => resolve(file));
const planted = new Map();
const unexcused = [];
let count = 0;
for (const file of asked.length > 0 ? asked : filesIn(CHECKERS, '.ts')) {
  if (!file.startsWith(CHECKERS)) throw new Error(`${file} is not in src/verify`);
  const { code, mutants } = plant(readFileSync(file, 'utf8'), count);
  const [harmless, path] = [harmlessIn(file), relative('.', file)];
  planted.set(file, code);
  for (const [at, mutant] of mutants.entries()) {
    if (!harmless.delete(mutant.name)) unexcused.push({ ...mutant, path, id: count + at });
  }
  for (const name of harmless) console.log(`${path}: listed as harmless, but gone: ${name}`);
  count += mutants.length;
}

console.log(`Of ${count} mutants, ${count - unexcused.length} are listed as harmless. Trying the others.`);
const faults = await faultsOfTrial(planted, unexcused);
console.log(faults.length > 0 ? faults.join('\n') : `All ${unexcused.length} are killed.`);
process.exitCode = faults.length > 0 ? 1 : 0;
