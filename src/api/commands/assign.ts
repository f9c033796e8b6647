import { assignmentFrom, assignmentNetwork } from '../../explicit/static/assignment.js';
import { MIN_COST_ALGORITHMS } from '../../explicit/static/min-cost.js';
import { planMinCost } from '../../explicit/static/min-cost-plan.js';
import { minCostByAllMinCuts } from '../../explicit/tradeoff/k-flow.js';
import type { CostDocument } from '../../formats/json/cost-document.js';
import { type CheckedProblem, requireKind } from '../../formats/kinds.js';
import { type AssignResult, isTall } from '../../problem/assignment.js';
import type { Budget } from '../../problem/budget.js';
import type { Denominated, SolveOptions } from '../../problem/results.js';
import { verifyAssignment } from '../../verify/assignment.js';
import { requestedMethod, stopped } from '../engines/method.js';
import { denominatorKey } from '../results/denominator.js';
import { type Certified, withProof } from '../results/proofs.js';

export const ASSIGN_ALGORITHMS = { ...MIN_COST_ALGORITHMS, 'all-min-cuts': minCostByAllMinCuts };

export interface AssignOptions extends Omit<SolveOptions, 'ordering'> {
  /** Find the largest total. Default: the smallest. */
  readonly maximize?: boolean;
}

/**
 * Gives every row a column of its own, or with more rows than columns every column a row, at the least total cost;
 * verified. Bad input throws an `InputError`.
 */
export function assign(input: CostDocument | CheckedProblem, options: AssignOptions = {}): AssignResult & Denominated {
  return withProof('assign', solve, input, options);
}

function solve(input: CheckedProblem, options: AssignOptions, budget: Budget): Certified<AssignResult> {
  const matrix = requireKind(input, ['assignment']);
  const goal = options.maximize ? 'maximize' : 'minimize';
  let { algorithm } = requestedMethod(options, { explicit: ASSIGN_ALGORITHMS });
  try {
    const network = assignmentNetwork(matrix, goal);
    const plan =
      algorithm === 'all-min-cuts'
        ? { algorithm, solve: () => minCostByAllMinCuts(network, undefined, budget) }
        : planMinCost(network, undefined, budget, algorithm);
    algorithm = plan.algorithm;
    const certificate = assignmentFrom(matrix, goal, plan.solve());
    verifyAssignment(matrix, goal, certificate);
    const checked = { verified: true, engine: 'explicit', algorithm: plan.algorithm } as const;
    if (certificate.status === 'infeasible') {
      const [crowded, wanted] = isTall(matrix) ? ['columns', 'rows'] : ['rows', 'columns'];
      return {
        result: { ...certificate, ...checked, message: `some ${crowded} have too few allowed ${wanted} between them` },
        certificate: () => ({ kind: 'hall-violator', ...certificate }),
      };
    }
    return {
      result: { ...certificate, ...checked, ...denominatorKey(matrix.denominator) },
      certificate: () => ({ kind: 'prices', ...certificate }),
    };
  } catch (error) {
    return stopped(error, { engine: 'explicit', algorithm: algorithm ?? 'network-simplex' });
  }
}
