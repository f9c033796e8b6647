/**
 * The incremental envelope algorithm (Muscettola 2004, Figure 5) with shortest augmenting paths: flow shift, reduction,
 * expansion and separation. All moments together take the O(n²m) operations of one maximum flow (Theorem 12).
 * Unlike in the figure, an event whose time is fixed counts when it closes, though it was never pending.
 */
import type { Budget } from '../../problem/budget.js';
import type { Stage } from '../../problem/envelope.js';
import { max, min } from '../../problem/integers.js';
import { PendingNetwork } from './pending-network.js';
import type { EnvelopeProblem } from './timeline.js';

export function* incremental(problem: EnvelopeProblem, budget: Budget): Iterable<Stage> {
  const network = new PendingNetwork(problem, budget);
  for (const { time, opening, closing } of problem.timeline) {
    // Contraction shifts what went to the closed events, and returns the rest to the source.
    const separated = network.close(closing).flatMap((holder) => sendToSink(network, holder));
    for (const event of separated) reduce(network, event, problem.allocation);
    // Expansion.
    network.open(opening);
    for (const event of opening) sendToSink(network, event);
    yield network.stage(time);
  }
}

/** Sends all that it can of the balance of `start`. If some is left, returns the events that were separated with it. */
function sendToSink(network: PendingNetwork, start: number): number[] {
  const { balance, isPresent, edges } = network;
  const path: number[] = [];
  while (isPresent[start] && balance[start] > 0n) {
    const tip = path.length > 0 ? edges.head[path[path.length - 1]] : start;
    if (balance[tip] < 0n) {
      augment(network, path.splice(0), min(balance[start], -balance[tip]));
      continue;
    }
    const edge = network.admissibleEdge(tip);
    if (edge >= 0) path.push(edge);
    else if (!network.relabel(tip, start)) return network.separate(start);
    else if (network.refreshLabels()) path.length = 0;
    else path.pop();
  }
  return [];
}

/** Traces what a separated event holds beyond its own allocation back to the producers that it came from. */
function reduce(network: PendingNetwork, start: number, allocation: readonly bigint[]): void {
  const { balance, room } = network;
  const { first, head, opposite } = network.edges;
  const own = max(allocation[start], 0n);
  while (balance[start] > own) {
    const enteredBy = new Map([[start, -1]]);
    for (const event of enteredBy.keys()) {
      if (balance[event] < allocation[event]) {
        const path: number[] = [];
        for (let edge = enteredBy.get(event) ?? -1; edge >= 0; edge = enteredBy.get(head[opposite[edge]]) ?? -1) {
          path.push(edge);
        }
        augment(network, path, min(balance[start] - own, allocation[event] - balance[event]));
        break;
      }
      for (let edge = first[event]; edge < first[event + 1]; edge++) {
        if (room[edge] > 0n && !enteredBy.has(head[edge])) enteredBy.set(head[edge], edge);
      }
    }
  }
}

function augment(network: PendingNetwork, path: readonly number[], limit: bigint): void {
  const amount = path.reduce((least, edge) => network.fitting(edge, least), limit);
  for (const edge of path) network.push(edge, amount);
}
