/** The interleaved order of section 3 beside its reverse and beside a blocked order. */
import { LimitError, measure, type ObddShape } from 'tacit-flow';
import type { Ordering } from 'tacit-flow/bdd';
import type { Points } from '../chart.js';
import { exponentialText, powerText } from '../growth.js';
import { table } from '../markdown.js';
import { isLaborious, modelOf, solve, whileSolved } from '../solve.js';
import type { Findings, Settings } from '../study.js';

const ORDERINGS: readonly Ordering[] = ['msb-first', 'lsb-first', 'blocked'];
const BITS = [2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, 64];
const PROFILED_BITS = 4;
const MODEL = 'grid-over-time';

export function run({ quick }: Settings): Findings {
  const sizes = BITS.slice(0, quick ? 2 : undefined);
  const runs = ORDERINGS.map((ordering) => {
    const shapes = whileSolved(sizes, (bits) => shapeOf(ordering, bits));
    const solved = whileSolved(sizes, (bits) => solve(modelOf(MODEL, bits), { ordering, timeout: 30 }), isLaborious);
    const profile = shapeOf(ordering, PROFILED_BITS)?.widthByLevel ?? [];
    const curves: Record<string, Points> = {
      size: shapes.map(([bits, { obddNodes }]) => [bits, obddNodes]),
      width: shapes.map(([bits, { width }]) => [bits, width]),
      steps: solved.map(([bits, { steps }]) => [bits, steps]),
      profile: profile.map((width, level) => [level, width]),
    };
    return { ordering, curves };
  });
  const rows = runs.map(({ ordering, curves: { size, width, steps } }) => {
    const fitted = (points: Points): string => (ordering === 'blocked' ? exponentialText : powerText)('b', points);
    const bound = ordering === 'blocked' ? 'Ω(4^b)' : 'O(b)';
    return [ordering, fitted(size), bound, fitted(width), steps.at(-1)?.[0] ?? '-', fitted(steps)];
  });
  const chartOf = (figure: string, title: string) => ({
    title,
    x: 'bits b of a side',
    curves: runs.map(({ ordering, curves }) => ({ name: ordering, points: curves[figure] })),
  });
  return {
    blocks: [table(['ordering', 'size, fitted', 'bound', 'width, fitted', 'solved up to b', 'steps, fitted'], rows)],
    charts: [
      chartOf('size', 'OBDD nodes of the time expansion'),
      chartOf('width', 'Its width'),
      { ...chartOf('profile', `Its width by level, for b = ${PROFILED_BITS}`), x: 'level', isLinear: true },
      chartOf('steps', 'Steps of solving'),
    ],
  };
}

function shapeOf(ordering: Ordering, bits: number): ObddShape | undefined {
  try {
    return measure(modelOf(MODEL, bits), { ordering, maxMemory: 64 }).expansion;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
