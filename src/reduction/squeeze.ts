/** Solves the small networks of one partition, and offers their flows and cuts to the bounds. */
import { Irreducible, type Partition, type SmallNetwork } from '../problem/reduction.js';
import type { Optimistic, Pessimistic } from '../verify/lifting/quotient.js';
import { arcsAcross } from '../verify/lifting/small-network.js';
import type { ReducedBounds } from './bounds.js';
import { type Request, type Search, step } from './effort.js';
import { quickSolvers, solveAtAnyCost } from './small/over-time.js';
import type { SmallSolution, SmallSolver } from './small/solution.js';
import { solveStatically } from './small/static.js';
import { guessTiedFlows, type Hint } from './small/ties.js';

interface Quotient {
  readonly network: SmallNetwork;
}

export interface Side<Small> {
  readonly partition: Partition;
  /** Called once, and only if it is needed. */
  readonly build: () => Small;
}

export interface Solved<Small> {
  readonly small: Small;
  readonly solution: SmallSolution;
}

/** The exact solver over time has no bound on its work, and mostly confirms what the quick one found. */
const EXACT_MARKUP = 4;
/** A solver passes over periods that it has met before, and the checker does not. Little else is as likely to pay. */
const CHECK_PATIENCE = 4;
const FAIR_PART = 16n;
const WORK_PER_ARC = 8;

export class Squeeze<E> {
  /** What the solvers found, to guide the next partition. */
  optimistic: Solved<Optimistic> | undefined;
  pessimistic: Solved<Pessimistic> | undefined;
  /** Whether it has closed a fair part of the gap. Some lines of partitions gain a trifle at every step, for ever. */
  hasGained = false;
  private readonly built = new Map<Side<Quotient>, Quotient>();
  private readonly solutions = new Map<Side<Quotient>, SmallSolution>();

  /** `request` has the work of building one network. */
  constructor(
    private readonly bounds: ReducedBounds<E>,
    private readonly encoded: E,
    private readonly sides: {
      /** Boxes or classes. */
      readonly parts: number;
      readonly above: readonly Side<Optimistic>[];
      readonly below: readonly Side<Pessimistic>[];
    },
    private readonly request: Request,
  ) {}

  /**
   * With the solvers whose work follows from the size of the network. Over time, a cut is sought at once only on the
   * coarsest partitions, and where the best flow has just been found and is known to be this network's largest.
   */
  *quickly(isCoarse = true): Search {
    const { above, below } = this.sides;
    if (this.bounds.goal.isStatic) return yield* this.statically();
    if (isCoarse) yield* this.aboveQuickly(above[0]);
    for (const side of below) {
      for (const solver of yield* this.solversFor(side, false)) yield* this.below(side, solver, this.request);
      const { small, solution } = this.pessimistic ?? {};
      if (solution?.isExact && small === this.bounds.flow?.small) yield* this.aboveQuickly(above[0]);
    }
  }

  /** What is left to try over time, the cheaper first. Each stage is passed over once a finer partition does better. */
  stages(): (() => Search)[] {
    const { above, below } = this.sides;
    const request = { ...this.request, markup: EXACT_MARKUP * this.request.markup };
    const exactly: SmallSolver = (...task) => (this.isOvertaken() ? undefined : solveAtAnyCost(...task));
    const stages = [
      ...above.map((side) => () => this.aboveQuickly(side)),
      ...below.map((side) => () => this.below(side, exactly, request)),
      ...above.map((side) => () => this.above(side, exactly, request)),
    ];
    return this.bounds.goal.isStatic ? [] : stages.map((stage) => () => this.unlessOvertaken(stage));
  }

  private *statically(): Search {
    const { bounds, request, sides } = this;
    const pinning =
      (pinned: ReadonlyMap<number, bigint>): SmallSolver =>
      (network, { total }, budget) =>
        solveStatically(network, pinned, total, budget);
    yield* this.above(sides.above[0], pinning(new Map()), request);
    for (const side of sides.below) {
      if (bounds.isSettled) return;
      const small = yield* this.build(side);
      const guesses = yield* step(request, () => guessTiedFlows(small.network, hintsFrom(this.optimistic, small)));
      for (const pinned of guesses) yield* this.below(side, pinning(pinned), request);
    }
  }

  private *unlessOvertaken(stage: () => Search): Search {
    yield this.request;
    if (!this.isOvertaken()) yield* stage();
  }

  /** Whether a finer partition has brought the best flow. */
  private isOvertaken(): boolean {
    return (this.bounds.flow?.parts ?? 0) > this.sides.parts;
  }

  private *aboveQuickly(side: Side<Optimistic>): Search {
    if (this.solutions.has(side)) return;
    for (const solver of yield* this.solversFor(side, true)) yield* this.above(side, solver, this.request);
  }

  private *solversFor(side: Side<Quotient>, isOptimistic: boolean): Search<SmallSolver[]> {
    return this.bounds.isSettled ? [] : quickSolvers((yield* this.build(side)).network, isOptimistic);
  }

  private *above(side: Side<Optimistic>, solver: SmallSolver, request: Request): Search {
    const { bounds, encoded } = this;
    const attained = this.solutions.get(side)?.attained;
    if (attained && bounds.isBeyondCut(attained)) return;
    const solved = yield* this.solve(side, solver, request);
    if (!solved) return;
    const isBetter = yield* this.offer(request, () => {
      const cut = solved.solution.cut();
      return cut !== undefined && bounds.offerCut({ encoded, partition: side.partition, small: solved.small, ...cut });
    });
    if (isBetter || !this.optimistic) this.optimistic = solved;
  }

  private *below(side: Side<Pessimistic>, solver: SmallSolver, request: Request): Search {
    const solved = yield* this.solve(side, solver, request);
    if (!solved) return;
    const { bounds, encoded } = this;
    const isBetter = yield* this.offer(request, () => {
      const flow = solved.solution.flow();
      const origin = { encoded, partition: side.partition, parts: this.sides.parts };
      return flow !== undefined && bounds.offerFlow({ ...origin, small: solved.small, ...flow });
    });
    if (isBetter || !this.pessimistic?.solution.attained) this.pessimistic = solved;
  }

  private *offer(request: Request, offer: () => boolean): Search<boolean> {
    return yield* step({ ...request, patience: CHECK_PATIENCE }, () => {
      const before = this.bounds.gap;
      const isBetter = offer();
      const after = this.bounds.gap;
      this.hasGained ||= after !== undefined && (before === undefined || FAIR_PART * (before - after) >= before);
      return isBetter;
    });
  }

  private *solve<Small extends Quotient>(
    side: Side<Small>,
    solver: SmallSolver,
    request: Request,
  ): Search<Solved<Small> | undefined> {
    const { bounds } = this;
    if (bounds.isSettled || this.solutions.get(side)?.isExact) return undefined;
    const small = yield* this.build(side);
    const { network } = small;
    // Where every box is one node, both sides are the same network.
    const [twin] = [...this.solutions].filter(
      ([other, { isExact }]) => isExact && isSame(this.built.get(other)?.network, network),
    );
    const solving = { ...request, work: (solver.workPerArc ?? WORK_PER_ARC) * network.arcs.length };
    const solution =
      twin?.[1] ??
      (yield* step(solving, () => unlessIrreducible(() => solver(network, bounds.remaining, bounds.budget))));
    if (solution) this.solutions.set(side, solution);
    return solution && { small, solution };
  }

  private *build<Small extends Quotient>(side: Side<Small>): Search<Small> {
    if (this.built.has(side)) return this.built.get(side) as Small;
    const small = yield* step(this.request, () => {
      this.bounds.budget.work(this.request.work);
      return side.build();
    });
    this.built.set(side, small);
    return small;
  }
}

function isSame(first: SmallNetwork | undefined, second: SmallNetwork): boolean {
  if (first?.nodeCount !== second.nodeCount || first.arcs.length !== second.arcs.length || second.ties?.length)
    return false;
  const keys = ['tail', 'head', 'transit', 'width', 'profile'] as const;
  return first.arcs.every((arc, index) => keys.every((key) => arc[key] === second.arcs[index][key]));
}

export function unlessIrreducible<T>(body: () => T): T | undefined {
  try {
    return body();
  } catch (error) {
    if (error instanceof Irreducible) return undefined;
    throw error;
  }
}

/** The arcs of a small network that cross the solution's cut. */
export function arcsAtCut({ small, solution }: Solved<Quotient>): number[] {
  const found = solution.cut();
  return found ? arcsAcross(small.network, found.cut) : [];
}

/** Two small arcs stand for the same bundle if their first real arcs are the same. */
function hintsFrom(optimistic: Solved<Optimistic> | undefined, pessimistic: Pessimistic): (arc: number) => Hint {
  const keyOf = (small: Optimistic | Pessimistic, arc: number): string => {
    const { tail, head } = small.exampleOf(arc) ?? {};
    return `${tail} ${head}`;
  };
  const hints = new Map<string, Hint>();
  if (optimistic && pessimistic.network.ties?.length) {
    const across = new Set(arcsAtCut(optimistic));
    for (const [arc, [{ pattern }]] of optimistic.solution.flow()?.flow ?? []) {
      hints.set(keyOf(optimistic.small, arc), { isAcrossCut: across.has(arc), amount: pattern.pieces[0].rate });
    }
  }
  return (arc) => hints.get(keyOf(pessimistic, arc)) ?? { isAcrossCut: false, amount: 0n };
}
