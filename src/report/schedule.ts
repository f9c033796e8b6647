import type { Schedule } from '../problem/certificates.js';
import type { Network } from '../problem/network.js';
import { arrow, summary } from './layout.js';
import { counted, exact, grouped } from './numbers.js';
import type { Json } from './report.js';

export function scheduleJson(schedule: Schedule, denominator?: bigint): Json {
  return schedule.map(({ arc, start, end, rate }) => ({
    arc,
    start: exact(start),
    end: exact(end),
    rate: exact(rate, denominator),
  }));
}

export function scheduleText(schedule: Schedule, { nodes, arcs, denominator }: Network): string {
  return summary(
    `Schedule: ${counted(schedule.length, 'interval')}, the earliest first`,
    schedule.toSorted((first, second) => Number(first.start - second.start)),
    ({ arc, start, end, rate }) => [
      arrow(nodes[arcs[arc].tail], nodes[arcs[arc].head]),
      `${grouped(rate, denominator.flow)} a step`,
      start === end ? `at step ${grouped(start)}` : `at steps ${grouped(start)} to ${grouped(end)}`,
    ],
    [1],
  );
}
