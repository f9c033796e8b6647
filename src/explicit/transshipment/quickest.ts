/**
 * Quickest transshipment (Hoppe 1995, section 8.2): the least feasible horizon in O(log(nτ + nV)) tests, for transit
 * times and windows up to τ and a total supply V. Quickest flow and evacuation are the cases with pooled terminals.
 *
 * Hoppe bisects. Newton's method goes first here: a violated set stays violated up to a horizon that costs only
 * minimum-cost flows to find, and the next test is one step later. Few tests then suffice, however long the horizon.
 */
import type { Budget } from '../../problem/budget.js';
import { bitLength, min } from '../../problem/integers.js';
import {
  type LastingViolation,
  type QuickestCertificate,
  type Transshipment,
  totalSupply,
  type Violation,
} from '../../problem/transshipment.js';
import type { Feasible } from './algorithm.js';
import { slack } from './hoppe-tardos.js';
import { decisiveHorizon, lastingViolation } from './lasting-violation.js';
import { lastNonNegative } from './search.js';
import { reduceToSteady } from './steady-network.js';

export interface HorizonSearch {
  readonly decide: (horizon: bigint) => Feasible | Violation;
  readonly usesNewton: boolean;
  /** Gives up with the violation at this horizon. Default: goes on until a violation lasts. */
  readonly latest?: bigint;
}

export function quickestTransshipment(
  problem: Transshipment,
  { decide, usesNewton, latest }: HorizonSearch,
  budget: Budget,
): QuickestCertificate | Violation | LastingViolation {
  const limit = latest ?? decisiveHorizon(problem);
  let newtonRounds = usesNewton ? bitLength(limit) : 0;
  let sooner: Violation | undefined;
  let best: (Feasible & { horizon: bigint }) | undefined;
  for (let horizon = 0n; ; ) {
    budget.report({ stage: `testing the horizon ${horizon}` });
    const verdict = decide(horizon);
    let prolonged: Violation | undefined;
    if (verdict.status === 'feasible') {
      best = { ...verdict, horizon };
    } else {
      if (newtonRounds-- > 0) prolonged = prolong(problem, verdict, best?.horizon ?? limit, budget);
      sooner = prolonged ?? verdict;
      const lasting = best || latest !== undefined ? undefined : lastingViolation(problem, sooner);
      if (lasting) return lasting;
      if (sooner.horizon === limit) return sooner;
    }
    const least = sooner ? sooner.horizon + 1n : 0n;
    if (best?.horizon === least) return { status: 'optimal', horizon: least, schedule: best.schedule(), sooner };
    horizon = prolonged ? least : best ? (least + best.horizon) / 2n : min(2n * least, limit);
  }
}

/** The same set at the last horizon at which it is violated even if no arc closes; nothing if it then is not. */
function prolong(problem: Transshipment, violation: Violation, limit: bigint, budget: Budget): Violation | undefined {
  const inside = new Set(violation.violated);
  const reducing = { ample: totalSupply(problem) + 1n, relaxed: true };
  let latest: Violation | undefined;
  /** Not negative while the set is violated. */
  function shortfallAt(horizon: bigint): bigint {
    const steady = reduceToSteady(problem, horizon, reducing);
    const { value, cut } = slack(steady, (terminal) => inside.has(terminal), budget);
    if (value < 0n) latest = { ...violation, horizon, cut: cut.slice(0, problem.network.nodes.length) };
    return -value - 1n;
  }
  lastNonNegative(shortfallAt, violation.horizon, limit);
  return latest;
}
