/** The waiting gadget of section 4.1 beside waiting arcs with capacities, under one solver. */
import assert from 'node:assert/strict';
import { measure } from 'tacit-flow';
import type { Points } from '../chart.js';
import { powerText } from '../growth.js';
import { table } from '../markdown.js';
import { pointsOf, race, raceChart } from '../race.js';
import { modelOf, solve } from '../solve.js';
import { doublings, type Findings, type Settings } from '../study.js';

const CONSTRUCTIONS = { sawitzki: 'gadget', squaring: 'waiting-arcs' } as const;

export function run({ quick }: Settings): Findings {
  const grid = modelOf('grid-over-time', 1);
  const bits = quick ? [2] : [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 32, 48, 64];
  const runners = race(Object.keys(CONSTRUCTIONS), bits, (algorithm, b) =>
    solve(grid, { algorithm, horizon: 2n ** BigInt(b), timeout: 30 }),
  );
  const sizes = Object.values(CONSTRUCTIONS).map((construction): Points => {
    return doublings(4, quick ? 8 : 256).map((b) => {
      const { expansion } = measure(grid, { construction, horizon: 2n ** BigInt(b) });
      assert(expansion);
      return [b, expansion.obddNodes];
    });
  });
  const rows = Object.entries(CONSTRUCTIONS).map(([algorithm, construction], index) => {
    const [b, last] = runners[index].runs.at(-1) ?? ['-'];
    const growth = powerText('b', pointsOf(runners[index], 'steps'));
    return [construction, algorithm, powerText('b', sizes[index]), 'O(b)', b, last?.rounds ?? '-', growth];
  });
  const x = 'bits b of the horizon';
  const curves = Object.keys(CONSTRUCTIONS).map((name, index) => ({ name, points: sizes[index] }));
  return {
    blocks: [
      table(['construction', 'algorithm', 'size, fitted', 'bound', 'solved up to b', 'rounds', 'steps, fitted'], rows),
    ],
    charts: [
      { title: 'OBDD nodes of the time expansion', x, curves },
      raceChart(runners, 'rounds', 'Rounds', x),
      raceChart(runners, 'steps', 'Steps', x),
      raceChart(runners, 'seconds', 'Seconds', x),
    ],
    isTimed: true,
  };
}
