/** A network that does not change with time, as the static problem from which its flows over time are made. */
import type { Budget } from '../../problem/budget.js';
import { InputError } from '../../problem/errors.js';
import type { Network } from '../../problem/network.js';
import { attachTerminals } from '../../problem/terminals.js';
import { type FlowProblem, flowProblemBytes, mergeTerminals } from '../static/flow-problem.js';
import { digraphOf } from '../static/graph.js';
import { type Bow, bowsOf } from './bow-graph.js';
import type { Leg } from './chains.js';

/** Its arcs are the `bows` of `attached`, which is `network` with its terminals attached. */
export interface StationaryProblem extends FlowProblem {
  readonly network: Network;
  readonly attached: Network;
  readonly horizon: bigint;
  readonly bows: readonly Bow[];
  readonly transit: readonly bigint[];
}

/** Whether every arc and terminal is usable either at all steps of the horizon or at none. */
export function isStationary(network: Network, horizon: bigint): boolean {
  return areStationary(bowsOf(attachTerminals(network, horizon), horizon), horizon);
}

export function stationaryProblemOf(network: Network, horizon: bigint, budget: Budget): StationaryProblem {
  const attached = attachTerminals(network, horizon);
  const bows = bowsOf(attached, horizon);
  if (!areStationary(bows, horizon)) {
    throw new InputError(
      'a flow along repeated paths cannot keep to windows, release times or deadlines. Use --algorithm time-expanded.',
    );
  }
  budget.checkMemory(flowProblemBytes(attached.nodes.length, bows.length), 'the residual network');
  const graph = { ...digraphOf(attached.nodes.length, bows), capacity: bows.map((bow) => bow.capacity) };
  const transit = bows.map((bow) => bow.transit);
  return { ...mergeTerminals(graph, attached.sources, attached.sinks), network, attached, horizon, bows, transit };
}

export function legAlong({ arc, transit }: Bow): Leg {
  return { arc, transit, backward: false };
}

/** The cut over time in the network, from a step for each node of the problem and one that stands for never. */
export function cutOf({ network, attached }: StationaryProblem, steps: readonly bigint[], never: bigint): bigint[] {
  const cut = steps.slice(0, attached.nodes.length);
  for (const source of attached.sources) cut[source] = 0n;
  for (const sink of attached.sinks) cut[sink] = never;
  cut.length = network.nodes.length;
  return cut;
}

function areStationary(bows: readonly Bow[], horizon: bigint): boolean {
  return bows.every(({ first, last, transit }) => first === 0n && last + transit === horizon);
}
