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
  function flowOfValue(value: bigint, cost: readonly bigint[]): FlowAndPotential | undefined {
    const supply = new Array<bigint>(graph.nodeCount).fill(0n);
    [supply[source], supply[sink]] = [value, -value];
    return cheapestFlow({ ...graph, cost, supply }, budget);
  }
  function nextChainCovers(flow: FlowAndPotential): boolean {
    const residual = residualOf(graph, transit, flow);
    const { tail } = network.arcs[arc];
    return isWithin(residual, source, tail, step) && isWithin(residual, tail, sink, horizon - step);
  }

  // As the flow is bounded, every unit that arrives in time passes an arc with a capacity.
  let high = graph.capacity.reduce((sum: bigint, width) => (width === 'inf' ? sum : sum + width), 0n);
  let low = -1n;
  let before: FlowAndPotential | undefined;
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    // Residual distances are the same for all cheapest flows of one value, so ties matter only at the end.
    const flow = flowOfValue(middle, transit);
    if (flow && nextChainCovers(flow)) [low, before] = [middle, flow];
    else high = middle;
  }
  const covering = flowOfValue(high, padded(new TieBreak(problem.transit).cost));
  if (!covering) throw new Error('the minimum-cost solver missed a feasible flow');
  return { covering: byArc(problem, covering), before: before && byArc(problem, before) };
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

function byArc({ network, attached, bows }: StationaryProblem, { flow }: FlowAndPotential): bigint[] {
  const amounts = attached.arcs.map(() => 0n);
  for (const [bow, { arc }] of bows.entries()) amounts[arc] += flow[bow];
  return amounts.slice(0, network.arcs.length);
}
