/** Maximum flow and minimum cut of a listed network. */
import type { Budget } from '../../problem/budget.js';
import type { MaxFlowCertificate, UnboundedCertificate } from '../../problem/certificates.js';
import type { Network } from '../../problem/network.js';
import { dinic } from './dinic.js';
import { floatCapacities } from './float-capacities.js';
import {
  type FlowAndCut,
  type FlowProblem,
  type FlowSolver,
  flowProblemBytes,
  mergeTerminals,
} from './flow-problem.js';
import { arcsOutOf, digraphOf, pathTo } from './graph.js';
import { pushRelabel } from './push-relabel.js';

export type MaxFlowAlgorithm = 'push-relabel' | 'dinic';
export type MaxFlowSolver = (network: Network, budget: Budget) => MaxFlowCertificate | UnboundedCertificate;

export const MAX_FLOW_ALGORITHMS: Readonly<Record<MaxFlowAlgorithm, MaxFlowSolver>> = {
  'push-relabel': (network, budget) => maxFlowBy(pushRelabel, network, budget),
  dinic: (network, budget) => maxFlowBy(dinic, network, budget),
};

/** Push-relabel is the faster, wherever it is exact. */
export function defaultMaxFlowAlgorithm(network: Network): MaxFlowAlgorithm {
  return floatCapacities(flowProblemOf(network)) ? 'push-relabel' : 'dinic';
}

/** The same choice, for problems that other solvers build. */
export function solveFlowProblem(problem: FlowProblem, budget: Budget): FlowAndCut {
  return (floatCapacities(problem) ? pushRelabel : dinic)(problem, budget);
}

function maxFlowBy(solver: FlowSolver, network: Network, budget: Budget): MaxFlowCertificate | UnboundedCertificate {
  budget.checkMemory(flowProblemBytes(network.nodes.length, network.arcs.length), 'the residual network');
  const problem = flowProblemOf(network);
  const path = uncapacitatedPath(problem);
  if (path) return { status: 'unbounded', path };

  const { value, flow, sourceSide } = solver(problem, budget);
  for (const source of network.sources) sourceSide[source] = 1;
  const cut: number[] = [];
  for (let node = 0; node < network.nodes.length; node++) if (sourceSide[node]) cut.push(node);
  return { status: 'optimal', value, flow, cut };
}

function flowProblemOf({ nodes, arcs, sources, sinks }: Network): FlowProblem {
  const capacity = arcs.map((arc) => arc.capacity);
  return mergeTerminals({ ...digraphOf(nodes.length, arcs), capacity }, sources, sinks);
}

function uncapacitatedPath(problem: FlowProblem): number[] | undefined {
  const { capacity, head, source, sink } = problem;
  if (!capacity.includes('inf')) return undefined;
  const leaving = arcsOutOf(problem, (arc) => capacity[arc] === 'inf');
  const enteredBy = new Int32Array(problem.nodeCount).fill(-1);
  const queue = [source];
  for (const node of queue) {
    if (node === sink) return pathTo(sink, enteredBy, problem);
    for (const arc of leaving[node]) {
      if (head[arc] === source || enteredBy[head[arc]] >= 0) continue;
      enteredBy[head[arc]] = arc;
      queue.push(head[arc]);
    }
  }
  return undefined;
}
