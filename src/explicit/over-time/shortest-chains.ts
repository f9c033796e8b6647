/**
 * The earliest-arrival, latest-departure flow of Wilkinson (1971) and Minieka (1973), as a chain-decomposable flow
 * (Hoppe 1995, Figure 5.1): each shortest augmenting path is repeated for as long as it arrives in time. A path takes
 * O(m log n), and there are at most as many as the static flow has units, whatever the horizon.
 * Requires a bounded flow in a network that does not change with time.
 */
import type { Budget } from '../../problem/budget.js';
import type { ArrivalCertificate } from '../../problem/earliest-arrival.js';
import { min } from '../../problem/integers.js';
import type { Network } from '../../problem/network.js';
import { augment, exactResidualOf } from '../static/exact-residual.js';
import {
  type PricedResidual,
  type ShortestPaths,
  shortestPaths,
  tightenPotentials,
  withCosts,
} from '../static/shortest-paths.js';
import { ChainRecord } from './arrival-certificate.js';
import type { Leg } from './chains.js';
import { legAlong, type StationaryProblem, stationaryProblemOf } from './stationary.js';
import { TieBreak } from './tie-break.js';

export function shortestPathArrivals(network: Network, horizon: bigint, budget: Budget): ArrivalCertificate {
  const chains = new ShortestChains(stationaryProblemOf(network, horizon, budget), budget);
  while (chains.augment() > 0n);
  return chains.finish();
}

/** Between two augmentations a caller may take room away from the edges of `graph`. */
export class ShortestChains {
  readonly graph: PricedResidual;
  private readonly ties: TieBreak;
  private readonly record: ChainRecord;
  /** For each edge. */
  private readonly legs: Leg[];

  constructor(
    private readonly problem: StationaryProblem,
    budget: Budget,
  ) {
    this.ties = new TieBreak(problem.transit);
    this.graph = withCosts(exactResidualOf(problem), this.ties.cost);
    this.record = new ChainRecord(problem, budget);
    this.legs = new Array<Leg>(this.graph.head.length);
    this.graph.forward.forEach((edge, bow) => {
      if (edge < 0) return;
      this.legs[edge] = legAlong(problem.bows[bow]);
      this.legs[this.graph.opposite[edge]] = { ...this.legs[edge], backward: true };
    });
  }

  /** Adds the chain of a shortest path and returns its amount, or 0 if none arrives within the horizon. */
  augment(): bigint {
    const { graph, ties, record } = this;
    const { source, sink, horizon } = this.problem;
    const { potential, head, opposite } = graph;
    const paths = this.search();
    const length = ties.stepsOf(paths.distance[sink] + potential[sink] - potential[source]);
    if (paths.settled.at(-1) !== sink || length > horizon) return 0n;
    tightenPotentials(graph, paths);
    record.reach(length, () => potential.map((cost) => ties.stepsOf(cost - potential[source])));

    const edges: number[] = [];
    for (let edge = paths.enteredBy[sink]; edge >= 0; edge = paths.enteredBy[head[opposite[edge]]]) edges.push(edge);
    const amount = augment(graph, edges);
    const legs = edges.reverse().map((edge) => this.legs[edge]);
    record.add(amount, legs);
    return amount;
  }

  /** Call once `augment` has returned 0. The last cut raises the potentials until the sink lies beyond the horizon. */
  finish(): ArrivalCertificate {
    const { ties } = this;
    const { source, sink, horizon } = this.problem;
    const { potential } = this.graph;
    const { settled, distance } = this.search();
    const most = ties.costOf(horizon + 1n) - (potential[sink] - potential[source]);
    const rise = potential.map(() => most);
    for (const node of settled) rise[node] = min(distance[node], most);
    return this.record.finish(potential.map((cost, node) => ties.stepsOf(cost + rise[node] - potential[source])));
  }

  private search(): ShortestPaths {
    const { source, sink } = this.problem;
    return shortestPaths(this.graph, { starts: new Map([[source, 0n]]), leastRoom: 1n, endsAt: (at) => at === sink });
  }
}
