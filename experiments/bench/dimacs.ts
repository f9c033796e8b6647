/** Maximum and minimum-cost flows beside LEMON, on generated DIMACS files. */
import assert from 'node:assert/strict';
import { FAMILIES, type Family } from './dimacs-families.js';
import type { Solved } from './dimacs-solve.js';
import { requireCommand } from './peers.js';
import { runCommand, runScript, runTacit } from './processes.js';
import { scratchFile } from './scratch.js';
import type { Settings } from './suite.js';
import { printTable, ratioText, secondsText } from './table.js';
import { sideBySide } from './timing.js';

const SOLVE = new URL('dimacs-solve.ts', import.meta.url);

export function run(settings: Settings): void {
  const solver = requireCommand('dimacs-solver', 'liblemon-utils');
  const exponents = settings.quick ? [4] : [5, 6];
  printTable(
    ['family', 'arcs', 'LEMON, solve', 'solve', 'ratio', 'checked', 'ratio', 'LEMON, command', 'command', 'ratio'],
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
  const latest = { checked: 0, lemon: 0 };
  const [unchecked, checked, whole, theirWhole, theirSolve] = sideBySide(
    [
      () => {
        const solved = runScript<Solved>(SOLVE, [command, file]);
        optima.add(solved.optimum);
        latest.checked = solved.checked;
        return solved.unchecked;
      },
      () => latest.checked,
      () => {
        const { seconds, stdout } = runTacit([command, file]);
        optima.add(/: ([\d,]+)/.exec(stdout)?.[1].replaceAll(',', ''));
        return seconds;
      },
      () => {
        const { seconds, stdout, stderr } = runCommand(solver, ['-long', file]);
        const [, setUp, solved] = [...(stdout + stderr).matchAll(/real: ([\d.e-]+)s/g)].map(([, real]) => Number(real));
        latest.lemon = setUp + solved;
        optima.add(/(?:value|cost): (\d+)/.exec(stdout + stderr)?.[1]);
        return seconds;
      },
      () => latest.lemon,
    ],
    settings,
  );
  assert.equal(optima.size, 1, `the optima differ: ${[...optima].join(', ')}`);
  const beside = (ours: number, theirs: number): string[] => [secondsText(ours), ratioText(ours, theirs)];
  return [
    ...[secondsText(theirSolve), ...beside(unchecked, theirSolve), ...beside(checked, theirSolve)],
    ...[secondsText(theirWhole), ...beside(whole, theirWhole)],
  ];
}
