/**
 * Shares the work on a model between the portfolio and the reductions. The portfolio runs, and each time that its steps
 * have doubled, the reductions get a turn from within its current operation. All counts are of work and not of time,
 * so a run is the same on every machine. If there are workers, they take the reductions over once a run has proved long.
 */
import type { BddManager } from '../../../bdd/index.js';
import { managerFor } from '../../implicit/limits.js';
import type { Budget, Progress } from '../../problem/budget.js';
import { LimitError } from '../../problem/errors.js';
import { ReducedBounds } from '../../reduction/bounds.js';
import { type Encoder, Reducer } from '../../reduction/reducer.js';
import type { Goal } from '../../reduction/small/solution.js';
import {
  encodeReducible,
  hasVariant,
  type Reducible,
  type ReductionQuestion,
  type VariantRequest,
} from '../input/reducible.js';
import { rulesOf } from '../input/rules.js';
import { isSameData, type Subject } from './workers/messages.js';
import { type Owner, SideBySide } from './workers/side-by-side.js';

/** What the portfolio is working on no longer matters. */
export class Overtaken extends Error {}

/** The bounds with which a worker's reductions have settled the question, and their `workInTurns`. */
export class Proved {
  constructor(
    private readonly question: ReductionQuestion,
    readonly bounds: ReducedBounds<Reducible>,
    readonly work: number,
  ) {}

  /** A call may search several times: up to another horizon, or in another model, as with and without buffers. */
  answers({ question, goal }: Subject): boolean {
    return isSameData([goal, question], [this.bounds.goal, this.question]);
  }
}

export const NO_REDUCTION = new LimitError('time', 'no reduction closes the gap. Leave out --algorithm to go on');

export interface Referee extends Owner {
  /** Called whenever the bounds may have changed, and at each report of the portfolio. It may throw. */
  judge(progress?: Progress): void;
  /** For the progress line. */
  bounds(): Omit<Progress, 'stage'>;
}

const FIRST_TURN = 500_000;
/** A turn runs on top of the portfolio's recursion, and its own may need half of the call stack. */
const MOST_DEPTH = 400;
/** The reductions' work for each step of the portfolio, which solves most of what it ever solves before `lateFrom`. */
const SHARE = { early: 0.3, late: 4, lateFrom: 16_000_000 };
/** Until then a turn is over before a new worker has caught up with it. */
const SHORT_TURNS_UNTIL = 2_000_000;
/** Once the time is over, for bounds where there are none yet. */
const GRACE = { seconds: 1, share: 1 / 4, work: 2_000_000 };

export class Dovetailing {
  private made: Reducer<Reducible> | undefined;
  private workers: SideBySide | undefined;
  private readonly best: ReducedBounds<Reducible>;
  private readonly proved: Proved | undefined;
  private steps = 0;
  private nextTurn = FIRST_TURN;
  private isSharing = false;
  private isClosed = false;
  private progress: Progress = { stage: 'reducing the network' };

  constructor(
    private readonly subject: Subject,
    private readonly budget: Budget,
    private readonly referee: Referee,
  ) {
    this.best = new ReducedBounds(subject.goal, budget);
    const { proved } = budget;
    if (proved instanceof Proved && proved.answers(subject)) this.proved = proved;
    if (this.proved) this.best.merge(this.proved.bounds);
  }

  /** The best that the reductions have found. */
  get found(): Pick<ReducedBounds<Reducible>, 'flow' | 'cut'> {
    if (this.made) this.best.merge(this.made.bounds);
    return this.best;
  }

  /**
   * Zero unless workers have run. They may have won where, in one thread, the portfolio would have won first with an
   * integral flow. It would have taken no more steps than these.
   */
  get stepsForgone(): number {
    return (2 * (this.proved?.work ?? this.workers?.team.reductionWork ?? 0)) / SHARE.late;
  }

  get portfolioSteps(): number {
    return this.steps;
  }

  /** For the portfolio: its reports also carry the bounds of the reductions. */
  get sharedBudget(): Budget {
    return this.budget.with({
      onProgress: (progress) => {
        if (this.isSharing) this.judge(progress);
        this.progress = progress;
        this.report();
      },
    });
  }

  /** For the portfolio: its steps count towards the next turn. */
  readonly newManager = (): BddManager => {
    let counted = 0;
    return managerFor(this.budget, {
      onSteps: (steps, depth) => {
        this.steps += steps - counted;
        counted = steps;
        if (!this.isSharing || depth > MOST_DEPTH) return;
        if (this.steps >= this.nextTurn) this.takeTurn();
        if (this.hearWorkers(depth)) this.judge();
      },
    });
  };

  /** For the portfolio: it leaves out the members that run elsewhere. */
  readonly takes = (member: number): boolean => !this.workers?.team.hasMember(member);

  /** Starts them once the run has proved long. Returns whether the bounds may have changed. */
  hearWorkers(depth: number): boolean {
    const pool = this.budget.workerPool;
    if (!pool || this.isClosed || depth > MOST_DEPTH || this.steps < pool.fromSteps) return false;
    this.workers ??= new SideBySide(pool, this.subject, this.best, this.budget, this.referee);
    if (!this.workers.look()) return false;
    this.report();
    return true;
  }

  /** Ends the workers, and the turns of the reductions. The bounds stay. */
  close(): void {
    this.isClosed = true;
    this.workers?.team.stop();
  }

  /** The reductions get turns only during `work`, and until the referee has thrown. */
  alongside<T>(work: () => T): T {
    this.isSharing = true;
    try {
      return work();
    } finally {
      this.isSharing = false;
    }
  }

  /** Takes the first turn now, unless that is past. */
  goFirst(): boolean {
    if (this.made) return false;
    this.run(SHARE.early * this.nextTurn, this.budget.deadline);
    this.nextTurn *= 2;
    return true;
  }

  /** Where the portfolio has run out of memory, the reductions get the time that is left. */
  finish({ resource }: LimitError): void {
    const { deadline, seconds } = this.budget;
    if (this.isClosed) return;
    this.workers?.finish();
    const isExhausted = this.workers?.team.hasReductions;
    this.close();
    if (this.referee.isAnswered()) return;
    if (resource === 'memory' && !isExhausted) this.run(Infinity, deadline);
    if (this.found.cut || performance.now() < deadline) return;
    const grace = Math.min(GRACE.seconds, GRACE.share * seconds);
    this.run(this.reducer.spent + GRACE.work, performance.now() + 1000 * grace);
  }

  /** Without the portfolio. Returns what has stopped the reductions, in case that their bounds have not met. */
  alone(): LimitError {
    this.run(Infinity, this.budget.deadline);
    if (this.reducer.fault) throw this.reducer.fault;
    return this.reducer.isDone ? NO_REDUCTION : this.budget.exceeded('time');
  }

  private get reducer(): Reducer<Reducible> {
    const { question, goal } = this.subject;
    this.made ??= new Reducer(encodersOf(question, goal), goal, this.budget, () => this.report());
    return this.made;
  }

  private report(): void {
    const { stage, obddNodes } = this.progress;
    this.budget.report({ stage, obddNodes, ...this.referee.bounds(), ...this.workers?.bounds });
  }

  private takeTurn(): void {
    this.nextTurn = 2 * this.steps;
    const share = this.steps < SHARE.lateFrom ? SHARE.early : SHARE.late;
    const isElsewhere = this.workers?.team.hasReductions && this.steps >= SHORT_TURNS_UNTIL;
    if (!isElsewhere && !this.isClosed) this.run(share * this.steps, this.budget.deadline);
    this.judge();
  }

  private run(work: number, deadline: number): void {
    this.reducer.runUntil(work, deadline);
  }

  private judge(progress?: Progress): void {
    this.isSharing = false;
    this.referee.judge(progress);
    this.isSharing = true;
  }
}

/** Digits make a long period into two short fields, but they also hide that a field is one line. So both are tried. */
export function encodersOf(question: ReductionQuestion, { isStatic, horizon }: Goal): Encoder<Reducible>[] {
  const encodedTo = isStatic ? undefined : rulesOf(question.model).isTimed ? horizon : 0n;
  const variants: VariantRequest[] = [
    { encodedTo },
    { encodedTo, digits: 'split' },
    { encodedTo, approximation: 'wider' },
    { encodedTo, approximation: 'narrower' },
    { encodedTo, approximation: 'wider', borders: 'chosen' },
    { encodedTo, approximation: 'narrower', borders: 'chosen' },
  ];
  return variants.map((variant) => ({
    approximation: variant.approximation,
    applies: (budget) => hasVariant(question, variant, budget),
    encode: (manager, budget) => encodeReducible(manager, question, variant, budget),
  }));
}
