/** The critical path method (Kelley and Walker 1959; Hochbaum 2016, section 3), in O(n + m). */

import { max, min } from '../../problem/integers.js';
import type { Activity, Project, ProjectPlan } from '../../problem/project.js';

export interface EarliestTimes {
  readonly starts: readonly bigint[];
  readonly ends: readonly bigint[];
  /** When the last activity ends. */
  readonly finish: bigint;
}

export function earliestTimes({ activities, order }: Project, durations: readonly bigint[]): EarliestTimes {
  const [starts, ends] = [durations.slice(), durations.slice()];
  for (const index of order) {
    starts[index] = activities[index].after.reduce((start, earlier) => max(start, ends[earlier]), 0n);
    ends[index] += starts[index];
  }
  return { starts, ends, finish: ends.reduce(max, 0n) };
}

export function shortestDurations({ activities }: Project): bigint[] {
  return activities.map(({ duration, crash }) => duration - crash.reduce((sum, { steps }) => sum + steps, 0n));
}

/** Times, slacks and costs for these durations, in a project that ends at `finish`. */
export function planOf(project: Project, durations: readonly bigint[], finish: bigint): ProjectPlan {
  const { activities, order } = project;
  const { starts } = earliestTimes(project, durations);
  const latest = durations.map((duration) => finish - duration);
  for (const index of order.toReversed()) {
    for (const earlier of activities[index].after) {
      latest[earlier] = min(latest[earlier], latest[index] - durations[earlier]);
    }
  }
  const planned = activities.map((activity, index) => ({
    id: activity.id,
    start: starts[index],
    duration: durations[index],
    cost: costOf(activity, durations[index]),
    latestStart: latest[index],
    slack: latest[index] - starts[index],
  }));
  return { duration: finish, cost: planned.reduce((sum, { cost }) => sum + cost, 0n), activities: planned };
}

/** The activities of one longest path, in order. */
export function criticalPath(project: Project, durations: readonly bigint[]): number[] {
  const { starts, ends, finish } = earliestTimes(project, durations);
  const path: number[] = [];
  for (let at = ends.indexOf(finish); at >= 0; ) {
    path.push(at);
    at = project.activities[at].after.find((earlier) => ends[earlier] === starts[at]) ?? -1;
  }
  return path.reverse();
}

function costOf(activity: Activity, duration: bigint): bigint {
  let [reached, total] = [activity.duration, 0n];
  for (const { steps, cost } of activity.crash) {
    total += cost * min(steps, max(0n, reached - duration));
    reached -= steps;
  }
  return total;
}
