/** Checks what is claimed of a plan's times: a schedule, the time bounds, an order of events, or a contradiction. */
import type { AntiPrecedence, TimeBounds } from '../problem/envelope.js';
import { type Constraint, ORIGIN, type Plan } from '../problem/plan.js';
import { reject } from './listed.js';

export function verifyTimes({ events, constraints }: Plan, horizon: bigint, times: readonly bigint[]): void {
  if (times.length !== events.length || times[ORIGIN] !== 0n)
    reject('a schedule needs every event, and the origin at 0');
  times.forEach((time, event) => {
    if (time < 0n || time > horizon) reject(`${events[event]} at ${time} is outside 0..${horizon}`);
  });
  for (const { from, to, max } of constraints) {
    if (times[to] - times[from] > max) reject(`${events[to]} is more than ${max} after ${events[from]}`);
  }
}

/** The schedule is valid, and has `level` at `time`. */
export function verifyExecution(
  plan: Plan,
  horizon: bigint,
  times: readonly bigint[],
  claim: { readonly allocation: readonly bigint[]; readonly time: bigint; readonly level: bigint },
): void {
  verifyTimes(plan, horizon, times);
  const level = claim.allocation.reduce((sum, amount, event) => (times[event] <= claim.time ? sum + amount : sum), 0n);
  if (level !== claim.level) reject(`the schedule has the level ${level} at ${claim.time}, not ${claim.level}`);
}

/** Both bounds are schedules, and constraints without any play hold each event to an end of the horizon. */
export function verifyTimeBounds(plan: Plan, { horizon, earliest, latest }: TimeBounds): void {
  for (const [times, end, word] of [
    [earliest, 0n, 'earlier'],
    [latest, horizon, 'later'],
  ] as const) {
    verifyTimes(plan, horizon, times);
    const holds = times.map((): number[] => []);
    for (const { from, to, max } of plan.constraints) {
      if (times[to] - times[from] !== max) continue;
      if (word === 'later') holds[from].push(to);
      else holds[to].push(from);
    }
    const held = new Set([...times.keys()].filter((event) => event === ORIGIN || times[event] === end));
    for (const event of held) for (const next of holds[event]) held.add(next);
    const loose = times.findIndex((_, event) => !held.has(event));
    if (loose >= 0) reject(`${plan.events[loose]} can happen ${word} than ${times[loose]}`);
  }
}

export function verifyAntiPrecedence({ events, constraints }: Plan, { tail, head, proof }: AntiPrecedence): void {
  if (head.length !== tail.length || proof.length !== tail.length) reject('each arc needs two ends and a proof');
  proof.forEach((path, arc) => {
    if (events[tail[arc]] === undefined) reject(`there is no event ${tail[arc]}`);
    const links = path.map((index) => constraints[index] ?? reject(`there is no constraint ${index}`));
    if (lengthOf(links, tail[arc], head[arc]) > 0n)
      reject(`${events[head[arc]]} may happen after ${events[tail[arc]]}`);
  });
}

/** Without a `horizon`, the cycle must rule out every one. */
export function verifyContradiction(plan: Plan, horizon: bigint | undefined, cycle: readonly Constraint[]): void {
  const nameOf = ({ from, to, max }: Constraint): string => `${from} ${to} ${max}`;
  const stated = new Set(plan.constraints.map(nameOf));
  for (const link of cycle) {
    const isHorizon = (link.to === ORIGIN && link.max === 0n) || (link.from === ORIGIN && link.max === horizon);
    if (!isHorizon && !stated.has(nameOf(link))) reject('the cycle has a constraint that the plan has not');
  }
  const start = cycle.at(0)?.from ?? ORIGIN;
  if (lengthOf(cycle, start, start) >= 0n) reject('the constraints of the cycle can all be met');
}

function lengthOf(path: readonly Constraint[], start: number, end: number): bigint {
  let [at, length] = [start, 0n];
  for (const { from, to, max } of path) {
    if (from !== at) reject('a constraint does not start where the one before ends');
    at = to;
    length += max;
  }
  if (at !== end) reject('the constraints end at the wrong event');
  return length;
}
