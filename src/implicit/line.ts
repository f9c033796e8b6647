/** Improves one flow, round by round. */
import type { Bdd, BddInt } from '../../bdd/index.js';
import { ArcSets } from './augment/arc-sets.js';
import { pruned } from './augment/channel.js';
import { describe, isAlike, type Way, waysFor } from './augment/ways.js';
import { quickestArcs } from './quickest-arcs.js';
import { isOutOfRoom, within } from './race.js';
import { type Residual, residualOf } from './residual.js';
import type { SearchMethod } from './search/method.js';
import { Search } from './search/search.js';
import { type Announce, augmented, type StaticFlow, type StaticNetwork, valueOfFlow } from './static-network.js';
import { type Entry, Tournament } from './tournament.js';

export interface Discipline {
  /** Whether flow may wait from the start, and not only once nothing else helps. */
  readonly waits?: boolean;
  /** Whether, until flow may wait, only the paths that take the least time may be used. */
  readonly quickest?: boolean;
  /** Whether it starts afresh whenever its work has tripled, and then tries more ways before it takes one. */
  readonly restarts?: boolean;
  /** The ways that get more of the work. */
  readonly favours?: (way: Way) => boolean;
}

/** A way with a search of its own, which learns what suits that way's relations. */
interface Contender extends Way {
  readonly search: Search;
}

/** What the turns of one round share. */
interface Stage {
  readonly residual: Residual;
  readonly sets: ArcSets;
  readonly tried: { way: Way; arcs: Bdd; allowance: number; more?: BddInt }[];
}

/** A round is meagre if it adds less than one part in so many. */
const MEAGRE = 4096n;
const MOST_MEAGRE_ROUNDS = 3;

const LEAST_CURIOSITY = 1 / 2;

export class Line {
  private readonly search: Search;
  private readonly timeSearch: Search;
  private tournament: Tournament<Contender>;
  private waits: boolean;
  private rounds = 0;
  private meagreRounds = 0;
  /** Since a challenger last did much better than the leader. */
  private fruitlessRounds = 0;
  private nextStart = 0;
  /** The steps of all its rounds. */
  spent = 0;

  constructor(
    private readonly network: StaticNetwork,
    methods: readonly SearchMethod[],
    private readonly discipline: Discipline,
  ) {
    const { space, capacity, infinite, waiting } = network;
    const { manager } = space;
    this.search = new Search(manager, methods);
    this.timeSearch = new Search(manager, methods);
    this.tournament = new Tournament(
      waysFor(network, discipline.favours).map((way) => ({ ...way, search: new Search(manager, methods) })),
      30_000 + 150 * manager.size([capacity, infinite]),
    );
    this.waits = discipline.waits || waiting.isFalse;
  }

  /** `share` is the work of a typical round. */
  round(flow: BddInt, share: number, announce: Announce): StaticFlow {
    const { manager } = this.network.space;
    const start = manager.statistics.steps;
    const restarts = this.discipline.restarts && this.spent >= this.nextStart;
    if (restarts) {
      this.tournament = this.tournament.reopened(this.spent + 2 * share);
      this.nextStart = 3 * (this.spent + 2 * share);
    }
    try {
      return this.improve(restarts ? manager.constant(0n) : flow, announce);
    } finally {
      this.spent += manager.statistics.steps - start;
    }
  }

  private improve(flow: BddInt, announce: Announce): StaticFlow {
    const { network, search } = this;
    const residual = this.residual(flow);
    const reached = search.reachable(network.space, residual.arcs, network.sources, 'forward');
    if (reached.and(network.sinks).isFalse) {
      if (this.waits) return { flow, cut: reached };
      this.waits = true;
      return this.improve(flow, announce);
    }
    let arcs = pruned(network, search, residual.arcs, reached);
    if (!this.keepsToQuickest) return { flow: this.compete(flow, { ...residual, arcs }, announce) };

    arcs = pruned(network, search, quickestArcs(network, this.timeSearch, arcs));
    const better = this.compete(flow, { ...residual, arcs }, announce);
    const [before, after] = [flow, better].map((some) => valueOfFlow(network, some));
    this.meagreRounds = (after - before) * MEAGRE < after ? this.meagreRounds + 1 : 0;
    // Paths of ever more durations circle to pass the time, which waiting does for all of them at once.
    if (this.meagreRounds > MOST_MEAGRE_ROUNDS && !network.time?.stationary) this.waits = true;
    return { flow: better };
  }

  private get keepsToQuickest(): boolean {
    return !this.waits && this.discipline.quickest === true;
  }

  private residual(flow: BddInt): Residual {
    const { arcs, capacity } = residualOf(this.network, flow);
    return { arcs: this.waits ? arcs : arcs.andNot(this.network.waiting), capacity };
  }

  private compete(flow: BddInt, residual: Residual, announce: Announce): BddInt {
    const { network, tournament } = this;
    const { manager } = network.space;
    const stage = { residual, sets: new ArcSets(network, this.search, residual.arcs, this.rounds++), tried: [] };
    let best: { entry: Entry<Contender>; amount: bigint; flow: BddInt } | undefined;
    let outOfRoom: unknown;
    tournament.startRound();
    for (let entry = tournament.next(false); entry; entry = tournament.next(best !== undefined)) {
      const start = manager.statistics.steps;
      let more: BddInt | undefined;
      announce(describe(entry.way));
      try {
        more = this.attempt(entry, stage);
      } catch (error) {
        if (!isOutOfRoom(error)) throw error;
        outOfRoom = error;
        more = manager.constant(0n);
      }
      const steps = manager.statistics.steps - start;
      const amount = more === undefined ? 0n : valueOfFlow(network, more);
      tournament.record(entry, more === undefined ? undefined : steps);
      if (best) tournament.credit -= steps;
      if (more === undefined || amount <= (best?.amount ?? 0n)) continue;
      const isFirst = best === undefined;
      if (best && amount > 2n * best.amount) this.fruitlessRounds = 0;
      best = { entry, amount, flow: augmented(network, flow, more) };
      if (this.isBlocked(best.flow, entry.allowance)) break;
      if (isFirst) tournament.credit += steps * this.curiosity(residual, amount);
    }
    if (best === undefined) throw outOfRoom;
    tournament.crown(best.entry);
    if (!this.keepsToQuickest) this.fruitlessRounds++;
    return best.flow;
  }

  private attempt(entry: Entry<Contender>, { residual, sets, tried }: Stage): BddInt | undefined {
    const { network } = this;
    const { manager } = network.space;
    const { way, allowance } = entry;
    const arcs = sets.get(way.arcs, 4 * allowance);
    if (arcs === undefined) {
      this.tournament.demote(entry);
      return undefined;
    }
    if (arcs.isFalse) return manager.constant(0n);
    // Two sets of arcs are often the same one.
    const twin = tried.findLast((other) => isAlike(other.way, way) && other.arcs.equals(arcs));
    if (twin && (twin.more || twin.allowance >= allowance)) return twin.more;
    const more = within(manager, allowance, () => {
      const capacity = finiteCapacity(network, residual.capacity, arcs, way.lanes);
      return way.augment({ network, search: way.search, capacity, depth: sets.depth }, way.order);
    });
    tried.push({ way, arcs, allowance, more });
    return more;
  }

  private isBlocked(flow: BddInt, allowance: number): boolean {
    const { space, sources, sinks } = this.network;
    const reachesNoSink = (): boolean =>
      this.search.reachable(space, this.residual(flow).arcs, sources, 'forward').and(sinks).isFalse;
    return within(space.manager, allowance, reachesNoSink) ?? false;
  }

  /** The work that challengers get for each step of the leader: more, the less it sent of what might be possible. */
  private curiosity({ capacity, arcs }: Residual, amount: bigint): number {
    if (this.keepsToQuickest) return LEAST_CURIOSITY;
    const { network } = this;
    const { space, sources, sinks } = network;
    const [leaving, arriving] = [sources, sinks.rename(space.pairs)].map((ends) =>
      finiteCapacity(network, capacity, arcs.and(ends), 'few').total(space.xy),
    );
    const shortfallBits = ((leaving < arriving ? leaving : arriving) / amount).toString(2).length;
    return Math.max(Math.min(shortfallBits / 2 - 3, 12) / (1 + this.fruitlessRounds / 2), LEAST_CURIOSITY);
  }
}

/** To a way, an infinite arc has `few` lanes, some times those of the widest finite one, or `enough` for any flow. */
function finiteCapacity(network: StaticNetwork, residual: BddInt, arcs: Bdd, lanes: Way['lanes']): BddInt {
  const { space, capacity, infinite } = network;
  if (infinite.and(arcs).isFalse) return residual.where(arcs);
  const bits = lanes === 'few' ? capacity.bitLength + 2 : capacity.total(space.xy).toString(2).length;
  return space.manager
    .constant(1n << BigInt(bits))
    .where(infinite, residual)
    .where(arcs);
}
