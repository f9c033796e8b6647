/**
 * Whether supplies can be met (Gale 1957), by one maximum flow from the nodes with a supply to those with a demand.
 * If they cannot, the source side of the minimum cut has more supply than capacity out of it.
 */
import type { Budget } from '../../problem/budget.js';
import { type CostProblem, totalSupply } from './cost-problem.js';
import type { FlowProblem } from './flow-problem.js';
import { solveFlowProblem } from './max-flow.js';

export type Feasibility =
  | { readonly status: 'feasible'; readonly flow: readonly bigint[] }
  | { readonly status: 'infeasible'; readonly isViolated: Uint8Array };

export function feasibleFlow(problem: CostProblem, budget: Budget): Feasibility {
  const { value, flow, sourceSide } = solveFlowProblem(supplyFlowProblem(problem), budget);
  return value === totalSupply(problem)
    ? { status: 'feasible', flow: flow.slice(0, problem.tail.length) }
    : { status: 'infeasible', isViolated: sourceSide };
}

/** Adds a source and a sink, and for each node an arc as wide as its supply or demand. */
export function supplyFlowProblem(problem: CostProblem): FlowProblem {
  const { nodeCount, supply } = problem;
  const [source, sink] = [nodeCount, nodeCount + 1];
  const arcCount = problem.tail.length;
  const tail = new Int32Array(arcCount + nodeCount);
  const head = new Int32Array(arcCount + nodeCount);
  tail.set(problem.tail);
  head.set(problem.head);
  supply.forEach((amount, node) => {
    tail[arcCount + node] = amount > 0n ? source : node;
    head[arcCount + node] = amount < 0n ? sink : node;
  });
  const capacity = problem.capacity.concat(supply.map((amount) => (amount < 0n ? -amount : amount)));
  return { nodeCount: sink + 1, tail, head, capacity, source, sink };
}
