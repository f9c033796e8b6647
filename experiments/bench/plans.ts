/** Flexible plans of several shapes, by their number of activities. */
import { info, type PlanDocument } from 'tacit-flow';

interface Shape {
  /** An activity follows up to `predecessors` of the `reach` before it. */
  readonly reach: number;
  readonly predecessors: number;
  /** The horizon, as a multiple of the shortest. */
  readonly stretch: number;
  readonly longestDuration?: number;
  /** Durations are ranges, and some activities must start soon after the one before. */
  readonly hasMaximumLags?: boolean;
}

export const PLAN_SHAPES: Readonly<Record<string, (activities: number) => PlanDocument>> = {
  'network, no slack': (count) => plan(count, { reach: 50, predecessors: 3, stretch: 1 }),
  'network, 20% slack': (count) => plan(count, { reach: 50, predecessors: 3, stretch: 1.2 }),
  'network, 100% slack': (count) => plan(count, { reach: 50, predecessors: 3, stretch: 2 }),
  'maximum lags, 20% slack': (count) => plan(count, { reach: 50, predecessors: 3, stretch: 1.2, hasMaximumLags: true }),
  'wide, 20% slack': (count) => plan(count, { reach: count, predecessors: 2, stretch: 1.2 }),
  'wide, long durations': (count) =>
    plan(count, { reach: count, predecessors: 2, stretch: 1.2, longestDuration: 1000 }),
  'chain, 20% slack': (count) => plan(count, { reach: 1, predecessors: 1, stretch: 1.2 }),
  unordered: (count) => plan(count, { reach: 1, predecessors: 0, stretch: 2 }),
};

function plan(
  count: number,
  { reach, predecessors, stretch, longestDuration = 10, hasMaximumLags }: Shape,
): PlanDocument {
  let state = 2004;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const [starts, ends]: number[][] = [[], []];
  const constraints: { from: string; to: string; max: number }[] = [];
  const activities = Array.from({ length: count }, (_, id) => {
    const least = 1 + below(longestDuration);
    const after = Array.from({ length: Math.min(id, predecessors) }, () => id - 1 - below(Math.min(id, reach)));
    starts.push(Math.max(0, ...after.map((earlier) => ends[earlier])));
    ends.push(starts[id] + least);
    if (hasMaximumLags && id > 0 && below(4) === 0) {
      // The earliest schedule meets this, so the plan stays consistent.
      constraints.push({
        from: `${after[0]}.start`,
        to: `${id}.start`,
        max: starts[id] - starts[after[0]] + below(20),
      });
    }
    return { id, duration: [least, least + (hasMaximumLags ? below(4) : 0)] as const, uses: 1 + below(10), after };
  });
  const { shortestHorizon } = info({ activities, constraints });
  return { horizon: Math.ceil(stretch * Number(shortestHorizon)), activities, constraints };
}
