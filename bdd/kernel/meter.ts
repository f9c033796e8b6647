import { BddLimitError } from '../errors.js';

const STEPS_BETWEEN_CHECKS = 8192;

/** Counts recursion steps, and looks at the limits on time and steps only once in a while. */
export class Meter {
  /** On the clock of `performance.now()`. */
  deadline = Infinity;
  private lastStep = Infinity;
  private granted = 0;
  private fuel = 0;

  get steps(): number {
    return this.granted - this.fuel;
  }

  get stepLimit(): number {
    return this.lastStep;
  }

  set stepLimit(lastStep: number) {
    this.lastStep = lastStep;
    this.granted -= this.fuel;
    this.fuel = 0;
  }

  step(): void {
    if (--this.fuel < 0) this.refuel();
  }

  private refuel(): void {
    this.granted -= this.fuel;
    this.fuel = 0;
    if (performance.now() > this.deadline) throw new BddLimitError('time', 'the time limit ran out');
    if (this.granted > this.lastStep) throw new BddLimitError('steps', 'the limit on steps ran out');
    this.fuel = Math.min(STEPS_BETWEEN_CHECKS, this.lastStep - this.granted) | 0;
    this.granted += this.fuel;
  }
}
