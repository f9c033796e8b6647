/**
 * Runs the searches for a reduction in turns, a step at a time, as in Levin's universal search: the next step goes to
 * the search whose work would then count least. A step that takes more than a few times what was expected is broken
 * off, and begins again when that much more is its due. So no search holds up a cheaper one for long.
 */
import { BddLimitError, BddManager } from '../../bdd/index.js';
import type { Budget } from '../problem/budget.js';
import { InputError, LimitError } from '../problem/errors.js';
import { type Approximation, Irreducible } from '../problem/reduction.js';
import { type Encoded, ReducedBounds } from './bounds.js';
import { searchBoxes } from './boxes.js';
import { Effort, type Request, type Search, step } from './effort.js';
import type { Goal } from './small/solution.js';
import { searchSymmetry } from './symmetry.js';

const LEAST_ALLOWANCE = 250_000;
const OVERRUN = 4;
/** So that the markups also order the searches that have not yet begun. */
const SMALLEST_COST = 20_000;
/** Another encoding mostly serves where the plain one is too large. Its markup is the most if it has cost as much. */
const VARIANT_MARKUP = { least: 3, most: 48 };
/** The reductions make many small calls, whose cost lies outside the recursions. */
const WORK_PER_OPERATION = 20;
/** Of the memory budget, for the OBDDs of each encoding. */
const MEMORY_SHARE = 1 / 16;

/** Threads share the searches by their kind, and then also by whether the encoding is the plain one. */
const SEARCHES = [searchSymmetry, searchBoxes];
export const MOST_PARTS = 2 * SEARCHES.length;

/** The searches of one thread, where there are `of` threads for them. */
export interface Part {
  readonly index: number;
  readonly of: number;
}

export interface Encoder<E> {
  readonly approximation?: Approximation;
  applies(budget: Budget): boolean;
  encode(manager: BddManager, budget: Budget): E;
}

/** What all searches on one encoding share. */
interface Line {
  /** The work of encoding, once that is done. */
  cost?: number;
  /** By markup. Searches of one markup pay for each other, so that many poor ones do not starve a good one. */
  readonly spent: Map<number, number>;
}

interface Account {
  readonly search: Search<unknown>;
  readonly line: Line;
  request: Request;
  /** What the next step is thought to need. */
  expected: number;
  spent: number;
}

export class Reducer<E extends Encoded> {
  readonly bounds: ReducedBounds<E>;
  /** Why the real model could not be encoded. */
  fault: InputError | undefined;
  private readonly effort: Effort;
  private readonly plain: Line = { spent: new Map() };
  private accounts: Account[] = [];
  private dearestStep = 0;

  /** The same model may have several encodings. The plain one comes first. */
  constructor(
    encoders: readonly Encoder<E>[],
    goal: Goal,
    budget: Budget,
    private readonly afterStep: () => void = () => {},
    private readonly part: Part = { index: 0, of: 1 },
  ) {
    this.effort = new Effort(budget);
    this.bounds = new ReducedBounds(goal, this.effort);
    for (const [index, encoder] of encoders.entries()) {
      const line = index === 0 ? this.plain : { spent: new Map() };
      if (this.searchesOn(line).length > 0) this.start(this.encodeAndSearch(encoder, line), line);
    }
  }

  get spent(): number {
    return this.effort.spent;
  }

  /** The `work` that gets it this far in turns. Those break steps off, and put off a search with a high markup. */
  get workInTurns(): number {
    return Math.max(this.dearestStep, 2 * this.spent);
  }

  /** Whether it has nothing more to try. */
  get isDone(): boolean {
    return this.accounts.length === 0 || this.bounds.isSettled || this.fault !== undefined;
  }

  /** Goes on until its work so far reaches `work`, or the clock the deadline. */
  runUntil(work: number, deadline = Infinity): void {
    const { effort } = this;
    while (!this.isDone && performance.now() < deadline) {
      const credit = work - effort.spent;
      const account = this.accounts.reduce((least, other) => (this.costOf(other) < this.costOf(least) ? other : least));
      if (account.expected >= credit || this.costOf(account) > work) return;
      this.dearestStep = Math.max(this.dearestStep, this.costOf(account));
      const { request, expected, line } = account;
      const start = effort.spent;
      const overrun = OVERRUN * (request.patience ?? 1);
      const allowance = Math.min(credit, LEAST_ALLOWANCE + overrun * Math.max(expected, account.spent / 2));
      [effort.allowed, effort.until] = [start + allowance, deadline];
      try {
        this.advance(account);
      } finally {
        [effort.allowed, effort.until] = [Infinity, Infinity];
        account.spent += effort.spent - start;
        line.spent.set(request.markup, (line.spent.get(request.markup) ?? 0) + effort.spent - start);
      }
      if (effort.spent > start + allowance) account.expected = Math.max(request.work, allowance);
      this.afterStep();
    }
  }

  private costOf({ spent, expected, request, line }: Account): number {
    const { plain } = this;
    const share = plain.cost ? Math.min(1, (line.cost ?? Infinity) / plain.cost) : 0;
    const markup = line === plain ? 1 : Math.max(VARIANT_MARKUP.least, VARIANT_MARKUP.most * share);
    const shared = line.spent.get(request.markup) ?? 0;
    return ((shared + spent) / 2 + expected + SMALLEST_COST) * request.markup * markup;
  }

  private searchesOn(line: Line): typeof SEARCHES {
    const { index, of } = this.part;
    const first = line === this.plain ? 0 : SEARCHES.length;
    return SEARCHES.filter((_, kind) => (first + kind) % of === index);
  }

  private start(search: Search<unknown>, line: Line): void {
    const account = { search, line, request: { work: 0, markup: 1 }, expected: 0, spent: 0 };
    this.accounts.push(account);
    this.advance(account);
  }

  /** A search ends where the network does not suit it, or where it needs too much memory. */
  private advance(account: Account): void {
    try {
      let next = account.search.next();
      for (; !next.done && 'starts' in next.value; next = account.search.next())
        this.start(next.value.starts, account.line);
      if (!next.done && !('starts' in next.value)) {
        [account.request, account.expected] = [next.value, next.value.work];
        return;
      }
    } catch (error) {
      const isTooLarge = error instanceof BddLimitError || (error instanceof LimitError && error.resource === 'memory');
      if (!isTooLarge && !(error instanceof Irreducible)) throw error;
    }
    this.accounts = this.accounts.filter((other) => other !== account);
  }

  private *encodeAndSearch({ approximation, applies, encode }: Encoder<E>, line: Line): Search {
    const { effort, bounds: real } = this;
    const bounds = approximation ? new ReducedBounds(real.goal, effort, { bounds: real, approximation }) : real;
    try {
      if (!(yield* step({ work: 0, markup: 1 }, () => applies(effort)))) return;
      const manager = countedManager(effort);
      const encoded = yield* step({ work: 0, markup: 1 }, () => encode(manager, effort));
      line.cost = manager.statistics.steps + SMALLEST_COST;
      // Beside the real model, an approximate one is seldom of use, however cheap it is.
      if (approximation) line.cost = Infinity;
      for (const search of this.searchesOn(line)) yield { starts: search(bounds, encoded) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!approximation) this.fault = error;
    }
  }
}

export function countedManager(effort: Effort): BddManager {
  let counted = 0;
  const manager: BddManager = new BddManager({
    maxMemory: (MEMORY_SHARE * effort.maxBytes) / 2 ** 20,
    onSteps(steps) {
      const more = steps + WORK_PER_OPERATION * manager.statistics.operations - counted;
      counted += more;
      effort.add(more);
    },
  });
  return manager;
}
