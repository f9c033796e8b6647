/**
 * Picks a minimum-cost algorithm from the network's shape. Network simplex needs few pivots where there are few supplies
 * or few cycles, and never prices most arcs of a dense network. Cost scaling pays on large sparse ones with many supplies.
 * On a flat network, such as a grid or roads, either may be several times quicker, and only the number of pivots tells.
 */
import type { Budget } from '../../problem/budget.js';
import type { MinCostCertificate } from '../../problem/min-cost.js';
import type { Network } from '../../problem/network.js';
import type { CostProblem, CostSolver } from './cost-problem.js';
import { costScaling } from './cost-scaling.js';
import { floatCosts } from './float-costs.js';
import { depthFrom } from './graph.js';
import { MIN_COST_ALGORITHMS, type MinCostAlgorithm, reduceWithin, solveReduced } from './min-cost.js';
import { networkSimplex } from './network-simplex.js';
import { BeyondFloats } from './priced-network.js';
import { successiveShortestPaths } from './successive-shortest-paths.js';

const SPARSE = { fewestArcs: 30_000, leastDegree: 3, mostDegree: 16 };
const SCALING = { fewestArcs: 750_000, fewestTerminals: 100 };
/** Paths have about √n arcs. The best arc of a smaller block moves a smaller subtree, which is most of a pivot's cost. */
const FLAT = { leastDepthPerRoot: 0.5, blockFactor: 0.5 };
/** For each node: at first, and more as it meets the supplies. */
const PIVOTS = { first: 0.25, more: 2.75 };

export interface MinCostPlan {
  /** It changes during `solve` if one gives way to the other. */
  algorithm: MinCostAlgorithm;
  readonly solve: () => MinCostCertificate;
}

/** `solve` goes on from the work that the choice took. */
export function planMinCost(
  network: Network,
  amount: bigint | undefined,
  budget: Budget,
  requested?: MinCostAlgorithm,
): MinCostPlan {
  if (requested) return { algorithm: requested, solve: () => MIN_COST_ALGORITHMS[requested](network, amount, budget) };
  const problem = reduceWithin(network, amount, budget);
  const numbers = floatCosts(problem);
  const shape = numbers && shapeOf(problem);
  const plan: MinCostPlan = {
    algorithm: !numbers ? 'successive-shortest-paths' : shape === 'suits scaling' ? 'cost-scaling' : 'network-simplex',
    solve: () => solveReduced(numbers ? onFloats : successiveShortestPaths, problem, network, budget),
  };
  function onFloats(): ReturnType<CostSolver> {
    if (shape === 'flat') {
      const mostPivots = (metShare: number): number => (PIVOTS.first + PIVOTS.more * metShare) * problem.nodeCount;
      const cheapest = networkSimplex(problem, budget, numbers, { mostPivots, blockFactor: FLAT.blockFactor });
      if (cheapest) return cheapest;
      plan.algorithm = 'cost-scaling';
    }
    try {
      if (plan.algorithm === 'cost-scaling') return costScaling(problem, budget, numbers);
    } catch (error) {
      if (!(error instanceof BeyondFloats)) throw error;
      plan.algorithm = 'network-simplex';
    }
    return networkSimplex(problem, budget, numbers);
  }
  return plan;
}

function shapeOf(problem: CostProblem): 'flat' | 'suits scaling' | 'suits simplex' {
  const { nodeCount, tail, supply } = problem;
  const { fewestArcs, leastDegree, mostDegree } = SPARSE;
  const isSparse =
    tail.length >= Math.max(fewestArcs, leastDegree * nodeCount) && tail.length <= mostDegree * nodeCount;
  if (!isSparse) return 'suits simplex';
  const start = Math.max(
    0,
    supply.findIndex((amount) => amount > 0n),
  );
  if (depthFrom(problem, start) > FLAT.leastDepthPerRoot * Math.sqrt(nodeCount)) return 'flat';
  const terminals = supply.filter((amount) => amount !== 0n).length;
  return tail.length >= SCALING.fewestArcs && terminals >= SCALING.fewestTerminals ? 'suits scaling' : 'suits simplex';
}
