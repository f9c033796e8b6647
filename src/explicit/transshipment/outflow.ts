/**
 * The most that a set of terminals can send to the others, o(A), by one minimum-cost circulation (Ford and Fulkerson
 * 1958; Hoppe 1995, section 4.2). A superterminal feeds the sources in the set, and the sinks outside it return to
 * the superterminal in −(T + 1) steps. The node potentials are a minimum cut over time.
 */
import type { Budget } from '../../problem/budget.js';
import { max, min } from '../../problem/integers.js';
import type { Capacity } from '../../problem/network.js';
import type { CutOverTime } from '../../problem/transshipment.js';
import type { FlowAndPotential } from '../static/cost-problem.js';
import { enhancedScaling } from '../static/enhanced-scaling.js';
import { floatCosts } from '../static/float-costs.js';
import { digraphOf } from '../static/graph.js';
import { networkSimplex } from '../static/network-simplex.js';
import { successiveShortestPaths } from '../static/successive-shortest-paths.js';
import type { SteadyArc, SteadyNetwork, Tap } from './steady-network.js';

export interface ExtendedArc extends Omit<SteadyArc, 'capacity'> {
  readonly capacity: Capacity;
}

export interface Outflow {
  readonly value: bigint;
  readonly cut: CutOverTime;
}

const MOST_FOR_PLAIN_SCALING = 2n ** 128n;

/** `open` are the sources that may give and the sinks that may take. */
export function maxOutflow(network: SteadyNetwork, open: readonly Tap[], budget: Budget): Outflow {
  const arcs = [...network.arcs, ...open.filter(({ capacity }) => capacity !== 0n).map((tap) => tapArc(network, tap))];
  const { flow, potential } = cheapestFlow(arcs, new Array<bigint>(network.nodeCount + 1).fill(0n), budget);
  return { value: -costOf(arcs, flow), cut: cutOf(network, potential) };
}

/** The taps that are open when flow leaves the set of those for which `isInside` holds. */
export function openTaps<T extends Tap>(taps: readonly T[], isInside: (terminal: number) => boolean): T[] {
  return taps.filter(({ isSource }, terminal) => isSource === isInside(terminal));
}

/** The superterminal is node number `nodeCount`. */
export function tapArc({ nodeCount, horizon }: SteadyNetwork, { node, isSource, capacity, transit }: Tap): ExtendedArc {
  return isSource
    ? { tail: nodeCount, head: node, capacity, transit }
    : { tail: node, head: nodeCount, capacity, transit: transit - horizon - 1n };
}

/** Transit times are the costs. Requires that no capacity is 0, and that some flow meets the supplies. */
export function cheapestFlow(
  arcs: readonly ExtendedArc[],
  supply: readonly bigint[],
  budget: Budget,
): FlowAndPotential {
  const problem = {
    ...digraphOf(supply.length, arcs),
    capacity: arcs.map(({ capacity }) => capacity),
    cost: arcs.map(({ transit }) => transit),
    supply,
  };
  // Network simplex is the quickest but has no polynomial bound, and that of plain scaling grows with the amounts.
  const isLong = (amount: Capacity): boolean => amount !== 'inf' && amount > MOST_FOR_PLAIN_SCALING;
  const numbers = floatCosts(problem);
  const mostPivots = (): number => supply.length * (supply.length + arcs.length);
  const cheapest =
    (numbers && networkSimplex(problem, budget, numbers, { mostPivots })) ??
    (supply.some(isLong) || problem.capacity.some(isLong) ? enhancedScaling : successiveShortestPaths)(problem, budget);
  if (!cheapest) throw new Error('the minimum-cost solver missed a feasible flow');
  return cheapest;
}

export function costOf(arcs: readonly ExtendedArc[], flow: readonly bigint[]): bigint {
  return flow.reduce((cost, amount, arc) => (amount === 0n ? cost : cost + amount * arcs[arc].transit), 0n);
}

export function cutOf({ nodeCount, horizon }: SteadyNetwork, potential: readonly bigint[]): CutOverTime {
  const [start, never] = [potential[nodeCount], horizon + 1n];
  return potential.slice(0, nodeCount).map((step) => min(max(step - start, 0n), never));
}
