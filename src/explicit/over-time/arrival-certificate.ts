/** Puts together what the checker needs of an earliest-arrival flow. */
import type { Budget } from '../../problem/budget.js';
import type { Schedule } from '../../problem/certificates.js';
import type { ArrivalCertificate, StepCut } from '../../problem/earliest-arrival.js';
import { min } from '../../problem/integers.js';
import { type Network, piecesOf } from '../../problem/network.js';
import { type Chain, ChainFlow, type Leg, repeatedChain } from './chains.js';
import { ScheduleBuilder } from './schedule-builder.js';
import { cutOf, type StationaryProblem } from './stationary.js';

const BYTES_PER_LEG = 8;
const BYTES_PER_THRESHOLD = 32;

/** `schedule` is one of `attached`, in which nothing leaves a sink. */
export function arrivalCertificateOf(
  network: Network,
  attached: Network,
  schedule: Schedule,
  cuts: readonly StepCut[],
): ArrivalCertificate {
  const sinkNumber = new Map(attached.sinks.map((sink, number) => [sink, number]));
  const taken = new ScheduleBuilder(sinkNumber.size);
  for (const { arc, start, end, rate } of schedule) {
    const number = sinkNumber.get(attached.arcs[arc].head);
    if (number === undefined) continue;
    let left = rate;
    for (const { capacity, transit } of piecesOf(attached.arcs[arc])) {
      const share = capacity === 'inf' ? left : min(left, capacity);
      taken.add({ arc: number, start: start + transit, end: end + transit, rate: share });
      left -= share;
    }
  }
  return { schedule: schedule.filter(({ arc }) => arc < network.arcs.length), taken: taken.build(), cuts };
}

/** Collects chains of rising length, and a cut for the step before each new length, where the arrivals bend. */
export class ChainRecord {
  private readonly chains: Chain[] = [];
  private readonly cuts: StepCut[] = [];
  private length = 0n;
  private bytes = 0;

  constructor(
    private readonly problem: StationaryProblem,
    private readonly budget: Budget,
  ) {}

  /** Announces the length of the next chain. `potential` runs from 0 at the source to `length` at the sink. */
  reach(length: bigint, potential: () => readonly bigint[]): void {
    if (length === this.length) return;
    this.length = length;
    this.reserve(this.problem.nodeCount * BYTES_PER_THRESHOLD);
    this.cuts.push({ step: length - 1n, cut: cutOf(this.problem, potential(), length) });
    this.budget.report({ stage: `sending along paths of ${length} steps` });
  }

  add(amount: bigint, legs: readonly Leg[]): void {
    this.reserve(legs.length * BYTES_PER_LEG);
    this.chains.push(repeatedChain(amount, legs, this.problem.horizon));
  }

  /** `potential` runs up to the step after the horizon. */
  finish(potential: readonly bigint[]): ArrivalCertificate {
    const { network, attached, horizon } = this.problem;
    this.reach(horizon + 1n, () => potential);
    const schedule = new ChainFlow(this.chains, horizon).schedule(attached.arcs.length);
    return arrivalCertificateOf(network, attached, schedule, this.cuts);
  }

  private reserve(bytes: number): void {
    this.bytes += bytes;
    this.budget.checkTime();
    this.budget.checkMemory(this.bytes, 'the paths and cuts of this flow');
  }
}
