/**
 * Maximum flow by rounds of augmentation. In each round several ways compete under limits on work, and the one that
 * sends most is kept. One of them always sends something, so the algorithm ends; its speed is a heuristic's.
 */
import type { Bdd, BddInt } from '../../bdd/index.js';
import { type ArcSet, arcSet } from './augment/arc-sets.js';
import { pruned } from './augment/channel.js';
import { WAYS, type Way } from './augment/ways.js';
import { isOutOfRoom, within } from './race.js';
import { residualOf } from './residual.js';
import type { SearchMethod } from './search/method.js';
import { Search } from './search/search.js';
import { augmented, type StaticAlgorithm, type StaticFlow, type StaticNetwork, valueOfFlow } from './static-network.js';
import { type Entry, Tournament } from './tournament.js';

export function portfolio(methods: readonly SearchMethod[]): StaticAlgorithm {
  return (network) => {
    const solver = new Portfolio(network, methods);
    return (flow) => solver.round(flow);
  };
}

/** A way with a search of its own, which learns what suits that way's relations. */
interface Contender extends Way {
  readonly search: Search;
}

interface Outcome {
  readonly entry: Entry<Contender>;
  readonly amount: bigint;
  readonly more: BddInt;
}

interface Stage {
  readonly capacity: BddInt;
  readonly all: Bdd;
  readonly sets: Map<ArcSet, Bdd>;
}

class Portfolio {
  private readonly search: Search;
  private readonly tournament: Tournament<Contender>;
  /** Waiting is left out until nothing else helps: a network that does not change with time never needs it. */
  private mayWait: boolean;
  /** A round sees an infinite arc as one with 2^laneBits lanes. The number grows whenever they are all used. */
  private laneBits: number;

  constructor(
    private readonly network: StaticNetwork,
    methods: readonly SearchMethod[],
  ) {
    const { space, capacity, infinite, waiting } = network;
    const { manager } = space;
    this.search = new Search(manager, methods);
    this.tournament = new Tournament(
      WAYS.map((way) => [{ ...way, search: new Search(manager, methods) }, way.handicap] as const),
      30_000 + 100 * manager.size([capacity, infinite]),
    );
    this.mayWait = waiting.isFalse;
    this.laneBits = capacity.bitLength + 2;
  }

  round(flow: BddInt): StaticFlow {
    const { network } = this;
    const { capacity, arcs, reached } = this.survey(flow);
    if (reached.and(network.sinks).isFalse) {
      if (this.mayWait) return { flow, cut: reached };
      this.mayWait = true;
      return this.round(flow);
    }
    const all = pruned(network, this.search, arcs);
    const lanes = network.space.manager.constant(1n << BigInt(this.laneBits));
    const more = this.compete(flow, { capacity: lanes.where(network.infinite, capacity), all, sets: new Map() });
    if (!more.equals(lanes, network.infinite).isFalse)
      this.laneBits = Math.min(2 * this.laneBits, network.counter.x.length - 2);
    return { flow: augmented(network, flow, more) };
  }

  private survey(flow: BddInt): { capacity: BddInt; arcs: Bdd; reached: Bdd } {
    const { space, sources, waiting } = this.network;
    const residual = residualOf(this.network, flow);
    const arcs = this.mayWait ? residual.arcs : residual.arcs.andNot(waiting);
    return { capacity: residual.capacity, arcs, reached: this.search.reachable(space, arcs, sources, 'forward') };
  }

  private compete(flow: BddInt, stage: Stage): BddInt {
    const { network, tournament } = this;
    const { manager } = network.space;
    let best: Outcome | undefined;
    let outOfRoom: unknown;
    tournament.startRound();
    for (let entry = tournament.next(false); entry; entry = tournament.next(best !== undefined)) {
      const start = manager.statistics.steps;
      const spent = (): number => manager.statistics.steps - start;
      let more: BddInt | undefined;
      try {
        more = this.attempt(entry, stage);
        if (more === undefined) tournament.ranOutOfSteps(entry);
        else tournament.finish(entry, spent());
      } catch (error) {
        if (!isOutOfRoom(error)) throw error;
        outOfRoom = error;
        tournament.finish(entry, spent());
      }
      const amount = more === undefined ? 0n : valueOfFlow(network, more);
      if (best) tournament.spend(spent());
      else if (amount > 0n) tournament.earn(spent() * this.curiosity(stage, amount));
      if (more === undefined || amount <= (best?.amount ?? 0n)) continue;
      best = { entry, amount, more };
      const next = augmented(network, flow, more);
      if (within(manager, entry.allowance, () => this.survey(next).reached.and(network.sinks).isFalse)) break;
    }
    if (best === undefined) throw outOfRoom;
    tournament.crown(best.entry);
    return best.more;
  }

  private attempt({ way, allowance }: Entry<Contender>, { capacity, all, sets }: Stage): BddInt | undefined {
    const { network } = this;
    const { manager } = network.space;
    const arcs =
      sets.get(way.arcs) ?? within(manager, 4 * allowance, () => arcSet(way.arcs, network, this.search, all));
    if (arcs === undefined) return undefined;
    sets.set(way.arcs, arcs);
    return within(manager, allowance, () =>
      way.augment({ network, search: way.search, capacity: capacity.where(arcs) }, way.order),
    );
  }

  /** The work that challengers get for each step of the leader: more, the less it sent of what might be possible. */
  private curiosity({ capacity, all }: Stage, amount: bigint): number {
    const { space, sources, sinks } = this.network;
    const [leaving, arriving] = [sources, sinks.rename(space.pairs)].map((ends) =>
      capacity.where(all.and(ends)).total(space.xy),
    );
    const shortfall = (leaving < arriving ? leaving : arriving) / amount;
    return Math.min(8, shortfall.toString(2).length / 2);
  }
}
