import Benchmark from 'benchmark';
import type { Settings } from './suite.js';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

const MOST_ROUNDS = 5;
/** No round begins after so many milliseconds. Long runs vary little. */
const LAST_START = 10_000;

/** The median of what each contestant returns. They take turns, so that a busy spell hits all of them alike. */
export function sideBySide(contestants: readonly (() => number)[], { quick }: Settings): number[] {
  const start = performance.now();
  const rounds: number[][] = [];
  do rounds.push(contestants.map((contestant) => contestant()));
  while (!quick && rounds.length < MOST_ROUNDS && performance.now() - start < LAST_START);
  return contestants.map((_, index) => median(rounds.map((round) => round[index])));
}

/** The median seconds of one call in this process, once it is warm. For calls of milliseconds or less. */
export function secondsPerCall(call: () => unknown, { quick }: Settings): number {
  const { stats, error } = new Benchmark(call, { maxTime: quick ? 0.1 : 2 }).run();
  if (error) throw error;
  return median(stats.sample);
}
