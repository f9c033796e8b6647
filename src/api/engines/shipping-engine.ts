/** Whether a shipment is listed or left to the implicit engine. */
import type { Budget } from '../../problem/budget.js';
import { InputError } from '../../problem/errors.js';
import { Reducer } from '../../reduction/reducer.js';
import type { NetworkProblem } from '../input/problem.js';
import { rulesOf } from '../input/rules.js';
import { isBounded, reduceShipment, type ShipmentJob } from '../input/shipment.js';
import { encodersOf } from './dovetailing.js';
import type { ImplicitShipping } from './implicit-transshipment.js';
import { type Request, TOO_LARGE } from './method.js';

export const IMPLICIT_SHIPPING = { portfolio: true, reductions: true };

/** `auto` lists a model with no more nodes than this. */
const MOST_LISTED_NODES = 100_000n;
/** A model that changes with time is listed step by step. So many nodes and steps take about a second, and minutes. */
const COPIES = { few: 10n ** 6n, most: 10n ** 8n };
const WORK_FOR_A_CUT = 3_000_000;

/** The job for the implicit engine, if that is the one to run from the start. */
export function implicitShipping(
  problem: NetworkProblem,
  request: Request<string, string>,
  { amount, ordering }: Pick<ImplicitShipping, 'amount' | 'ordering'>,
  budget: Budget,
): ImplicitShipping | undefined {
  const { engine } = request;
  if (problem.kind !== 'model') {
    if (engine === 'implicit')
      throw new InputError(`here the implicit engine takes only a model, not a ${problem.kind}`);
    return undefined;
  }
  const { mostNodes, isTimed } = rulesOf(problem);
  const isListable = mostNodes <= MOST_LISTED_NODES && (!isTimed || mostNodes * (problem.horizon ?? 0n) <= COPIES.most);
  if (engine === 'explicit' || (!engine && isListable)) return undefined;
  return shippedImplicitly({ model: problem, amount, ordering, budget }, request);
}

/** Unless the engine was asked for, the result says why it ran. */
export function shippedImplicitly(job: ShipmentJob, { engine, algorithm }: Request<string, string>): ImplicitShipping {
  const method = {
    engine: 'implicit',
    algorithm: algorithm ?? 'portfolio',
    ...(!engine && { reason: TOO_LARGE }),
  } as const;
  return { ...job, method, only: algorithm };
}

export class TooLongToList extends Error {}

/** For the explicit search, as it doubles the steps that it lists. Once that is slow, a quotient may show that it is hopeless. */
export function listingWatch(job: ShipmentJob): (steps: bigint) => void {
  const { model, budget } = job;
  const { mostNodes } = rulesOf(model);
  let hasAsked = isBounded(job);
  return (steps) => {
    if (hasAsked || mostNodes * steps <= COPIES.few) return;
    hasAsked = true;
    const { total, supplies } = reduceShipment(job);
    const goal = { isStatic: false, horizon: COPIES.most / mostNodes, total };
    const reducer = new Reducer(encodersOf({ model, supplies }, goal), goal, budget);
    reducer.runUntil(WORK_FOR_A_CUT, budget.deadline);
    if (reducer.bounds.cut) throw new TooLongToList();
  };
}
