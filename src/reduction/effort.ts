/** Counts the work of the reductions, on OBDDs and off them, and breaks off an attempt that takes more than it was given. */
import { Budget, WORK_BETWEEN_CHECKS } from '../problem/budget.js';

export class OutOfWork extends Error {}

export class Effort extends Budget {
  spent = 0;
  /** Once `spent` or the clock passes these, whatever is running throws `OutOfWork`. */
  allowed = Infinity;
  until = Infinity;

  constructor(private readonly whole: Budget) {
    super({ maxMemory: whole.maxBytes / 2 ** 20 });
  }

  add(work: number): void {
    this.spent += work;
    // Its sizes are totals that are mostly in the heap already, so the watcher hears of no more to come.
    this.whole.checkMemory(0, 'a reduction');
    if (this.spent > this.allowed || performance.now() > this.until) throw new OutOfWork();
  }

  override checkTime(): void {
    this.add(WORK_BETWEEN_CHECKS);
  }

  /** The stages of a small solver mean nothing to the user, but they do mark its work. */
  override report(): void {
    this.checkTime();
  }
}

/** What a search asks for before each of its steps. */
export interface Request {
  /** Work that the step is known to need. */
  readonly work: number;
  /** Its work counts so many times when the scheduler shares the time out. The less it promises, the higher this is. */
  readonly markup: number;
  /** It may run so many times longer than other steps before it is broken off. Default: 1. */
  readonly patience?: number;
}

/** A search may also start others, which then take turns with it. */
export type Search<T = void> = Generator<Request | { readonly starts: Search<unknown> }, T>;

/** One step of a search. It begins again, with more work, as often as it is broken off. */
export function* step<T>(request: Request, body: () => T): Search<T> {
  for (;;) {
    yield request;
    try {
      return body();
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
    }
  }
}
