/** Maximum and minimum-cost flows beside LEMON, on generated DIMACS files. */
import assert from 'node:assert/strict';
import { FAMILIES, type Family } from './dimacs-families.js';
import { requireCommand } from './peers.js';
import { runCommand, runScript, runTacitForProcessorTime } from './processes.js';
import { scratchFile } from './scratch.js';
import type { Settings } from './suite.js';
import { printTable, ratioText, secondsText } from './table.js';
import { sideBySide } from './timing.js';

const SOLVE = new URL('dimacs-solve.ts', import.meta.url);

export function run(settings: Settings): void {
  const solver = requireCommand('dimacs-solver', 'liblemon-utils');
  const exponents = settings.quick ? [4] : [5, 6];
  printTable(
    ['family', 'arcs', 'solve', 'LEMON', 'ratio', 'command', 'LEMON', 'ratio'],
    FAMILIES.flatMap((family) =>
      exponents.map((exponent) => [
        family.title,
        `10^${exponent}`,
        ...measure(family, 10 ** exponent, solver, settings),
      ]),
    ),
  );
}

function measure({ command, generate }: Family, arcs: number, solver: string, settings: Settings): string[] {
  const file = scratchFile('network.dimacs', generate(arcs));
  const optima = new Set<string | undefined>();
  let lemon = { whole: 0, solve: 0 };
  const [solve, whole, theirWhole, theirSolve] = sideBySide(
    [
      () => {
        const { seconds, optimum } = runScript<{ seconds: number; optimum: string }>(SOLVE, [command, file]);
        optima.add(optimum);
        return seconds;
      },
      () => runTacitForProcessorTime([command, file]),
      () => {
        const { stdout, stderr } = runCommand(solver, ['-long', file]);
        const stages = [...(stdout + stderr).matchAll(/: u: ([\d.e-]+)s, s: ([\d.e-]+)s/g)];
        const [read, setUp, solved] = stages.map(([, user, system]) => Number(user) + Number(system));
        lemon = { whole: read + setUp + solved, solve: setUp + solved };
        optima.add(/(?:value|cost): (\d+)/.exec(stdout + stderr)?.[1]);
        return lemon.whole;
      },
      () => lemon.solve,
    ],
    settings,
  );
  assert.equal(optima.size, 1, `the optima differ: ${[...optima].join(', ')}`);
  return [
    [solve, theirSolve],
    [whole, theirWhole],
  ].flatMap(([ours, theirs]) => [secondsText(ours), secondsText(theirs), ratioText(ours, theirs)]);
}
