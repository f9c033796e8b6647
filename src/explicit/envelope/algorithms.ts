import type { Budget } from '../../problem/budget.js';
import { InputError } from '../../problem/errors.js';
import type { CostProblem } from '../static/cost-problem.js';
import { exactResidualOf, push } from '../static/exact-residual.js';
import { floatCosts } from '../static/float-costs.js';
import type { FlowAndCut, FlowProblem } from '../static/flow-problem.js';
import { reachableFrom } from '../static/graph.js';
import { solveFlowProblem } from '../static/max-flow.js';
import { networkSimplex } from '../static/network-simplex.js';
import { incremental } from './incremental.js';
import { preflowPush } from './preflow-push.js';
import { staged } from './staged.js';
import type { EnvelopeSolver } from './timeline.js';

export const ENVELOPE_ALGORITHMS = {
  'preflow-push': preflowPush,
  incremental,
  staged: (problem, budget) => staged(problem, budget, solveFlowProblem),
  'network-simplex': (problem, budget) => staged(problem, budget, maxFlowBySimplex),
} as const satisfies Record<string, EnvelopeSolver>;

/** All that the source can give is sent, and what takes an extra arc straight to the sink costs 1. */
function maxFlowBySimplex(problem: FlowProblem, budget: Budget): FlowAndCut {
  const { nodeCount, tail, head, capacity, source, sink } = problem;
  const offered = capacity.reduce<bigint>((sum, width, arc) => (tail[arc] === source ? sum + BigInt(width) : sum), 0n);
  const supply = new Array<bigint>(nodeCount).fill(0n);
  [supply[source], supply[sink]] = [offered, -offered];
  const priced: CostProblem = {
    nodeCount,
    tail: Int32Array.from([...tail, source]),
    head: Int32Array.from([...head, sink]),
    capacity: [...capacity, 'inf'],
    cost: [...capacity.map(() => 0n), 1n],
    supply,
  };
  const numbers = floatCosts(priced);
  if (!numbers) throw new InputError('network simplex needs levels well below 2^53. Use --algorithm staged.');
  const cheapest = networkSimplex(priced, budget, numbers);
  if (!cheapest) throw new Error('network simplex found no flow, though one arc can take it all');
  const flow = cheapest.flow.slice(0, -1);
  const graph = exactResidualOf(problem);
  for (const [arc, amount] of flow.entries()) push(graph, graph.forward[arc], amount);
  const sourceSide = reachableFrom(graph, graph.residual, [source]);
  return { value: offered - cheapest.flow[flow.length], flow, sourceSide };
}
