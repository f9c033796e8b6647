/**
 * Maximum flow by rounds of augmentation. In each round several ways compete under limits on work, and the one that
 * sends most is kept. One of them always sends something, so the algorithm ends; its speed is a heuristic's.
 *
 * Early rounds can leave a residual network that no way copes with. So a few lines of attack, each with a
 * flow and a discipline of its own, take turns until one of them is done.
 */
import { stable } from './augment/stable.js';
import type { Way } from './augment/ways.js';
import { type Discipline, Line } from './line.js';
import type { SearchMethod } from './search/method.js';
import { type StaticAlgorithm, type StaticNetwork, valueOfFlow } from './static-network.js';

/** Each line gets this many times the work of the next, which waits for a share as large as the opening round. */
const PRECEDENCE = 2;
const LEAST_SHARE = 2_000_000;

const isStable = ({ augment }: Way): boolean => augment === stable;

export function usualDisciplines({ time }: StaticNetwork): Discipline[] {
  if (time === undefined) return [{}, { restarts: true }];
  if (time.stationary) return [{ quickest: true }, { restarts: true }];
  const nearing: Discipline = { waits: true, favours: ({ arcs }) => arcs === 'direct' || arcs === 'admissible' };
  return [nearing, { waits: true, restarts: true }, { quickest: true }];
}

/** For supplies that lie about the network. Trails take every lane into a node for full, and leave them lying. */
export function stableFirst(): Discipline[] {
  return [
    { waits: true, favours: isStable },
    { waits: true, restarts: true },
  ];
}

export function portfolio(methods: readonly SearchMethod[], disciplinesFor = usualDisciplines): StaticAlgorithm {
  return (network) => {
    const lines = disciplinesFor(network).map((discipline) => new Line(network, methods, discipline));
    let share = 0;
    return ({ flow: best, rivals = lines.map(() => best) }) => {
      const charged = lines.map(({ spent }, index) => (index === 0 ? spent : PRECEDENCE ** index * (spent + share)));
      const turn = charged.indexOf(Math.min(...charged));
      const { flow, cut } = lines[turn].round(rivals[turn], share);
      if (cut) return { flow, cut };
      share ||= Math.max(LEAST_SHARE, lines[0].spent);
      const leads = valueOfFlow(network, flow) > valueOfFlow(network, best);
      return { flow: leads ? flow : best, rivals: rivals.with(turn, flow) };
    };
  };
}
