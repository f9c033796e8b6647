/**
 * Maximum flow by rounds of augmentation. In each round several ways compete under limits on work, and the one that
 * sends most is kept. One of them always sends something, so the algorithm ends; its speed is a heuristic's.
 *
 * Over time, early rounds can leave a residual network that no way copes with. So a few lines of attack, each with a
 * flow and a discipline of its own, take turns until one of them is done.
 */
import { type Discipline, Line } from './line.js';
import type { SearchMethod } from './search/method.js';
import { type StaticAlgorithm, type StaticNetwork, valueOfFlow } from './static-network.js';

/** Each line gets this many times the work of the next, which waits for a share as large as the opening round. */
const PRECEDENCE = 3;
const LEAST_SHARE = 1_000_000;

function disciplinesFor({ time }: StaticNetwork): Discipline[] {
  if (time === undefined) return [{}];
  if (time.stationary) return [{ quickest: true }, {}];
  return [
    { waits: true, favours: ['direct', 'admissible'] },
    { quickest: true },
    { waits: true, favours: ['all', 'original'] },
  ];
}

export function portfolio(methods: readonly SearchMethod[]): StaticAlgorithm {
  return (network) => {
    const { manager } = network.space;
    const lines = disciplinesFor(network).map((discipline) => new Line(network, methods, discipline));
    const spent = lines.map(() => 0);
    let share: number | undefined;
    return ({ flow: best, rivals = lines.map(() => best) }) => {
      const charged = spent.map((steps, index) => (index === 0 ? steps : PRECEDENCE ** index * (steps + (share ?? 0))));
      const turn = charged.indexOf(Math.min(...charged));
      const start = manager.statistics.steps;
      const { flow, cut } = lines[turn].round(rivals[turn]);
      if (cut) return { flow, cut };
      spent[turn] += manager.statistics.steps - start;
      share ??= Math.max(LEAST_SHARE, spent[turn]);
      const leads = lines.length === 1 || valueOfFlow(network, flow) > valueOfFlow(network, best);
      return { flow: leads ? flow : best, rivals: rivals.with(turn, flow) };
    };
  };
}
