/** Proof that no horizon is long enough, from the cut for one that is not. */

import { max } from '../../problem/integers.js';
import { type Network, piecesOf } from '../../problem/network.js';
import { type LastingViolation, type Transshipment, totalSupply, type Violation } from '../../problem/transshipment.js';
import { arcsOutOf, digraphOf } from '../static/graph.js';

/**
 * The nodes with a way to a sink outside the set that never closes must stay on the sink side for ever. That adds
 * nothing to the cut if they are there until all else has closed, and none of them is a source that never closes.
 */
export function lastingViolation(problem: Transshipment, violation: Violation): LastingViolation | undefined {
  const { network, terminals } = problem;
  const { horizon, violated, cut } = violation;
  const closing = lastClosing(network);
  if (horizon < closing) return undefined;

  const inside = new Set(violated.flatMap((terminal) => terminals[terminal].nodes));
  const staysOpen = (node: number): boolean => !network.deadline.has(node) && network.rate.get(node) !== 0n;
  const { nodeCount, tail, head } = digraphOf(network.nodes.length, network.arcs);
  const isLasting = (arc: number): boolean => !network.arcs[arc].open && network.arcs[arc].capacity !== 0n;
  const entering = arcsOutOf({ nodeCount, tail: head, head: tail }, isLasting);
  const drained = new Set(network.sinks.filter((sink) => !inside.has(sink) && staysOpen(sink)));
  for (const node of drained) {
    if (cut[node] <= closing) return undefined;
    for (const arc of entering[node]) drained.add(tail[arc]);
  }
  if (network.sources.some((node) => inside.has(node) && staysOpen(node) && drained.has(node))) return undefined;
  const lasting = cut.map((step, node) => (drained.has(node) ? ('never' as const) : step));
  return { status: 'infeasible', horizon: 'any', violated, cut: lasting };
}

/**
 * At this horizon every violation lasts (after Hoppe 1995, Lemma 8.2.1). The n steps of its cut leave a late gap so
 * wide that an arc across it could carry the whole supply, so nothing that stays open leads across.
 */
export function decisiveHorizon(problem: Transshipment): bigint {
  const { network } = problem;
  const longest = network.arcs.flatMap(piecesOf).reduce((most, { transit }) => max(most, transit), 0n);
  const settled = [...network.release.values()].reduce(max, lastClosing(network) + 1n);
  return settled + BigInt(network.nodes.length + 2) * (longest + totalSupply(problem) + 2n);
}

/** The last deadline or arrival over an arc with a window; −1 if there is neither. */
function lastClosing({ arcs, deadline }: Network): bigint {
  const arrivals = arcs.flatMap((arc) => {
    const { open } = arc;
    return open ? piecesOf(arc).map(({ transit }) => open[1] + transit) : [];
  });
  return [...arrivals, ...deadline.values()].reduce(max, -1n);
}
