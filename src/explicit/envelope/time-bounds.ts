/**
 * Consistency and time bounds of a simple temporal network (Dechter, Meiri and Pearl 1991): shortest paths to and from
 * the origin in the graph of its constraints, in O(nm) operations.
 */
import type { Budget } from '../../problem/budget.js';
import type { TimeBounds } from '../../problem/envelope.js';
import { max } from '../../problem/integers.js';
import { type Constraint, ORIGIN, type Plan } from '../../problem/plan.js';
import { exactResidualOf } from '../static/exact-residual.js';
import { findNegativeCycle } from '../static/negative-cycle.js';

type TemporalNetwork = Pick<Plan, 'events' | 'constraints'>;

/** Constraints that sum to less than 0, each starting where the one before ends. */
export interface Inconsistency {
  readonly cycle: readonly Constraint[];
}

/** Without a `horizon`, the least one that the constraints allow. */
export function timeBounds(
  network: TemporalNetwork,
  horizon: bigint | undefined,
  budget: Budget,
): TimeBounds | Inconsistency {
  const { events, constraints } = network;
  const notBefore = events.map((_, from) => ({ from, to: ORIGIN, max: 0n }));
  const toOrigin = events.map(() => 0n);
  const backwards = relax([...constraints, ...notBefore].map(reversed), toOrigin, budget);
  if (backwards) return { cycle: backwards.map(reversed).reverse() };

  const earliest = toOrigin.map((distance) => -distance);
  const last = horizon ?? earliest.reduce(max);
  const notAfter = events.map((_, to) => ({ from: ORIGIN, to, max: last }));
  const latest = events.map((_, event) => (event === ORIGIN ? 0n : last));
  const cycle = relax([...constraints, ...notBefore, ...notAfter], latest, budget);
  return cycle ? { cycle } : { horizon: last, earliest, latest };
}

/** The earliest schedule in which just these events have happened by `time`. Requires that there is one. */
export function scheduleWith(
  { events, constraints }: TemporalNetwork,
  happened: Uint8Array,
  time: bigint,
  budget: Budget,
): readonly bigint[] {
  // Those that have happened need no constraint: no schedule has them earlier than the earliest does.
  const toOrigin = events.map((_, event) => (happened[event] ? 0n : -time - 1n));
  relax(constraints.map(reversed), toOrigin, budget);
  return toOrigin.map((distance) => -distance);
}

function reversed({ from, to, max }: Constraint): Constraint {
  return { from: to, to: from, max };
}

/** Lowers `potential` as little as it takes to meet the constraints, or returns a cycle that forbids it. */
function relax(constraints: readonly Constraint[], potential: bigint[], budget: Budget): Constraint[] | undefined {
  const loop = constraints.find(({ from, to, max }) => from === to && max < 0n);
  if (loop) return [loop];
  const graph = exactResidualOf({
    nodeCount: potential.length,
    tail: Int32Array.from(constraints, ({ from }) => from),
    head: Int32Array.from(constraints, ({ to }) => to),
    capacity: constraints.map(() => 'inf'),
  });
  const constraintOf = new Int32Array(graph.head.length).fill(-1);
  graph.forward.forEach((edge, index) => {
    if (edge >= 0) constraintOf[edge] = index;
  });
  const cost = Array.from(constraintOf, (index) => (index < 0 ? 0n : constraints[index].max));
  const cycle = findNegativeCycle({ ...graph, cost, potential }, (edge) => constraintOf[edge] >= 0, budget);
  return cycle?.map((edge) => constraints[constraintOf[edge]]);
}
