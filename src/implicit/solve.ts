/** Runs an algorithm round by round, and turns what it found into a certificate, also when a budget ends it. */
import type { Bdd, BddInt } from '../../bdd/index.js';
import type { Budget } from '../problem/budget.js';
import { LimitError } from '../problem/errors.js';
import type { ImplicitCertificate, ImplicitNetwork } from '../problem/implicit-network.js';
import type { ImplicitStatistics } from '../problem/results.js';
import { widthByLevel, widthOf } from '../problem/widths.js';
import type { ImplicitAlgorithm } from './algorithms.js';
import { onBudget, onReserve } from './limits.js';
import { blocks } from './search/blocks.js';
import { breadthFirst } from './search/breadth-first.js';
import { Search } from './search/search.js';
import { squaring } from './search/squaring.js';
import { type StaticFlow, type StaticNetwork, valueOfFlow } from './static-network.js';

export interface ImplicitRun {
  readonly certificate: ImplicitCertificate;
  readonly statistics: ImplicitStatistics;
  /** Why the certificate only bounds the optimum. */
  readonly limit?: LimitError;
}

export function solveImplicit(implicit: ImplicitNetwork, algorithm: ImplicitAlgorithm, budget: Budget): ImplicitRun {
  const { manager } = implicit.space;
  budget.report({ stage: 'building the network' });
  const { network, flowOnRules, cutOnNodes } = onBudget(manager, budget, () => algorithm.expand(implicit));
  const free = onBudget(manager, budget, () => freelyReached(network));
  const unbounded = !free.and(network.sinks).isFalse;
  const round = algorithm.solve(unbounded ? { ...network, capacity: manager.constant(0n) } : network);

  let rounds = 0;
  let limit: LimitError | undefined;
  const last = manager.iterate<StaticFlow>({ flow: manager.constant(0n) }, (state) => {
    const { flow, cut } = state;
    if (cut || (unbounded && !flow.isZero)) return undefined;
    try {
      return onBudget(manager, budget, () => {
        const lowerBound = valueOfFlow(network, flow);
        budget.report({ stage: `round ${rounds + 1}`, lowerBound, obddNodes: manager.statistics.nodes });
        const next = round(state);
        if (!next.cut) rounds++;
        return next;
      });
    } catch (error) {
      if (!(error instanceof LimitError) || unbounded) throw error;
      limit = error;
      return undefined;
    }
  });

  const certify = (): ImplicitCertificate => {
    const flow = flowOnRules(last.flow);
    if (unbounded) return { status: 'unbounded', ...flow };
    return { status: last.cut ? 'optimal' : 'limit', ...flow, cut: cutOnNodes(last.cut ?? free) };
  };
  const certificate = onReserve(manager, budget, certify);
  return { certificate, statistics: statisticsOf(network, last.flow, rounds), limit };
}

/** What the sources reach without meeting a capacity: the smallest source side that a finite cut can have. */
function freelyReached({ space, infinite, sources }: StaticNetwork): Bdd {
  return new Search(space.manager, [blocks, breadthFirst, squaring]).reachable(space, infinite, sources, 'forward');
}

function statisticsOf({ space, capacity, infinite }: StaticNetwork, flow: BddInt, rounds: number): ImplicitStatistics {
  const { peakNodes, operations, steps } = space.manager.statistics;
  return {
    variables: space.xy.length,
    networkObddNodes: space.manager.size([capacity, infinite]),
    flowObddNodes: flow.size(),
    peakObddNodes: peakNodes,
    flowWidth: widthOf(widthByLevel([flow])),
    operations,
    steps,
    rounds,
  };
}
