import { implicitCostSolver } from '../../bridge/costs.js';
import { seriesParallelMinCost } from '../../explicit/over-time/series-parallel-cost.js';
import { MIN_COST_ALGORITHMS, minCostBy } from '../../explicit/static/min-cost.js';
import { planMinCost } from '../../explicit/static/min-cost-plan.js';
import { minCostByAllMinCuts } from '../../explicit/tradeoff/k-flow.js';
import type { CheckedProblem } from '../../formats/kinds.js';
import { type Quantity, readInteger } from '../../formats/quantity.js';
import type { Budget } from '../../problem/budget.js';
import { merged } from '../../problem/deferred.js';
import { InputError } from '../../problem/errors.js';
import { type MinCostCertificate, type MinCostResult, NEGATIVE_CYCLE } from '../../problem/min-cost.js';
import type { Denominated, Method } from '../../problem/results.js';
import { verifyMinCost } from '../../verify/min-cost.js';
import { cheapestImplicitly } from '../engines/implicit-cost.js';
import { isTooLarge, requestedMethod, stopped, TOO_LARGE } from '../engines/method.js';
import {
  amountSent,
  type DemandOptions,
  type Demands,
  isLargest,
  settleDemands,
  settleLargest,
} from '../input/demands.js';
import { type NetworkProblem, type Problem, settleProblem } from '../input/problem.js';
import { cheapestMaximum } from '../results/largest-amount.js';
import { costQuestions } from '../results/listed-solution.js';
import { type Certified, withProof } from '../results/proofs.js';
import { verifiedUnmet } from '../results/unmet-supplies.js';

export const CHEAPEST_FLOW_ALGORITHMS = {
  ...MIN_COST_ALGORITHMS,
  'all-min-cuts': minCostByAllMinCuts,
  'series-parallel': seriesParallelMinCost,
};

const IMPLICIT_ALGORITHMS = { 'primal-dual': implicitCostSolver };
export const PRIMAL_DUAL = { engine: 'implicit', algorithm: 'primal-dual' } as const;

export interface MinCostOptions extends DemandOptions {
  /**
   * A potential for each node to start from, such as `potential` of the result for a similar network. Any values give
   * an optimal flow. It implies the algorithm `all-min-cuts`.
   */
  readonly warmStart?: readonly Quantity[];
}

/** The cheapest static flow that meets the supplies or sends `amount`, verified. Bad input throws an `InputError`. */
export function minCost(input: Problem, options: MinCostOptions = {}): MinCostResult & Denominated {
  return withProof('min-cost', solve, input, options);
}

function solve(input: CheckedProblem, options: MinCostOptions, budget: Budget): Certified<MinCostResult> {
  const problem = settleProblem(input, options, 'static');
  const request = requestedMethod(options, { explicit: CHEAPEST_FLOW_ALGORITHMS, implicit: IMPLICIT_ALGORITHMS });
  const { amount, ordering, warmStart } = options;
  if (request.engine === 'implicit' && warmStart === undefined && problem.kind === 'model') {
    return cheapestImplicitly({ problem, ordering, budget }, amount, PRIMAL_DUAL);
  }
  const algorithm = request.engine === 'implicit' ? PRIMAL_DUAL.algorithm : request.algorithm;
  const listed = solveListed(problem, options, algorithm, budget);
  if (request.engine || warmStart !== undefined || problem.kind !== 'model' || !isTooLarge(listed.result))
    return listed;
  return cheapestImplicitly({ problem, ordering, budget }, amount, { ...PRIMAL_DUAL, reason: TOO_LARGE });
}

function solveListed(
  problem: NetworkProblem,
  options: MinCostOptions,
  requested: keyof typeof CHEAPEST_FLOW_ALGORITHMS | keyof typeof IMPLICIT_ALGORITHMS | undefined,
  budget: Budget,
): Certified<MinCostResult> {
  let algorithm = requested;
  if (options.warmStart !== undefined) {
    algorithm ??= 'all-min-cuts';
    if (algorithm !== 'all-min-cuts') throw new InputError(`a warm start is for all-min-cuts, not for ${algorithm}`);
  }
  function cheapest(demands: Demands): Certified<MinCostResult> {
    if (algorithm === 'series-parallel' || algorithm === 'all-min-cuts') {
      const guess = readPotentials(options.warmStart, demands.network.nodes.length);
      const certificate = CHEAPEST_FLOW_ALGORITHMS[algorithm](demands.network, demands.amount, budget, guess);
      return verified(demands, certificate, { engine: 'explicit', algorithm }, budget);
    }
    if (algorithm === 'primal-dual') {
      const solver = minCostBy(IMPLICIT_ALGORITHMS[algorithm](options.ordering));
      return verified(demands, solver(demands.network, demands.amount, budget), PRIMAL_DUAL, budget);
    }
    const plan = planMinCost(demands.network, demands.amount, budget, algorithm);
    algorithm = plan.algorithm;
    const certificate = plan.solve();
    return verified(demands, certificate, { engine: 'explicit', algorithm: plan.algorithm }, budget);
  }
  try {
    if (isLargest(options.amount)) return cheapestMaximum(settleLargest(problem, budget), budget, cheapest);
    return cheapest(settleDemands(problem, options.amount, budget));
  } catch (error) {
    if (algorithm === 'primal-dual') return stopped(error, PRIMAL_DUAL);
    return stopped(error, { engine: 'explicit', algorithm: algorithm ?? 'network-simplex' });
  }
}

function readPotentials(list: MinCostOptions['warmStart'], nodes: number): bigint[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list) || list.length !== nodes) {
    throw new InputError(`the warm start must list a potential for each of the ${nodes} nodes`);
  }
  return Array.from(list, (potential) => readInteger(potential, 'a potential'));
}

function verified(
  demands: Demands,
  certificate: MinCostCertificate,
  method: Method,
  budget: Budget,
): Certified<MinCostResult> {
  budget.report({ stage: 'verifying' });
  if (certificate.status === 'infeasible') return verifiedUnmet(demands, certificate.violated, method);
  const { network, amount } = demands;
  verifyMinCost(network, amount, certificate);
  if (certificate.status === 'unbounded') {
    return {
      result: {
        status: 'unbounded',
        verified: true,
        ...method,
        message: NEGATIVE_CYCLE,
        cycle: certificate.cycle.map((arc) => network.nodes[network.arcs[arc].tail]),
      },
      certificate: () => ({ kind: 'negative-cycle', ...certificate }),
    };
  }
  const { denominator } = network;
  return {
    result: merged(certificate, {
      verified: true as const,
      ...method,
      amount: amountSent(demands),
      ...(denominator.flow * denominator.cost !== 1n && { denominator }),
      network,
      solution: costQuestions(network, certificate),
    }),
    certificate: () => ({ kind: 'potentials', ...certificate }),
  };
}
