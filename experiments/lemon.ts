/** LEMON's `dimacs-solver` on the listed network of a static model. */
import assert from 'node:assert/strict';
import { feasible, type Model } from 'tacit-flow';
import { runCommand } from './bench/processes.js';
import { scratchFile } from './bench/scratch.js';

/** DIMACS has no infinity. This is above every flow of the studies, and sums of it fit 64 bits. */
const AMPLE = 2 ** 36;

/** DIMACS has one source and one sink, so these are added. */
export function dimacsFile(model: Model): string {
  // Sending nothing is the cheapest call that lists a model.
  const listed = feasible(model, { amount: 0 });
  assert(listed.status === 'optimal');
  const { nodes, arcs, sources, sinks } = listed.network;
  const [source, sink] = [nodes.length + 1, nodes.length + 2];
  const lines = [
    ...arcs.map(({ tail, head, capacity }) => `a ${tail + 1} ${head + 1} ${capacity === 'inf' ? AMPLE : capacity}`),
    ...sources.map((node) => `a ${source} ${node + 1} ${AMPLE}`),
    ...sinks.map((node) => `a ${node + 1} ${sink} ${AMPLE}`),
  ];
  return scratchFile('listed.max', `p max ${sink} ${lines.length}\nn ${source} s\nn ${sink} t\n${lines.join('\n')}\n`);
}

/** The shell times it, as forking this large process takes longer than LEMON does on a small file. */
export function solveByLemon(solver: string, file: string): { value: string; seconds: number } {
  const script = 'LC_ALL=C; TIMEFORMAT="wall %3R"; time "$0" -long "$1"';
  const { stdout, stderr } = runCommand('bash', ['-c', script, solver, file]);
  const found = (pattern: RegExp): string => pattern.exec(stdout + stderr)?.[1] ?? assert.fail(stderr);
  return { value: found(/Max flow value: (\d+)/), seconds: Math.max(0.001, Number(found(/wall ([\d.]+)/))) };
}
