import { TRANSSHIPMENT_ALGORITHMS } from '../../explicit/transshipment/algorithms.js';
import type { CheckedProblem } from '../../formats/kinds.js';
import type { Budget } from '../../problem/budget.js';
import type { Denominated } from '../../problem/results.js';
import type { QuickestResult } from '../../problem/transshipment-results.js';
import { quickestExplicitly } from '../engines/explicit-transshipment.js';
import { quickestImplicitly } from '../engines/implicit-transshipment.js';
import { requestedMethod } from '../engines/method.js';
import {
  IMPLICIT_SHIPPING,
  implicitShipping,
  listingWatch,
  shippedImplicitly,
  TooLongToList,
} from '../engines/shipping-engine.js';
import { withinValidSteps } from '../engines/valid-steps.js';
import { type Problem, settleProblem } from '../input/problem.js';
import { planFor, type ScheduleOptions, withEngine } from '../input/transshipment.js';
import { type Certified, withProof } from '../results/proofs.js';

/**
 * The least horizon within which the supplies can be met, or `amount` be sent, verified. The problem's own horizon
 * plays no part; the option `horizon` ends the search there. Bad input throws an `InputError`.
 */
export function quickest(input: Problem, options: ScheduleOptions = {}): QuickestResult & Denominated {
  return withProof('quickest', solve, input, options);
}

function solve(input: CheckedProblem, options: ScheduleOptions, budget: Budget): Certified<QuickestResult> {
  const problem = settleProblem(input, options, 'over-time');
  const reduce = planFor(problem, options);
  const request = requestedMethod(withEngine(options), {
    explicit: TRANSSHIPMENT_ALGORITHMS,
    implicit: IMPLICIT_SHIPPING,
  });
  const latest = options.horizon === undefined ? undefined : problem.horizon;
  const shipping = implicitShipping(problem, request, options, budget);
  const algorithm = request.engine === 'explicit' ? request.algorithm : undefined;
  if (shipping) return withinValidSteps(latest, (last) => quickestImplicitly(shipping, last));
  const { amount, ordering, cheapest } = options;
  const job = problem.kind === 'model' && !request.engine ? { model: problem, amount, ordering, budget } : undefined;
  const listed = { problem, reduce, algorithm, cheapest, budget, onDoubling: job && listingWatch(job) };
  try {
    return withinValidSteps(latest, (last) => quickestExplicitly(listed, last, (result) => result));
  } catch (error) {
    if (!job || !(error instanceof TooLongToList)) throw error;
    return withinValidSteps(latest, (last) => quickestImplicitly(shippedImplicitly(job, request), last));
  }
}
