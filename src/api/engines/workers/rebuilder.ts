/**
 * Turns a worker's reduction into a bound of this thread. As in `verify`, the model is encoded and the small network
 * built afresh, and the checker judges the flow or measures the cut there. The audit follows once a result rests on it.
 */
import { restorePartition } from '../../../bridge/stored-partition.js';
import type { Budget } from '../../../problem/budget.js';
import { type StoredReduction, variantOf } from '../../../problem/reduction.js';
import type { ReducedBounds } from '../../../reduction/bounds.js';
import { Effort, OutOfWork } from '../../../reduction/effort.js';
import { countedManager } from '../../../reduction/reducer.js';
import { reject } from '../../../verify/listed.js';
import { requireApplicable, smallFlowOf, smallNetworksOf } from '../../checks/reduction.js';
import { encodeReducible, type Reducible, type ReductionQuestion } from '../../input/reducible.js';
import { keyOf, type Offer } from './messages.js';

export class Rebuilder {
  private readonly encodings = new Map<string, Reducible>();
  /** Questions to the result use the same small networks at any time, so the deadline holds only while they are built. */
  private readonly effort: Effort;

  constructor(
    private readonly question: ReductionQuestion,
    private readonly bounds: ReducedBounds<Reducible>,
    private readonly budget: Budget,
  ) {
    this.effort = new Effort(budget);
  }

  /** Offers it to the bounds, unless they are as good. */
  adopt({ side, horizon, value }: Offer, stored: StoredReduction): void {
    const { question, bounds, budget } = this;
    if (!(side === 'flow' ? bounds.wantsFlow({ horizon, value }) : bounds.wantsCut({ horizon, capacity: value })))
      return;
    const { isStatic, horizon: last, findsHorizon } = bounds.goal;
    if (findsHorizon ? horizon > last : horizon !== last) reject(`the horizon ${horizon} was not asked about`);
    requireApplicable({ ...question, horizon: isStatic ? undefined : horizon, budget }, stored, side);
    this.effort.until = budget.deadline;
    try {
      const encoded = this.encode(variantOf(stored));
      const partition = restorePartition(encoded.network, stored.partition);
      const small = smallNetworksOf(encoded.network, partition, this.effort);
      const origin = { encoded, partition, horizon };
      const isKept =
        side === 'flow'
          ? bounds.offerFlow({ ...origin, small: small.pessimistic(), flow: smallFlowOf(stored) })
          : bounds.offerCut({ ...origin, small: small.optimistic(), cut: stored.cut ?? [] });
      if (!isKept) reject(`a worker's ${side} does not have the value ${value}`);
    } catch (error) {
      throw error instanceof OutOfWork ? budget.exceeded('time') : error;
    } finally {
      this.effort.until = Infinity;
    }
  }

  private encode(variant: Reducible['variant']): Reducible {
    const { question, effort, encodings } = this;
    const key = keyOf(variant);
    const encoded = encodings.get(key) ?? encodeReducible(countedManager(effort), question, variant, effort);
    encodings.set(key, encoded);
    return encoded;
  }
}
