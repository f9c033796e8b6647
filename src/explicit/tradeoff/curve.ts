/**
 * The time-cost curve of a project from its repeated cuts (Hochbaum 2016, sections 4 and 7). Segments are handed on as
 * they are found, and as changes, because all plans and flows together would take n times the number of corners.
 */
import type { Budget } from '../../problem/budget.js';
import type { Aim, Changes, Corner, Project, ProjectPlan, Segment } from '../../problem/project.js';
import { max, min } from '../integers.js';
import { AllMinCuts } from './all-min-cuts.js';
import type { Whole, Wholes } from './arithmetic.js';
import { type CrashingGraph, crashingGraphOf, flowOn, flowValue, type RepeatedCuts } from './crashing-graph.js';
import { earliestTimes, planOf, shortestDurations } from './critical-path.js';
import { PhillipsDessouky } from './phillips-dessouky.js';
import { type ArcRanges, eventTimes, type ProjectNetwork, projectNetwork } from './project-network.js';

export const TRADEOFF_ALGORITHMS = { 'all-min-cuts': AllMinCuts, 'phillips-dessouky': PhillipsDessouky };

export type TradeoffAlgorithm = keyof typeof TRADEOFF_ALGORITHMS;

export class CurveTracer {
  private readonly network: ProjectNetwork;
  private readonly graph: CrashingGraph;
  private readonly cuts: RepeatedCuts;
  private reached: Corner;
  private chosen?: ProjectPlan;

  constructor(
    private readonly project: Project,
    algorithm: TradeoffAlgorithm,
    private readonly budget: Budget,
  ) {
    this.network = projectNetwork(project);
    const normal = project.activities.map(({ duration }) => duration);
    const times = eventTimes(project, this.network, normal);
    this.graph = crashingGraphOf(this.network, times, budget);
    this.cuts = new TRADEOFF_ALGORITHMS[algorithm](this.graph, budget);
    this.reached = { duration: times[this.network.sink], cost: 0n };
  }

  /** From the normal duration down to the shortest. On the way it keeps the plan that `aim` wants. */
  *segments(aim: Aim | undefined): Generator<Segment> {
    const { project, network, graph, cuts } = this;
    const shortest = earliestTimes(project, shortestDurations(project)).finish;
    const durations = changesOf(() => this.durations());
    const [activityFlow, linkFlow] = [network.activities, network.links].map((ranges) =>
      changesOf(() => this.flows(ranges)),
    );

    let open: { slope: bigint; activityFlow: Changes; linkFlow: Changes } | undefined;
    while (this.reached.duration > shortest) {
      const { duration, cost } = this.reached;
      cuts.raiseFlow();
      const slope = BigInt(flowValue(graph));
      if (slope !== open?.slope) {
        if (open) yield { ...open, ...this.reached, durations: durations() };
        open = { slope, activityFlow: activityFlow(), linkFlow: linkFlow() };
        this.budget.report({ stage: `shortened to ${duration} on the way to ${shortest}` });
      }
      const left = duration - shortest;
      const wanted = this.chosen ? 0n : stepsWanted(aim, this.reached, slope, left);
      if (wanted === 0n) this.chosen ??= this.plan();
      const saved = BigInt(cuts.shorten(graph.arithmetic.of(wanted === 0n ? left : min(wanted, left))));
      this.reached = { duration: duration - saved, cost: cost + saved * slope };
    }
    if (open) yield { ...open, ...this.reached, durations: durations() };
  }

  /** Once all segments are out: the plan that was wanted, or the shortest if that is not short enough. */
  plan(): ProjectPlan {
    return this.chosen ?? planOf(this.project, Array.from(this.durations(), BigInt), this.reached.duration);
  }

  /** An activity takes the time between its events, up to its normal duration (Corollary 3.1). */
  private durations(): Wholes {
    const { tail, head, activities } = this.network;
    const { time, length, forward, arithmetic } = this.graph;
    const durations = arithmetic.zeros(activities.first.length);
    for (let index = 0; index < durations.length; index++) {
      const arc = activities.first[index];
      const allowed = time[head[arc]] - time[tail[arc]];
      durations[index] = allowed < length[forward[arc]] ? allowed : length[forward[arc]];
    }
    return durations;
  }

  private flows({ first, end }: ArcRanges): Wholes {
    const flows = this.graph.arithmetic.zeros(first.length);
    for (let index = 0; index < flows.length; index++) {
      for (let arc = first[index]; arc < end[index]; arc++) flows[index] += flowOn(this.graph, arc);
    }
    return flows;
  }
}

/** How many more steps are worth saving at `slope` each, where `left` can be saved at all. */
function stepsWanted(aim: Aim | undefined, { duration, cost }: Corner, slope: bigint, left: bigint): bigint {
  if (!aim) return 0n;
  if (aim.kind === 'deadline') return max(0n, duration - aim.amount);
  if (aim.kind === 'reward') return slope < aim.amount ? left : 0n;
  return slope === 0n ? left : (aim.amount - cost) / slope;
}

/** Each call tells how `read` differs from the call before. */
function changesOf(read: () => Wholes): () => Changes {
  let before = read();
  return () => {
    const now = read();
    const [indexes, values]: [number[], bigint[]] = [[], []];
    // Along a path many entries are equal, and making a bigint is slow.
    let last: Whole | undefined;
    let exact = 0n;
    for (let index = 0; index < now.length; index++) {
      if (now[index] === before[index]) continue;
      if (now[index] !== last) exact = BigInt(now[index]);
      last = now[index];
      indexes.push(index);
      values.push(exact);
    }
    before = now;
    return { indexes, values };
  };
}
