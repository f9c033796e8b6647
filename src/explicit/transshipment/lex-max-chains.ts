/**
 * Lexicographically maximum flow over time as a chain-decomposable flow (Hoppe and Tardos 2000; Hoppe 1995, Figure
 * 6.1), by one minimum-cost flow for each terminal. From the last terminal to the first, a source is cut off or a
 * sink opened, the circulation is made cheapest again, and the paths of the change become chains that never stop.
 *
 * Hoppe excludes cycles that take no time. Here they are dropped from each change, which leaves it as cheap.
 */
import type { Budget } from '../../problem/budget.js';
import type { Schedule } from '../../problem/certificates.js';
import type { CutOverTime } from '../../problem/transshipment.js';
import { type Chain, ChainFlow, type Leg } from '../over-time/chains.js';
import { decomposeFlow } from '../static/decomposition.js';
import { digraphOf } from '../static/graph.js';
import { cheapestFlow, costOf, cutOf, type ExtendedArc, tapArc } from './outflow.js';
import type { SteadyNetwork, Tap } from './steady-network.js';

export interface LexMaxFlow {
  /** On the steady arcs. */
  readonly schedule: Schedule;
  /** Entry i is for the terminals 0..i: what they send together, and a cut that this fills. */
  readonly values: readonly bigint[];
  readonly cuts: readonly CutOverTime[];
}

interface ResidualArc extends ExtendedArc {
  readonly leg: Leg;
}

export function lexMaxChains(network: SteadyNetwork, order: readonly Tap[], budget: Budget): LexMaxFlow {
  const { nodeCount, horizon } = network;
  const arcs = [...network.arcs, ...order.map((tap) => tapArc(network, tap))];
  const isPresent = [...network.arcs.map(() => true), ...order.map(({ isSource }) => isSource)];
  const flow = arcs.map(() => 0n);
  const chains: Chain[] = [];
  const values = [0n];
  const cuts: CutOverTime[] = [new Array<bigint>(nodeCount).fill(0n)];

  for (let terminal = order.length - 1; terminal >= 0; terminal--) {
    const { node, isSource } = order[terminal];
    const own = network.arcs.length + terminal;
    const supply = new Array<bigint>(nodeCount + 1).fill(0n);
    supply[nodeCount] = flow[own];
    supply[node] = -flow[own];
    flow[own] = 0n;
    isPresent[own] = !isSource;

    const residual = residualArcs(arcs, flow, isPresent);
    const cheapest = cheapestFlow(residual, supply, budget);
    const change = netChange(residual, cheapest.flow, own);
    for (const { kind, arcs: path, amount } of decomposeFlow(digraphOf(nodeCount + 1, residual), change, budget)) {
      if (kind === 'cycle') continue;
      const legs = path.map((edge) => residual[edge].leg);
      chains.push({ amount, legs, start: 0n });
      for (const { arc, backward } of legs) flow[arc] += backward ? -amount : amount;
      if (!isSource) flow[own] += amount;
    }
    values.push(-costOf(arcs, flow));
    cuts.push(cutOf(network, cheapest.potential));
  }
  return {
    schedule: new ChainFlow(chains, horizon).schedule(network.arcs.length),
    values: values.reverse().slice(1),
    cuts: cuts.reverse().slice(1),
  };
}

/** An arc's two directions are next to each other. */
function residualArcs(
  arcs: readonly ExtendedArc[],
  flow: readonly bigint[],
  isPresent: readonly boolean[],
): ResidualArc[] {
  const residual: ResidualArc[] = [];
  arcs.forEach(({ tail, head, capacity, transit }, arc) => {
    if (!isPresent[arc]) return;
    const room = capacity === 'inf' ? capacity : capacity - flow[arc];
    if (room !== 0n) residual.push({ tail, head, capacity: room, transit, leg: { arc, transit, backward: false } });
    if (flow[arc] === 0n) return;
    const leg = { arc, transit, backward: true };
    residual.push({ tail: head, head: tail, capacity: flow[arc], transit: -transit, leg });
  });
  return residual;
}

/** Uses each arc in one direction only. Without the terminal's `own` arc, paths lead from the superterminal to it. */
function netChange(residual: readonly ResidualArc[], flow: readonly bigint[], own: number): bigint[] {
  return residual.map(({ leg }, edge) => {
    const twin = leg.backward ? edge - 1 : edge + 1;
    const net = residual[twin]?.leg.arc === leg.arc ? flow[edge] - flow[twin] : flow[edge];
    return net > 0n && leg.arc !== own ? net : 0n;
  });
}
