import { isStationary, temporallyRepeatedFlow } from '../explicit/over-time/temporally-repeated.js';
import { timeExpandedFlow } from '../explicit/over-time/time-expanded.js';
import { expandModel } from '../model/expand.js';
import { Budget } from '../problem/budget.js';
import type { OverTimeResult } from '../problem/results.js';
import { limitResult, requestedAlgorithm } from './explicit.js';
import { verifiedOverTime } from './listed-result.js';
import { type FlowOptions, type Problem, requireHorizon, requireTerminals, settleProblem } from './problem.js';

const ALGORITHMS = { 'temporally-repeated': temporallyRepeatedFlow, 'time-expanded': timeExpandedFlow };

/** The most flow that can reach the sinks in the steps 0 to the horizon, verified. Bad input throws an `InputError`. */
export function overTime(input: Problem, options: FlowOptions = {}): OverTimeResult {
  const budget = new Budget(options);
  const problem = settleProblem(input, options, 'over-time');
  requireTerminals(problem);
  const horizon = requireHorizon(problem);
  let algorithm = requestedAlgorithm(options, ALGORITHMS);
  try {
    const network = problem.kind === 'model' ? expandModel(problem, horizon, budget) : problem;
    algorithm ??= isStationary(network, horizon) ? 'temporally-repeated' : 'time-expanded';
    const certificate = ALGORITHMS[algorithm](network, horizon, budget);
    const result = verifiedOverTime(network, horizon, certificate, { engine: 'explicit', algorithm });
    // A model does not number its arcs.
    return problem.kind === 'model' && result.status === 'optimal' ? { ...result, schedule: undefined } : result;
  } catch (error) {
    return limitResult(error, { engine: 'explicit', algorithm: algorithm ?? 'time-expanded' });
  }
}
