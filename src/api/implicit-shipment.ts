/** What a model is asked to ship, as maximum flows that the implicit engine solves and the checker accepts. */
import type { Bdd } from '../../bdd/index.js';
import type { Quantity } from '../formats/quantity.js';
import { IMPLICIT_STATIC, SHIPPING } from '../implicit/algorithms.js';
import { managerFor, onBudget } from '../implicit/limits.js';
import { solveImplicit } from '../implicit/solve.js';
import { scaled, trimmed } from '../implicit/trim.js';
import type { Model } from '../model/model.js';
import { inTheLongRun, withSupplyArcs } from '../model/supplies.js';
import type { Budget } from '../problem/budget.js';
import { InputError, VerificationError } from '../problem/errors.js';
import type { ImplicitCertificate, ImplicitNetwork } from '../problem/implicit-network.js';
import type { FlowQuestions, SolveOptions } from '../problem/results.js';
import { Space } from '../problem/space.js';
import { unbalancedSupplies } from '../problem/transshipment.js';
import { verifyImplicit, verifyImplicitFlow } from '../verify/implicit.js';
import { readAmount } from './demands.js';
import { encode } from './implicit.js';
import { implicitSolution } from './implicit-solution.js';
import { rulesOf } from './rules.js';

interface Job {
  readonly model: Model;
  readonly amount?: Quantity;
  readonly ordering?: SolveOptions['ordering'];
  readonly budget: Budget;
}

export interface Attempt {
  readonly horizon: bigint;
  /** The most that can arrive, or at least the total. */
  readonly value: bigint;
  /** If the value is enough: a flow that ships exactly the total. */
  solution(): FlowQuestions;
  /** If it is not: the terminals on the source side of the cut, and their net supply. */
  violated(): { space: Space; terminals: Bdd; mustLeave: bigint };
}

export interface Shipment {
  readonly total: bigint;
  attempt(horizon: bigint): Attempt;
  /** What can arrive given all the time in the world; undefined if the model changes with time. */
  eventually(): Attempt | undefined;
}

export function shipmentOf(job: Job): Shipment {
  return job.amount === undefined ? supplyShipment(job) : amountShipment(job, job.amount);
}

function encoded({ ordering, budget }: Job, problem: Model, horizon: bigint | undefined): ImplicitNetwork {
  return encode(managerFor(budget), { problem, horizon, ordering, budget });
}

function proved(
  job: Job,
  problem: Model,
  horizon: bigint | undefined,
): { network: ImplicitNetwork; proof: ImplicitCertificate } {
  const network = encoded(job, problem, horizon);
  const { certificate, limit } = solveImplicit(
    network,
    job.amount === undefined ? SHIPPING : IMPLICIT_STATIC.portfolio,
    job.budget,
  );
  if (limit) throw limit;
  onBudget(network.space.manager, job.budget, () => verifyImplicit(network, certificate));
  return { network, proof: certificate };
}

function amountShipment(job: Job, wanted: Quantity): Shipment {
  const { model, budget } = job;
  const { numerator: total, denominator } = readAmount(model, wanted);
  if (denominator !== 1n) throw new InputError(`the implicit engine needs a whole amount, not ${wanted}`);

  function attempt(horizon: bigint | undefined): Attempt {
    const { network, proof } = proved(job, horizon === undefined ? inTheLongRun(model) : model, horizon);
    const { space, sources } = network;
    return {
      horizon: horizon ?? 0n,
      value: proof.status === 'unbounded' ? total : proof.value,
      solution() {
        const exact =
          proof.status === 'unbounded'
            ? scaled(trimmed(network, proof, 1n, budget), total)
            : trimmed(network, proof, total, budget);
        onBudget(space.manager, budget, () => verifyImplicitFlow(network, exact));
        if (exact.value !== total) throw new VerificationError(`the flow delivers ${exact.value}, not ${total}`);
        return implicitSolution(rulesOf(model), network, {
          ...exact,
          cut: proof.status === 'unbounded' ? sources : proof.cut,
        });
      },
      violated: () => ({ space, terminals: sources, mustLeave: total }),
    };
  }
  return { total, attempt, eventually: () => (rulesOf(model).isTimed ? undefined : attempt(undefined)) };
}

function supplyShipment(job: Job): Shipment {
  const { model } = job;
  const plain = { ...model, sources: [] };
  const totalsIn = (evacuation: boolean): bigint[] => {
    const { space, rules } = encoded(job, withSupplyArcs({ ...plain, arcs: [] }, undefined, evacuation), undefined);
    return rules.map((rule) => rule.capacity.total(space.xy));
  };
  const [supply, demand] = totalsIn(false);
  const isEvacuation = demand === 0n && model.sinks.length > 0;
  if (supply !== demand && !isEvacuation) throw unbalancedSupplies();
  const total = isEvacuation ? totalsIn(true)[0] : supply;

  function attempt(horizon: bigint | undefined): Attempt {
    // The model's faults are to be shown on its own nodes.
    encoded(job, plain, horizon);
    const { network, proof } = proved(
      job,
      withSupplyArcs(horizon === undefined ? inTheLongRun(model) : model, horizon, isEvacuation),
      horizon,
    );
    // The terminals' arcs have capacities.
    const solved = proof as ImplicitCertificate & { cut: Bdd };
    return {
      horizon: horizon ?? 0n,
      value: proof.value,
      solution: () => withoutTerminals(model, network, solved),
      violated: () => violatedIn(network, solved.cut),
    };
  }
  return { total, attempt, eventually: () => (rulesOf(model).isTimed ? undefined : attempt(undefined)) };
}

/** A terminal belongs to the violated set if its own node is on the source side while its arc is open. */
function violatedIn({ space, rules, time }: ImplicitNetwork, cut: Bdd): ReturnType<Attempt['violated']> {
  const [giving, taking] = rules.slice(-2);
  const clock = time?.clock.x ?? [];
  const inside = [giving.capacity.where(cut.rename(space.pairs)), taking.capacity.where(cut)];
  const [given, taken] = inside.map((amounts) => amounts.total([...space.xy, ...clock]));
  const hidden = [...space.y, ...clock, ...space.coordinates[space.coordinates.length - 1].x];
  return {
    space: new Space(space.manager, space.coordinates.slice(0, -1)),
    terminals: inside[0].nonZero().or(inside[1].nonZero()).exists(hidden),
    mustLeave: given - taken,
  };
}

function withoutTerminals(
  model: Model,
  network: ImplicitNetwork,
  solved: ImplicitCertificate & { cut: Bdd },
): FlowQuestions {
  const own = rulesOf(model);
  const names = {
    nodeName: (node: readonly bigint[]) => (node.at(-1) === 0n ? own.nodeName(node.slice(0, -1)) : ''),
    parseName: (name: string) => [...own.parseName(name), 0n],
  };
  const whole = implicitSolution(names, network, solved);
  return {
    ...implicitSolution(names, network, { ...solved, flow: solved.flow.slice(0, -2) }),
    *path() {
      for (const stop of whole.path()) if (stop.node !== '') yield stop;
    },
  };
}
