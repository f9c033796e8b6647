/** Limits on work, for methods that are fast on some networks and hopeless on others. */
import { BddLimitError, type BddManager } from '../../bdd/index.js';

/** The result of `attempt`, or undefined if it needs more than `steps`. Limits set further out still throw. */
export function within<T>(manager: BddManager, steps: number, attempt: () => T): T | undefined {
  const lastStep = manager.statistics.steps + steps;
  try {
    return manager.limited({ maxSteps: steps }, attempt);
  } catch (error) {
    if (error instanceof BddLimitError && error.resource === 'steps' && manager.statistics.steps > lastStep)
      return undefined;
    throw error;
  }
}

export function isOutOfRoom(error: unknown): error is BddLimitError {
  return error instanceof BddLimitError && ['memory', 'nodes', 'depth'].includes(error.resource);
}

const FIRST_ALLOWANCE = 200_000;

/** Gets one result in several ways, under allowances that grow, and remembers the way that won. */
export class Race<Way> {
  private ways: readonly Way[];
  private allowance = FIRST_ALLOWANCE;

  constructor(
    private readonly manager: BddManager,
    ways: readonly Way[],
  ) {
    this.ways = ways;
  }

  run<T>(attempt: (way: Way) => T): T {
    const { manager } = this;
    let running = this.ways;
    // Two ways share the work equally. Of more, the leader gets most.
    const challengers = running.length > 2 ? 1 / 6 : 1;
    for (let allowance = this.allowance; ; allowance *= 3) {
      for (const way of running) {
        const start = manager.statistics.steps;
        try {
          const result = within(manager, way === running[0] ? allowance : allowance * challengers, () => attempt(way));
          if (result === undefined) continue;
          this.ways = [way, ...this.ways.filter((other) => other !== way)];
          this.allowance = Math.max(FIRST_ALLOWANCE, this.allowance / 2, 4 * (manager.statistics.steps - start));
          return result;
        } catch (error) {
          if (!isOutOfRoom(error) || running.length === 1) throw error;
          running = running.filter((other) => other !== way);
        }
      }
    }
  }
}
