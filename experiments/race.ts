/** Algorithms of the implicit engine on one family of problems, each up to the size at which it gets slow. */
import assert from 'node:assert/strict';
import type { Chart, Points } from './chart.js';
import { fastest, isLaborious, type Solved, whileSolved } from './solve.js';

export type Figure = 'rounds' | 'operations' | 'steps' | 'seconds';

export interface Runner {
  readonly algorithm: string;
  readonly runs: readonly (readonly [size: number, solved: Solved])[];
}

/** Throws unless all that solve a size agree on its value. */
export function race(
  algorithms: readonly string[],
  sizes: readonly number[],
  attempt: (algorithm: string, size: number) => Solved | undefined,
): Runner[] {
  const values = new Map<number, bigint>();
  return algorithms.map((algorithm) => {
    const runs = whileSolved(sizes, (size) => fastest(() => attempt(algorithm, size), 0.05), isLaborious);
    for (const [size, { value }] of runs) {
      assert.equal(value, values.get(size) ?? value, `${algorithm} disagrees at size ${size}`);
      values.set(size, value);
    }
    return { algorithm, runs };
  });
}

export function pointsOf({ runs }: Runner, figure: Figure): Points {
  return runs.map(([size, solved]) => [size, solved[figure]]);
}

export function raceChart(runners: readonly Runner[], figure: Figure, title: string, x: string): Chart {
  return { title, x, curves: runners.map((runner) => ({ name: runner.algorithm, points: pointsOf(runner, figure) })) };
}
