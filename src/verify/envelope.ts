/**
 * Checks every step of an upper envelope, in memory that is linear in the plan and its anti-precedence graph.
 *
 * No level is higher: flow along an arc moves allocation to an event that happens no later, which lowers no schedule's
 * level. After that, the level is at most what the events hold that must have happened, plus what is positive at those
 * that may have. The level is reached: a schedule exists in which just the events that have joined have happened.
 */
import type { Budget } from '../problem/budget.js';
import type { AntiPrecedence, Level, Stage, TimeBounds } from '../problem/envelope.js';
import type { Plan } from '../problem/plan.js';
import { reject } from './listed.js';
import { verifyAntiPrecedence, verifyTimeBounds } from './plan.js';
import { SlidingSchedule } from './sliding-schedule.js';

/** Returns the envelope that the stages prove. */
export type EnvelopeChecker = (allocation: readonly bigint[], stages: Iterable<Stage>) => Level[];

/** Checks the bounds and the order once, for all envelopes of the plan. */
export function envelopeChecker(
  plan: Plan,
  bounds: TimeBounds,
  order: AntiPrecedence,
  budget: Budget,
): EnvelopeChecker {
  verifyTimeBounds(plan, bounds);
  verifyAntiPrecedence(plan, order);
  const { earliest, latest } = bounds;
  const eventsAt = new Map<bigint, number[]>([...earliest, ...latest].map((time) => [time, []]));
  for (const times of [earliest, latest]) for (const [event, time] of times.entries()) eventsAt.get(time)?.push(event);
  // Between two of these, both proofs hold as they are.
  const times = [...eventsAt.keys()].sort((a, b) => (a < b ? -1 : 1));

  return (allocation, stages) => {
    const schedule = new SlidingSchedule(plan, bounds);
    const carried = new Array<bigint>(order.tail.length).fill(0n);
    const held = [...allocation];
    const counted = allocation.map(() => 0n);
    const levels: Level[] = [];
    let [bound, level, index] = [0n, 0n, 0];

    function recount(event: number, time: bigint): void {
      const counts = latest[event] <= time || (earliest[event] <= time && held[event] > 0n);
      bound -= counted[event];
      counted[event] = counts ? held[event] : 0n;
      bound += counted[event];
    }

    for (const { time, joined, flow } of stages) {
      budget.checkTime();
      if (time !== times[index++]) reject(`a stage at ${time} is out of turn`);
      for (const [arc, amount] of flow) {
        if (amount < 0n || carried[arc] === undefined) reject(`arc ${arc} cannot carry ${amount}`);
        held[order.tail[arc]] -= amount - carried[arc];
        held[order.head[arc]] += amount - carried[arc];
        carried[arc] = amount;
        recount(order.tail[arc], time);
        recount(order.head[arc], time);
      }
      schedule.advance(time, joined);
      for (const event of joined) level += allocation[event];
      for (const event of eventsAt.get(time) ?? []) {
        recount(event, time);
        if (latest[event] === time && !schedule.hasHappened[event]) reject(`${plan.events[event]} is due by ${time}`);
      }
      if (level !== bound)
        reject(`at ${time} the level ${level} is reached, but the flow only rules out more than ${bound}`);
      if (level !== (levels.at(-1)?.level ?? 0n)) levels.push({ time, level });
    }
    if (index < times.length) reject(`the stage at ${times[index]} is missing`);
    return levels;
  };
}
