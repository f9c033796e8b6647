/**
 * Checks an earliest-arrival flow: a feasible schedule, and that by every step 1 + ε times its arrivals reach a bound
 * on all flows. A cut gives that bound for its own step. Between two cuts, the later one holds; and if the network does
 * not change with time, so does the straight line between them, as the maximum is then convex in the horizon. The work
 * depends on the number of cuts and intervals, not on the horizon.
 */
import type { Schedule, ScheduleEntry } from '../problem/certificates.js';
import type { Arrival, ArrivalCertificate, StepCut, Tolerance } from '../problem/earliest-arrival.js';
import type { Arc, Network } from '../problem/network.js';
import { checkDelivery, nodeName, reject } from './listed.js';
import { cutCapacity } from './over-time.js';
import { checkSchedule } from './schedule.js';
import { staysTheSame } from './stationary.js';
import { activeSteps, overlap, stepCount } from './steps.js';

export const EXACT: Tolerance = { numerator: 0n, denominator: 1n };

/** At most `amount` can have arrived by `step`. */
interface Bound {
  readonly step: bigint;
  readonly amount: bigint;
}

/** Returns the arrivals that it has checked. */
export function verifyEarliestArrival(
  network: Network,
  horizon: bigint,
  certificate: ArrivalCertificate,
  epsilon: Tolerance,
): Arrival[] {
  checkFeasible(network, horizon, certificate);
  const arrivals = sumOf(certificate.taken);
  checkBounds(arrivals, boundsOf(network, horizon, certificate.cuts), staysTheSame(network, horizon), epsilon);
  return arrivals;
}

/** What the sinks take flows on to one new node, and what the supplies give comes from another. */
function checkFeasible(network: Network, horizon: bigint, { schedule, taken }: ArrivalCertificate): void {
  const { nodes, arcs, sources, sinks, supplies } = network;
  if (schedule.some(({ arc }) => arc >= arcs.length)) reject('the schedule uses an arc that the network lacks');
  if (taken.some(({ arc }) => arc < 0 || arc >= sinks.length)) reject('flow is taken by a sink that the network lacks');
  const [outside, origin] = [nodes.length, nodes.length + 1];
  const beside = (terminal: number, tail: number, head: number): Arc => {
    const limits = {
      capacity: network.rate.get(terminal) ?? 'inf',
      open: activeSteps(network, horizon, terminal),
    } as const;
    return { tail, head, transit: 0n, cost: 0n, lower: 0n, ...limits };
  };
  const allArcs = [...arcs, ...sinks.map((sink) => beside(sink, sink, outside))];
  const entries = [...schedule, ...taken.map((entry) => ({ ...entry, arc: entry.arc + arcs.length }))];

  const outflow = outflowOf(allArcs, entries);
  for (const [node, supply] of supplies) {
    const amount = outflow.get(node) ?? 0n;
    if (amount > supply) reject(`${nodeName(network, node)} sends ${amount}, but its supply is ${supply}`);
    const arc = allArcs.push(beside(node, origin, node)) - 1;
    entries.push(...soonest(arc, amount, network.rate.get(node) ?? amount, activeSteps(network, horizon, node)[0]));
  }
  const whole = {
    ...network,
    nodes: [...nodes, 'the sinks', 'the supplies'],
    arcs: allArcs,
    sources: [...sources, origin],
    sinks: [outside],
    supplies: new Map<number, bigint>(),
  };
  checkDelivery(whole, checkSchedule(whole, horizon, entries), -(outflow.get(outside) ?? 0n));
}

function outflowOf(arcs: readonly Arc[], schedule: Schedule): Map<number, bigint> {
  const outflow = new Map<number, bigint>();
  for (const { arc, start, end, rate } of schedule) {
    const { tail, head } = arcs[arc] ?? reject(`there is no arc ${arc}`);
    const amount = rate * stepCount([start, end]);
    outflow.set(tail, (outflow.get(tail) ?? 0n) + amount);
    outflow.set(head, (outflow.get(head) ?? 0n) - amount);
  }
  return outflow;
}

/** Giving as early as possible leaves the most at the node at every step. */
function soonest(arc: number, amount: bigint, rate: bigint, start: bigint): ScheduleEntry[] {
  if (amount <= 0n || rate === 0n) return [];
  const partialStep = start + amount / rate;
  return [
    { arc, start, end: partialStep - 1n, rate },
    { arc, start: partialStep, end: partialStep, rate: amount % rate },
  ].filter((entry) => entry.start <= entry.end && entry.rate > 0n);
}

function sumOf(taken: Schedule): Arrival[] {
  const changes = new Map<bigint, bigint>();
  for (const { start, end, rate } of taken) {
    changes.set(start, (changes.get(start) ?? 0n) + rate);
    changes.set(end + 1n, (changes.get(end + 1n) ?? 0n) - rate);
  }
  const arrivals: Arrival[] = [];
  let [start, rate] = [0n, 0n];
  for (const [step, change] of [...changes].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (change === 0n) continue;
    if (rate > 0n) arrivals.push({ start, end: step - 1n, rate });
    [start, rate] = [step, rate + change];
  }
  return arrivals;
}

function boundsOf(network: Network, horizon: bigint, cuts: readonly StepCut[]): Bound[] {
  const bounds: Bound[] = [{ step: -1n, amount: 0n }];
  for (const { step, cut } of cuts) {
    if (step <= bounds[bounds.length - 1].step) reject(`the cut for step ${step} is out of order`);
    let amount = cutCapacity({ ...network, supplies: new Map() }, step, cut);
    for (const [node, supply] of network.supplies) {
      const steps = stepCount(overlap(activeSteps(network, step, node), [0n, cut[node] - 1n]));
      const most = (network.rate.get(node) ?? supply) * steps;
      amount += most < supply ? most : supply;
    }
    bounds.push({ step, amount });
  }
  if (bounds[bounds.length - 1].step !== horizon) reject('the last cut is not for the horizon');
  return bounds;
}

/** The arrivals and the bound are both linear between the steps that are tested. */
function checkBounds(
  arrivals: readonly Arrival[],
  bounds: readonly Bound[],
  isConvex: boolean,
  epsilon: Tolerance,
): void {
  const corners = [
    ...arrivals.flatMap(({ start, end }) => [start - 1n, end]),
    ...bounds.slice(1).flatMap(({ step }, before) => [bounds[before].step + 1n, step]),
  ];
  let [next, running, completed] = [1, 0, 0n];
  for (const step of [...new Set(corners)].sort((a, b) => (a < b ? -1 : 1))) {
    if (step < 0n) continue;
    while (bounds[next].step < step) next++;
    for (; running < arrivals.length && arrivals[running].end <= step; running++) {
      completed += volumeBy(arrivals[running], step);
    }
    const arrived = completed + (running < arrivals.length ? volumeBy(arrivals[running], step) : 0n);
    const [from, to] = [bounds[next - 1], bounds[next]];
    const width = to.step - from.step;
    const widthTimesBound = to.amount * width - (isConvex ? (to.amount - from.amount) * (to.step - step) : 0n);
    if (arrived * width * (epsilon.denominator + epsilon.numerator) < widthTimesBound * epsilon.denominator) {
      reject(`${arrived} has arrived by step ${step}, but the cuts allow ${(widthTimesBound + width - 1n) / width}`);
    }
  }
}

function volumeBy({ start, end, rate }: Arrival, step: bigint): bigint {
  return rate * stepCount(overlap([start, end], [0n, step]));
}
