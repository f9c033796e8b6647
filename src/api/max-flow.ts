import { defaultMaxFlowAlgorithm, MAX_FLOW_ALGORITHMS } from '../explicit/static/max-flow.js';
import { expandModel } from '../model/expand.js';
import { Budget } from '../problem/budget.js';
import type { MaxFlowResult } from '../problem/results.js';
import { limitResult, requestedAlgorithm } from './explicit.js';
import { verifiedMaxFlow } from './listed-result.js';
import { type FlowOptions, type Problem, requireTerminals, settleProblem } from './problem.js';

/** The maximum static flow and a minimum cut, verified. Bad input throws an `InputError`. */
export function maxFlow(input: Problem, options: FlowOptions = {}): MaxFlowResult {
  const budget = new Budget(options);
  const problem = settleProblem(input, options, 'static');
  requireTerminals(problem);
  let algorithm = requestedAlgorithm(options, MAX_FLOW_ALGORITHMS);
  try {
    const network = problem.kind === 'model' ? expandModel(problem, undefined, budget) : problem;
    algorithm ??= defaultMaxFlowAlgorithm(network);
    const result = verifiedMaxFlow(network, MAX_FLOW_ALGORITHMS[algorithm](network, budget), {
      engine: 'explicit',
      algorithm,
    });
    // A model does not number its arcs.
    return problem.kind === 'model' && result.status === 'optimal'
      ? { ...result, flow: undefined, cut: undefined }
      : result;
  } catch (error) {
    return limitResult(error, { engine: 'explicit', algorithm: algorithm ?? 'push-relabel' });
  }
}
