/** A saved flow or cut of a small network, which is built afresh from the model. */
import { restorePartition } from '../../bridge/stored-partition.js';
import { managerFor, onBudget } from '../../implicit/limits.js';
import type { Budget } from '../../problem/budget.js';
import type { ImplicitNetwork } from '../../problem/implicit-network.js';
import { bitLength } from '../../problem/integers.js';
import { LIMITS } from '../../problem/limits.js';
import {
  Irreducible,
  type Partition,
  type SmallFlow,
  type StoredReduction,
  type Variant,
  variantOf,
} from '../../problem/reduction.js';
import { audit } from '../../verify/audit/audit.js';
import { Grid } from '../../verify/lifting/boxes/grid.js';
import { Lattice } from '../../verify/lifting/boxes/lattice.js';
import { optimisticOf } from '../../verify/lifting/boxes/optimistic.js';
import { pessimisticOf } from '../../verify/lifting/boxes/pessimistic.js';
import { focusOnArcs } from '../../verify/lifting/focus.js';
import type { Optimistic, Pessimistic } from '../../verify/lifting/quotient.js';
import { arcsAcross, smallCutCapacity, verifySmallFlow } from '../../verify/lifting/small-network.js';
import { Symmetry } from '../../verify/lifting/symmetry.js';
import { reject } from '../../verify/listed.js';
import { encodeReducible, type Reducible, type ReductionQuestion } from '../input/reducible.js';
import { rulesOf } from '../input/rules.js';

/** A static flow has no horizon. */
export interface ReductionCase extends ReductionQuestion {
  readonly horizon: bigint | undefined;
  readonly budget: Budget;
}

interface SmallNetworks {
  optimistic(): Optimistic;
  pessimistic(): Pessimistic;
}

/** Returns the value of the flow. */
export function checkLiftedFlow(job: ReductionCase, stored: StoredReduction): bigint {
  requireApplicable(job, stored, 'flow');
  const flow = smallFlowOf(stored);
  return rebuilt(job, stored, (encoded, { pessimistic }) => {
    const small = pessimistic();
    const value = verifySmallFlow(small.network, job.horizon ?? 0n, flow, job.budget);
    auditReduction(encoded, small, [...flow.keys()]);
    return value;
  });
}

export function smallFlowOf({ flow: curves, scale }: StoredReduction): SmallFlow {
  if (!curves) return reject('the reduction has no flow');
  const flow = new Map(curves.map(({ arc, curve }) => [arc, curve]));
  if (flow.size < curves.length) reject('the flow gives an arc twice');
  return Object.assign(flow, { scale });
}

/** Returns the capacity of the cut. */
export function checkQuotientCut(job: ReductionCase, stored: StoredReduction): bigint {
  requireApplicable(job, stored, 'cut');
  const cut = stored.cut ?? reject('the reduction has no cut');
  return rebuilt(job, stored, (encoded, { optimistic }) => {
    const small = optimistic();
    const capacity = smallCutCapacity(small.network, job.horizon ?? 0n, cut);
    auditReduction(encoded, small, arcsAcross(small.network, cut));
    return capacity === 'inf' ? reject('an arc without a capacity crosses the cut') : capacity;
  });
}

/** Whether a flow or a cut of this variant says anything about the model. */
export function requireApplicable({ model, horizon }: ReductionCase, variant: Variant, side: 'flow' | 'cut'): void {
  const { encodedTo, approximation, digits } = variant;
  if (side === 'flow' && approximation === 'wider') reject("a flow of a wider model is not the model's");
  if (side === 'cut' && approximation === 'narrower') reject("a cut of a narrower model is not the model's");
  if ((horizon === undefined) !== (encodedTo === undefined)) reject('the reduction is for another kind of flow');
  if (rulesOf(model).isTimed && (encodedTo ?? 0n) < (horizon ?? 0n)) {
    reject('the model changes with time, and is not encoded up to the horizon');
  }
  if (bitLength(encodedTo ?? 0n) > LIMITS.expressionBits) reject('the model is encoded for too many steps');
  if (digits?.step.length) reject('a reduction does not split the step into digits');
}

/** `arcs` are those of the small network on which the claim rests. */
export function auditReduction(encoded: Reducible, small: Optimistic | Pessimistic, arcs: readonly number[]): void {
  const { whole, definition } = encoded;
  whole.space.manager.scope(() => audit(whole, definition, focusOnArcs(whole, small, arcs)));
}

function rebuilt(
  job: ReductionCase,
  stored: StoredReduction,
  measure: (encoded: Reducible, small: SmallNetworks) => bigint,
): bigint {
  const { budget } = job;
  budget.report({ stage: 'verifying' });
  const manager = managerFor(budget);
  try {
    return onBudget(manager, budget, () => {
      const encoded = encodeReducible(manager, job, variantOf(stored), budget);
      const { network } = encoded;
      return measure(encoded, smallNetworksOf(network, restorePartition(network, stored.partition), budget));
    });
  } catch (error) {
    if (!(error instanceof Irreducible)) throw error;
    return reject(`the reduction does not apply: ${error.message}`);
  }
}

export function smallNetworksOf(network: ImplicitNetwork, partition: Partition, budget: Budget): SmallNetworks {
  const isStatic = network.time === undefined;
  if (partition.kind === 'symmetry') {
    const { optimistic, pessimistic } = new Symmetry(network, isStatic).reduce(partition.classes);
    return { optimistic: () => optimistic, pessimistic: () => pessimistic };
  }
  const grid = new Grid(new Lattice(network, isStatic), partition.axes, budget).complete();
  return { optimistic: () => optimisticOf(grid, partition.skewed), pessimistic: () => pessimisticOf(grid, partition) };
}
