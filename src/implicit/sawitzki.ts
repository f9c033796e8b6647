/**
 * The time-expanded 0-1 network of Sawitzki, "Implicit Maximization of Flows over Time" (2004), section 4.
 * A node is (x, ρ, σ). Waiting is simulated by a path through each σ > 0, so that every capacity stays 1.
 * If E and TAU have constant width, the result has O(log |V| + log T) OBDD nodes.
 */
import type { Bdd } from '../../bdd/index.js';
import { InputError } from '../problem/errors.js';
import type { ImplicitNetwork, Time } from '../problem/implicit-network.js';
import { Space } from '../problem/space.js';
import { type Expansion, isStationary } from './expansion.js';
import { needless, valueOfFlow } from './static-network.js';

/** The paper's input: E(x, y), s(x), t(x), and TAU(x, y, ρ) with ρ on the clock's z. */
export interface ZeroOneNetwork {
  readonly arcs: Bdd;
  readonly source: Bdd;
  readonly sink: Bdd;
  readonly tau: Bdd;
}

/** E^te, s^te and t^te. */
export function timeExpanded(
  space: Space,
  { horizon, clock, storage }: Time,
  { arcs, source, sink, tau }: ZeroOneNetwork,
): Omit<ZeroOneNetwork, 'tau'> {
  const { manager } = space;
  return manager.scope(() => {
    const [rhoX, rhoY, rho] = [clock.x, clock.y, clock.z].map((bits) => manager.integer(bits));
    const [copyX, copyY] = [storage.x, storage.y].map((bits) => manager.integer(bits).equals(0n));
    // Equation 5
    const travel = arcs.and(rhoY.minus(rhoX).equals(rho).andExists(tau, clock.z)).and(copyX).and(copyY);
    // Equation 6
    const enters = rhoX.equals(rhoY).and(copyX).andNot(copyY);
    const leaves = rhoY.minus(rhoX).equals(1n).andNot(copyX).and(copyY);
    const holdover = space.same().and(enters.or(leaves));
    // Equations 7 and 8
    return {
      arcs: travel.or(holdover),
      source: source.and(rhoX.equals(0n)).and(copyX),
      sink: sink.and(rhoX.equals(horizon)).and(copyX),
    };
  });
}

/** FOT(x, y, ρ) = ∃ρ' F(x, ρ, 0, y, ρ', 0), from section 4.3. */
export function flowOverTime(space: Space, { clock, storage }: Time, flow: Bdd): Bdd {
  const copies = new Map([...storage.x, ...storage.y].map((variable) => [variable, false]));
  return space.manager.scope(() => flow.restrict(copies).exists(clock.y));
}

export function expandAsSawitzki(implicit: ImplicitNetwork, time: Time): Expansion {
  const { space, counter, rules } = implicit;
  const { manager } = space;
  const { clock, storage, horizon } = time;
  const expanded = timeExpanded(space, time, zeroOneNetwork(implicit, time));
  const terminals = { space: space.with(clock).with(storage), sources: expanded.source, sinks: expanded.sink };
  const capacity = manager.integer([expanded.arcs.andNot(needless(terminals))]);
  const network = { ...terminals, counter, capacity, infinite: manager.false, waiting: manager.false };
  const atCopy = new Map(storage.x.map((variable) => [variable, false]));
  return {
    network,
    flowOnRules(flow) {
      const fot = flowOverTime(space, time, flow.nonZero());
      const stored = flow.restrict(atCopy).where(manager.integer(storage.y).nonZero());
      return {
        value: valueOfFlow(network, flow),
        flow: rules.map((rule) => rule.capacity.where(fot)),
        waiting: stored.sum(terminals.space.y),
      };
    },
    // A minimum cut never crosses the holdover arcs, but one that only bounds the flow has to be moved off them.
    cutOnNodes(cut) {
      const steps = new Space(manager, [clock]);
      const [step, later] = [steps.valueOf(clock, 'x'), steps.valueOf(clock, 'y')];
      return cut
        .restrict(atCopy)
        .image(step.atMost(later), steps.pairs)
        .andNot(implicit.sinks)
        .and(step.atMost(horizon));
    },
  };
}

function zeroOneNetwork(implicit: ImplicitNetwork, time: Time): ZeroOneNetwork {
  const { space, rules } = implicit;
  const { manager } = space;
  const refuse = (what: string): InputError =>
    new InputError(`Sawitzki's construction takes no ${what}. Leave out --algorithm to use one that does.`);
  const useless = needless(implicit);
  const atStart = new Map(time.clock.x.map((variable) => [variable, false]));
  let [arcs, tau] = [manager.false, manager.true];
  for (const rule of rules) {
    if (!isStationary(rule, time)) throw refuse('arcs that change with time');
    if (!rule.capacity.greaterThan(1n).or(rule.infinite).andNot(useless).isFalse) throw refuse('capacity above 1');
    const own = rule.capacity.nonZero().restrict(atStart).andNot(useless);
    if (!arcs.and(own).isFalse) throw refuse('parallel arcs');
    arcs = arcs.or(own);
    tau = tau.and(own.implies(rule.transit.restrict(atStart).equals(manager.integer(time.clock.z))));
  }
  return { arcs, source: implicit.sources, sink: implicit.sinks, tau };
}
