/** A budget, as the OBDD package sees it. */
import { BddLimitError, BddManager } from '../../bdd/index.js';
import type { Budget } from '../problem/budget.js';
import { LimitError } from '../problem/errors.js';

export function managerFor(budget: Budget): BddManager {
  return new BddManager({ maxMemory: budget.maxBytes / 2 ** 20 });
}

/** A scope that ends in a `LimitError` when the budget runs out. It may go on for `grace` seconds past the deadline. */
export function onBudget<T>(manager: BddManager, budget: Budget, body: () => T, grace = 0): T {
  try {
    return manager.limited({ timeout: Math.max(0, budget.deadline - performance.now()) / 1000 + grace }, body);
  } catch (error) {
    if (!(error instanceof BddLimitError) || error.resource === 'steps') throw error;
    if (error.resource === 'depth') throw new LimitError('memory', error.message);
    throw budget.exceeded(error.resource === 'time' ? 'time' : 'memory');
  }
}
