import { anyFeasibleFlow } from '../../explicit/static/min-cost.js';
import type { CheckedProblem } from '../../formats/kinds.js';
import type { Quantity } from '../../formats/quantity.js';
import type { Budget } from '../../problem/budget.js';
import { InputError } from '../../problem/errors.js';
import type { Denominated } from '../../problem/results.js';
import type { FeasibleResult } from '../../problem/static-flows.js';
import { verifyFeasible } from '../../verify/min-cost.js';
import { feasibleImplicitly } from '../engines/implicit-transshipment.js';
import { isTooLarge, requestedMethod, stopped } from '../engines/method.js';
import { IMPLICIT_SHIPPING, shippedImplicitly } from '../engines/shipping-engine.js';
import { type DemandOptions, settleDemands } from '../input/demands.js';
import { type NetworkProblem, type Problem, settleProblem } from '../input/problem.js';
import { asMethods, staticSolution } from '../results/listed-solution.js';
import { type Certified, withProof } from '../results/proofs.js';
import { verifiedUnmet } from '../results/unmet-supplies.js';

export type FeasibleOptions = DemandOptions;

export const FEASIBLE_METHOD = { engine: 'explicit', algorithm: 'gale' } as const;

/**
 * A static flow that meets the supplies or sends `amount`, or a set of nodes that rules one out; verified. Bad input
 * throws an `InputError`.
 */
export function feasible(input: Problem, options: FeasibleOptions = {}): FeasibleResult & Denominated {
  return withProof('feasible', solve, input, options);
}

function solve(input: CheckedProblem, options: FeasibleOptions, budget: Budget): Certified<FeasibleResult> {
  const problem = settleProblem(input, options, 'static');
  const { amount, ordering } = options;
  const request = requestedMethod(options, { explicit: { gale: true }, implicit: IMPLICIT_SHIPPING });
  const { engine } = request;
  const listed = engine === 'implicit' ? undefined : solveListed(problem, amount, budget);
  if (listed && (engine || !isTooLarge(listed.result))) return listed;
  if (problem.kind !== 'model' || (amount === undefined && problem.supplies.length === 0)) {
    if (listed) return listed;
    throw new InputError('here the implicit engine takes only a model, with --amount or with supplies');
  }
  return feasibleImplicitly(shippedImplicitly({ model: problem, amount, ordering, budget }, request));
}

function solveListed(problem: NetworkProblem, wanted: Quantity | undefined, budget: Budget): Certified<FeasibleResult> {
  try {
    const demands = settleDemands(problem, wanted, budget);
    const { network, amount } = demands;
    const found = anyFeasibleFlow(network, amount, budget);
    if (found.status === 'infeasible') return verifiedUnmet(demands, found.violated, FEASIBLE_METHOD);
    verifyFeasible(network, amount, found.flow);
    const { flow } = found;
    const { flowOn, arcs } = staticSolution(network, { flow, cut: [] });
    return {
      result: {
        status: 'optimal',
        verified: true,
        ...FEASIBLE_METHOD,
        network,
        flow,
        solution: asMethods({ flowOn, arcs }),
      },
      certificate: () => ({ kind: 'flow', flow }),
    };
  } catch (error) {
    return stopped(error, FEASIBLE_METHOD);
  }
}
