/**
 * What the earliest-arrival flow sends into one arc at one step (Hoppe 1995, Figure 5.2), by O(log(mU)) minimum-cost
 * flows. The chains that cover a node at a step are the first so many, and they sum to a minimum-cost flow, whose value
 * bisection finds. Requires a bounded flow in a network that does not change with time.
 */
import type { Budget } from '../../problem/budget.js';
import type { Moment, SnapshotCertificate } from '../../problem/earliest-arrival.js';
import type { Capacity, Network } from '../../problem/network.js';
import type { FlowAndPotential } from '../static/cost-problem.js';
import type { FlowProblem } from '../static/flow-problem.js';
import { digraphOf } from '../static/graph.js';
import { type PricedResidual, shortestPaths } from '../static/shortest-paths.js';
import { cheapestFlow, residualOf } from './cheapest-flow.js';
import { type StationaryProblem, stationaryProblemOf } from './stationary.js';
import { TieBreak } from './tie-break.js';

export function snapshotByBisection(
  network: Network,
  horizon: bigint,
  { arc, step }: Moment,
  budget: Budget,
): SnapshotCertificate {
  const problem = stationaryProblemOf(network, horizon, budget);
  const graph = withOuterTerminals(problem);
  const { source, sink } = graph;
  const padded = (cost: readonly bigint[]): bigint[] => graph.capacity.map((_, at) => cost[at] ?? 0n);
  const transit = padded(problem.transit);
  function flowOfValue(value: bigint): FlowAndPotential | undefined {
    const supply = new Array<bigint>(graph.nodeCount).fill(0n);
    [supply[source], supply[sink]] = [value, -value];
    return cheapestFlow({ ...graph, cost: transit, supply }, budget);
  }
  function nextChainCovers(flow: FlowAndPotential): boolean {
    const residual = residualOf(graph, transit, flow);
    const { tail } = network.arcs[arc];
    return isWithin(residual, source, tail, step) && isWithin(residual, tail, sink, horizon - step);
  }

  // The value doubles until it is too high. As the flow is bounded, that happens below the sum of all capacities.
  let low = -1n;
  let high: bigint | undefined;
  let [before, after]: (FlowAndPotential | undefined)[] = [];
  while (high === undefined || high - low > 1n) {
    const middle: bigint = high === undefined ? 2n * low + 2n : (low + high) / 2n;
    // Residual distances are the same for all cheapest flows of one value, so ties matter only at the end.
    const flow = flowOfValue(middle);
    if (flow && nextChainCovers(flow)) [low, before] = [middle, flow];
    else [high, after] = [middle, flow];
  }
  if (!after) throw new Error('the minimum-cost solver missed a feasible flow');
  const covering = breakTies(graph, transit, after, padded(new TieBreak(problem.transit).cost), budget);
  return { covering: byArc(problem, covering), before: before && byArc(problem, before.flow) };
}

/** The cheapest flows differ only on arcs without a reduced cost. Returns the one that is cheapest by `finerCost`. */
function breakTies(
  graph: FlowProblem,
  cost: readonly bigint[],
  { flow, potential }: FlowAndPotential,
  finerCost: readonly bigint[],
  budget: Budget,
): bigint[] {
  const { nodeCount, tail, head, capacity } = graph;
  const tied = [...cost.keys()].filter((arc) => cost[arc] + potential[tail[arc]] === potential[head[arc]]);
  const supply = new Array<bigint>(nodeCount).fill(0n);
  for (const arc of tied) {
    supply[tail[arc]] += flow[arc];
    supply[head[arc]] -= flow[arc];
  }
  const ends = digraphOf(
    nodeCount,
    tied.map((arc) => ({ tail: tail[arc], head: head[arc] })),
  );
  const numbers = { capacity: tied.map((arc) => capacity[arc]), cost: tied.map((arc) => finerCost[arc]), supply };
  const finer = cheapestFlow({ ...ends, ...numbers }, budget);
  if (!finer) throw new Error('the minimum-cost solver missed a feasible flow');
  const amounts = [...flow];
  for (const [at, arc] of tied.entries()) amounts[arc] = finer.flow[at];
  return amounts;
}

/** The bows, and then arcs from one new source and to one new sink. Merging the terminals would change their distances. */
function withOuterTerminals({ attached, bows, nodeCount, source, sink }: StationaryProblem): FlowProblem {
  const capacity: Capacity = 'inf';
  const arcs = [
    ...bows,
    ...attached.sources.map((head) => ({ tail: source, head, capacity })),
    ...attached.sinks.map((tail) => ({ tail, head: sink, capacity })),
  ];
  return { ...digraphOf(nodeCount, arcs), capacity: arcs.map((each) => each.capacity), source, sink };
}

function isWithin(graph: PricedResidual, from: number, to: number, steps: bigint): boolean {
  const search = { starts: new Map([[from, 0n]]), leastRoom: 1n, endsAt: (node: number) => node === to };
  const { settled, distance } = shortestPaths(graph, search);
  return settled.at(-1) === to && distance[to] + graph.potential[to] - graph.potential[from] <= steps;
}

function byArc({ network, attached, bows }: StationaryProblem, flow: readonly bigint[]): bigint[] {
  const amounts = attached.arcs.map(() => 0n);
  for (const [bow, { arc }] of bows.entries()) amounts[arc] += flow[bow];
  return amounts.slice(0, network.arcs.length);
}
