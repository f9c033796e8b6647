import type { Settings } from './bench/suite.js';
import type { Chart } from './chart.js';

export type { Settings };

export interface Findings {
  /** Paragraphs and tables of Markdown. */
  readonly blocks: readonly string[];
  /** Drawn two to a row, in one file. */
  readonly charts: readonly Chart[];
  /** Whether times are among them, so that the machine has to be named. */
  readonly isTimed?: boolean;
}

/** What a study's file exports. It throws if two solvers disagree or a theorem fails. */
export interface Study {
  run(settings: Settings): Findings;
}

/** `first`, twice that, and so on up to `last`. */
export function doublings(first: number, last: number): number[] {
  return Array.from({ length: Math.floor(Math.log2(last / first)) + 1 }, (_, index) => first * 2 ** index);
}

export function range(first: number, last: number, stride = 1): number[] {
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, index) => first + index * stride);
}
