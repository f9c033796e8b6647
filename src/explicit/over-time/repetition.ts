/** From a static flow that maximises (T + 1)·value − Σ transit·flow to a maximum flow over time (Hoppe 1995, section 4.2). */
import type { Budget } from '../../problem/budget.js';
import type { OverTimeCertificate } from '../../problem/certificates.js';
import { min } from '../../problem/integers.js';
import { decomposeFlow } from '../static/decomposition.js';
import { flowOf } from '../static/exact-residual.js';
import { type PricedResidual, shortestPaths } from '../static/shortest-paths.js';
import { type Chain, ChainFlow, repeatedChain } from './chains.js';
import { cutOf, legAlong, type StationaryProblem } from './stationary.js';

/** `graph` holds the static flow, with potentials under which no edge with room has a negative reduced cost. */
export function repeatFlow(problem: StationaryProblem, graph: PricedResidual, budget: Budget): OverTimeCertificate {
  const { network, horizon, bows } = problem;
  const legs = bows.map(legAlong);
  const chains: Chain[] = [];
  let value = 0n;
  for (const { kind, arcs, amount } of decomposeFlow(problem, flowOf(graph), budget)) {
    // The cycles of an optimal flow take no time and deliver nothing.
    if (kind === 'cycle') continue;
    const path = arcs.map((bow) => legs[bow]);
    const chain = repeatedChain(amount, path, horizon);
    chains.push(chain);
    value += amount * (chain.end + 1n);
  }
  const schedule = new ChainFlow(chains, horizon).schedule(network.arcs.length);
  return { status: 'optimal', value, schedule, cut: latestCut(problem, graph) };
}

/** The residual distances from the source at step 0 and the sink at step T + 1: the latest thresholds of any minimum cut. */
function latestCut(problem: StationaryProblem, graph: PricedResidual): bigint[] {
  const { source, sink, horizon } = problem;
  const { potential } = graph;
  const never = horizon + 1n;
  const starts = new Map([
    [source, -potential[source]],
    [sink, never - potential[sink]],
  ]);
  const { settled, distance } = shortestPaths(graph, { starts, leastRoom: 1n, endsAt: () => false });
  const steps = potential.map(() => never);
  for (const node of settled) steps[node] = min(distance[node] + potential[node], never);
  return cutOf(problem, steps, never);
}
