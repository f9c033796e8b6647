import { expandModel } from '../model/expand.js';
import { Budget } from '../problem/budget.js';
import type { Info } from '../problem/results.js';
import { type FlowOptions, type Problem, settleProblem } from './problem.js';

/** The sizes of a problem, without solving it. */
export function info(input: Problem, options: FlowOptions = {}): Info {
  const problem = settleProblem(input, options, 'over-time');
  const { horizon } = problem;
  const network = problem.kind === 'model' ? expandModel(problem, undefined, new Budget(options)) : problem;
  const nodes = BigInt(network.nodes.length);
  return {
    nodes,
    arcs: BigInt(network.arcs.length),
    sources: BigInt(network.sources.length),
    sinks: BigInt(network.sinks.length),
    ...(horizon !== undefined && { horizon, timeExpandedNodes: nodes * (horizon + 1n) }),
  };
}
