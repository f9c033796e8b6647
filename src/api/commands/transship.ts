import { TRANSSHIPMENT_ALGORITHMS } from '../../explicit/transshipment/algorithms.js';
import type { CheckedProblem } from '../../formats/kinds.js';
import type { Budget } from '../../problem/budget.js';
import type { Denominated } from '../../problem/results.js';
import type { TransshipResult } from '../../problem/transshipment-results.js';
import { transshipExplicitly } from '../engines/explicit-transshipment.js';
import { transshipImplicitly } from '../engines/implicit-transshipment.js';
import { requestedMethod } from '../engines/method.js';
import { IMPLICIT_SHIPPING, implicitShipping } from '../engines/shipping-engine.js';
import { type Problem, requireHorizon, settleProblem } from '../input/problem.js';
import { planFor, type ScheduleOptions, withEngine } from '../input/transshipment.js';
import { type Certified, withProof } from '../results/proofs.js';

/**
 * A schedule that meets the supplies, or sends `amount`, within the horizon; or a set of terminals that proves that
 * there is none. Either is verified. Bad input throws an `InputError`.
 */
export function transship(input: Problem, options: ScheduleOptions = {}): TransshipResult & Denominated {
  return withProof('transship', solve, input, options);
}

function solve(input: CheckedProblem, options: ScheduleOptions, budget: Budget): Certified<TransshipResult> {
  const problem = settleProblem(input, options, 'over-time');
  const reduce = planFor(problem, options);
  const request = requestedMethod(withEngine(options), {
    explicit: TRANSSHIPMENT_ALGORITHMS,
    implicit: IMPLICIT_SHIPPING,
  });
  const horizon = requireHorizon(problem);
  const shipping = implicitShipping(problem, request, options, budget);
  if (shipping) return transshipImplicitly(shipping, horizon);
  const algorithm = request.engine === 'explicit' ? request.algorithm : undefined;
  return transshipExplicitly({ problem, reduce, algorithm, cheapest: options.cheapest, budget }, horizon);
}
