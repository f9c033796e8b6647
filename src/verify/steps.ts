/** Intervals of steps, for the checkers of flows over time. */
import type { Network, Window } from '../problem/network.js';

export function overlap([aFirst, aLast]: Window, [bFirst, bLast]: Window): Window {
  return [aFirst > bFirst ? aFirst : bFirst, aLast < bLast ? aLast : bLast];
}

export function stepCount([first, last]: Window): bigint {
  return first > last ? 0n : last - first + 1n;
}

/** The steps at which a terminal may give or take. */
export function activeSteps({ release, deadline }: Network, horizon: bigint, terminal: number): Window {
  return overlap([0n, horizon], [release.get(terminal) ?? 0n, deadline.get(terminal) ?? horizon]);
}
