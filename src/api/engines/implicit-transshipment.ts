/** Transshipment on the implicit engine: each horizon is one verified maximum flow over time. */

import type { Bracket } from '../../implicit/horizon-search.js';
import { InputError, LimitError } from '../../problem/errors.js';
import type { Method } from '../../problem/results.js';
import { type FeasibleResult, UNLISTED } from '../../problem/static-flows.js';
import type {
  Bottleneck,
  QuickestResult,
  Transshipped,
  TransshipResult,
  UnmetInTime,
} from '../../problem/transshipment-results.js';
import { reject } from '../../verify/listed.js';
import { rulesOf } from '../input/rules.js';
import { isBounded, type ShipmentJob } from '../input/shipment.js';
import { firstNames } from '../results/implicit-solution.js';
import { type Certified, mapResult } from '../results/proofs.js';
import { unmetMessage } from '../results/transshipment-result.js';
import { unmetStatically } from '../results/unmet-supplies.js';
import { HorizonBracket, type HorizonQuestion } from './horizon-bracket.js';
import { limitResult, stopped } from './method.js';
import type { Bound, FlowBound, ShortBound } from './reduced-bounds.js';

export interface ImplicitShipping extends ShipmentJob {
  readonly method: Method;
  /** Default: both. */
  readonly only?: string;
}

function bracketOf(job: ImplicitShipping, question: HorizonQuestion): HorizonBracket {
  if (!isBounded(job)) return new HorizonBracket(job, question);
  if (job.only === 'reductions') throw new InputError('the reductions take no --at-most. Leave out --algorithm.');
  return new HorizonBracket({ ...job, only: 'portfolio' }, question);
}

export function transshipImplicitly(job: ImplicitShipping, horizon: bigint): Certified<TransshipResult> {
  try {
    const bracket = bracketOf(job, { horizon, findsHorizon: false });
    bracket.narrow();
    const { short, enough } = bracket;
    if (enough) return provedBy({ enough }, shipped(job, bracket, enough));
    return provedBy({ short }, unmet(job, short ?? reject('nothing was proved'), horizon));
  } catch (error) {
    return stopped(error, job.method);
  }
}

export function quickestImplicitly(job: ImplicitShipping, latest: bigint | undefined): Certified<QuickestResult> {
  let bracket: HorizonBracket | undefined;
  try {
    bracket = bracketOf(job, { horizon: latest, findsHorizon: true });
    bracket.narrow();
    const { short, enough, never } = bracket;
    if (never) return provedBy({ short: never }, unmet(job, never, undefined));
    if (enough) {
      if (enough.horizon !== (short?.horizon ?? -1n) + 1n)
        reject(`no cut shows that ${enough.horizon - 1n} is too short`);
      const bottleneck = short && bottleneckOf(job, short);
      return provedBy({ short, enough }, { ...shipped(job, bracket, enough), ...(bottleneck && { bottleneck }) });
    }
    if (short && short.horizon === latest) return provedBy({ short }, unmet(job, short, latest));
    throw new LimitError('time', 'no horizon up to 2^256 is long enough. --horizon T sets how far to search');
  } catch (error) {
    const limit = limitResult(error, job.method);
    const { short, enough } = bracket ?? {};
    const bounds = { ...(short && { lowerBound: short.horizon + 1n }), ...(enough && { upperBound: enough.horizon }) };
    return provedBy({ short, enough }, { ...limit, ...bounds, bounded: 'horizon' });
  }
}

export function feasibleImplicitly(job: ImplicitShipping): Certified<FeasibleResult> {
  return mapResult(transshipImplicitly({ ...job, isStatic: true }, 0n), (result) => {
    if (result.status === 'limit') return result;
    const { horizon, ...own } = result;
    if (own.status === 'infeasible') return { ...own, message: unmetStatically(job.amount !== undefined) };
    const { amount, ...answers } = own;
    return { ...answers, ...UNLISTED };
  });
}

function provedBy<Result>({ short, enough }: Bracket<Bound>, result: Result): Certified<Result> {
  for (const bound of [short, enough]) bound?.audit();
  return { result, certificate: () => ({ kind: 'attempts', short: short?.stored(), enough: enough?.stored() }) };
}

function shipped({ method }: ImplicitShipping, { total }: HorizonBracket, flow: FlowBound): Transshipped {
  if (flow.value < total) reject(`the flow delivers ${flow.value}, not ${total}`);
  const { algorithm, horizon } = flow;
  return { status: 'optimal', verified: true, ...method, algorithm, horizon, amount: total, ...flow.answers() };
}

function unmet(job: ImplicitShipping, cut: ShortBound, horizon: bigint | undefined): UnmetInTime {
  return {
    status: 'infeasible',
    verified: true,
    ...job.method,
    algorithm: cut.algorithm,
    message: unmetMessage(horizon ?? 'any'),
    ...(horizon !== undefined && { horizon }),
    ...bottleneckOf(job, cut),
  };
}

function bottleneckOf({ model }: ImplicitShipping, cut: ShortBound): Bottleneck {
  const { terminals, mustLeave, canLeave } = cut.violated();
  return { ...firstNames(rulesOf(model), terminals), mustLeave, canLeave };
}
