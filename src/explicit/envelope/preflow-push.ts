/**
 * The incremental envelope algorithm as one FIFO preflow-push that keeps its labels (Muscettola 2004, "Optimized
 * Preflow-Push Implementation"): shift and expansion share a run, and no reduction is needed, as flow that cannot reach
 * the sink is separated where it stands. All moments together take the O(n²m) operations of one generic preflow-push.
 */
import type { Budget } from '../../problem/budget.js';
import type { Stage } from '../../problem/envelope.js';
import { PendingNetwork } from './pending-network.js';
import type { EnvelopeProblem } from './timeline.js';

export function* preflowPush(problem: EnvelopeProblem, budget: Budget): Iterable<Stage> {
  const network = new PendingNetwork(problem, budget);
  for (const { time, opening, closing } of problem.timeline) {
    const holders = network.close(closing);
    network.open(opening);
    for (let pass = [...holders, ...opening]; pass.length > 0; ) {
      const nextPass: number[] = [];
      for (const event of pass) discharge(network, event, nextPass);
      pass = nextPass;
    }
    yield network.stage(time);
  }
}

function discharge(network: PendingNetwork, event: number, activated: number[]): void {
  const { balance, isPresent, edges } = network;
  while (isPresent[event] && balance[event] > 0n) {
    const edge = network.admissibleEdge(event);
    if (edge >= 0) {
      const to = edges.head[edge];
      const wasActive = balance[to] > 0n;
      network.push(edge, network.fitting(edge, balance[event]));
      if (!wasActive && balance[to] > 0n) activated.push(to);
    } else if (network.relabel(event)) network.refreshLabels();
    else network.separate(event);
  }
}
