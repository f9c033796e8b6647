/**
 * Maximum flow over time as a temporally repeated flow (Ford and Fulkerson 1958). The primal-dual method finds a
 * static flow that maximises (T + 1)·value − Σ transit·flow, and each of its paths is used for as long as it arrives
 * in time. A phase is one shortest-path search and one maximum flow; there is one for each length of augmenting
 * path, so at most min(T + 1, static value). Requires a network that does not change with time: `isStationary`.
 */
import type { Budget } from '../../problem/budget.js';
import type { OverTimeCertificate, Schedule, UnboundedCertificate } from '../../problem/certificates.js';
import { InputError } from '../../problem/errors.js';
import type { Network } from '../../problem/network.js';
import { attachTerminals } from '../../problem/terminals.js';
import { min } from '../integers.js';
import { decomposeFlow, type FlowComponent } from '../static/decomposition.js';
import { augmentFully } from '../static/dinic.js';
import { exactResidualOf, flowOf } from '../static/exact-residual.js';
import { type FlowProblem, flowProblemBytes, mergeTerminals } from '../static/flow-problem.js';
import { digraphOf } from '../static/graph.js';
import {
  type PricedResidual,
  reducedCost,
  shortestPaths,
  tightenPotentials,
  withCosts,
} from '../static/shortest-paths.js';
import { type Bow, bowsOf } from './bow-graph.js';
import { ScheduleBuilder } from './schedule-builder.js';
import { unboundedOverTime } from './unbounded.js';

/** Whether every arc and terminal is usable either at all steps of the horizon or at none. */
export function isStationary(network: Network, horizon: bigint): boolean {
  const bows = bowsOf(attachTerminals(network, horizon), horizon);
  return bows.every(({ first, last, transit }) => first === 0n && last + transit === horizon);
}

export function temporallyRepeatedFlow(
  network: Network,
  horizon: bigint,
  budget: Budget,
): OverTimeCertificate | UnboundedCertificate {
  if (!isStationary(network, horizon)) {
    throw new InputError(
      'a temporally repeated flow cannot keep to windows, release times or deadlines. Use --algorithm time-expanded.',
    );
  }
  const unbounded = unboundedOverTime(network, horizon);
  if (unbounded) return unbounded;

  const attached = attachTerminals(network, horizon);
  const bows = bowsOf(attached, horizon);
  budget.checkMemory(flowProblemBytes(attached.nodes.length, bows.length), 'the residual network');
  const capacity = bows.map((bow) => bow.capacity);
  const transit = bows.map((bow) => bow.transit);
  const problem = mergeTerminals(
    { ...digraphOf(attached.nodes.length, bows), capacity },
    attached.sources,
    attached.sinks,
  );
  const graph = withCosts(exactResidualOf(problem), transit);

  const value = augmentWithinHorizon(graph, problem, horizon, budget);
  const schedule = repeatPaths(decomposeFlow(problem, flowOf(graph), budget), bows, network, horizon);
  const cut = cutOverTime(graph, problem, horizon);
  for (const source of attached.sources) cut[source] = 0n;
  return { status: 'optimal', value, schedule, cut: cut.slice(0, network.nodes.length) };
}

/** Returns the value over time: a unit on an augmenting path of length d arrives at each of the steps d..T. */
function augmentWithinHorizon(graph: PricedResidual, problem: FlowProblem, horizon: bigint, budget: Budget): bigint {
  const { source, sink } = problem;
  const search = { starts: new Map([[source, 0n]]), leastRoom: 1n, endsAt: (node: number) => node === sink };
  for (let value = 0n; ; ) {
    const paths = shortestPaths(graph, search);
    const length = paths.distance[sink] + graph.potential[sink] - graph.potential[source];
    if (paths.settled.at(-1) !== sink || length > horizon) return value;
    tightenPotentials(graph, paths);
    value += (horizon + 1n - length) * augmentFully(graph, problem, (edge) => reducedCost(graph, edge) === 0n, budget);
    budget.report({ stage: 'augmenting along shortest paths', lowerBound: value });
  }
}

function repeatPaths(
  components: Iterable<FlowComponent>,
  bows: readonly Bow[],
  network: Network,
  horizon: bigint,
): Schedule {
  const builder = new ScheduleBuilder(network.arcs.length);
  for (const { kind, arcs, amount } of components) {
    // The cycles of an optimal flow take no time and deliver nothing.
    if (kind === 'cycle') continue;
    const lastDeparture = arcs.reduce((step, bow) => step - bows[bow].transit, horizon);
    let start = 0n;
    for (const bow of arcs) {
      builder.add({ arc: bows[bow].arc, start, end: start + lastDeparture, rate: amount });
      start += bows[bow].transit;
    }
  }
  return builder.build();
}

/** The residual distances from the source at step 0 and the sink at step T + 1: the latest thresholds of any minimum cut. */
function cutOverTime(graph: PricedResidual, { source, sink }: FlowProblem, horizon: bigint): bigint[] {
  const { potential } = graph;
  const never = horizon + 1n;
  const starts = new Map([
    [source, -potential[source]],
    [sink, never - potential[sink]],
  ]);
  const { settled, distance } = shortestPaths(graph, { starts, leastRoom: 1n, endsAt: () => false });
  const cut = potential.map(() => never);
  for (const node of settled) cut[node] = min(distance[node] + potential[node], never);
  return cut;
}
