/**
 * Maximum flow over time as one static maximum flow in the time-expanded network (Ford and Fulkerson 1958), which
 * has O(nT) nodes and O((n + m)T) arcs. It applies to every listed network whose expansion fits into memory.
 */
import type { Budget } from '../../problem/budget.js';
import type { OverTimeCertificate, UnboundedCertificate } from '../../problem/certificates.js';
import type { Network } from '../../problem/network.js';
import { attachTerminals } from '../../problem/terminals.js';
import { mergeTerminals } from '../static/flow-problem.js';
import { solveFlowProblem } from '../static/max-flow.js';
import { copiesOf, expandedArcCount, expandOverTime, scheduleOf } from './time-expansion.js';
import { unboundedOverTime } from './unbounded.js';

/** The number of arcs that `timeExpandedFlow` would build. */
export function timeExpandedSize(network: Network, horizon: bigint): bigint {
  return expandedArcCount(attachTerminals(network, horizon), horizon);
}

/** Flow may wait at the first `waitingNodes` nodes, and only their part of the cut has a meaning. */
export function timeExpandedFlow(
  network: Network,
  horizon: bigint,
  budget: Budget,
  waitingNodes = network.nodes.length,
): OverTimeCertificate | UnboundedCertificate {
  const unbounded = unboundedOverTime(network, horizon);
  if (unbounded) return unbounded;

  const attached = attachTerminals(network, horizon);
  const expansion = expandOverTime(attached, horizon, budget, waitingNodes);
  const problem = mergeTerminals(expansion, copiesOf(expansion, attached.sources), copiesOf(expansion, attached.sinks));
  const { value, flow, sourceSide } = solveFlowProblem(problem, budget);

  for (const copy of copiesOf(expansion, attached.sources)) sourceSide[copy] = 1;
  const { steps } = expansion;
  // Waiting arcs are never cut, so a node stays on the source side once it is there.
  const cut = network.nodes.map((_, node) => {
    const step = sourceSide.subarray(node * steps, (node + 1) * steps).indexOf(1);
    return step < 0 ? horizon + 1n : BigInt(step);
  });
  return { status: 'optimal', value, schedule: scheduleOf(expansion, flow, network.arcs.length), cut };
}
