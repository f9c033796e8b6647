/** Counting and evaluation, which functions and integers share. */
import { BddError } from './errors.js';
import { Counts } from './kernel/count.js';
import type { Edge } from './kernel/edge.js';
import type { BddManager } from './manager.js';
import type { Assignment, Variables } from './variables.js';

export function countOver(manager: BddManager, roots: () => readonly Edge[], variables: Variables | number): bigint[] {
  const { order } = manager;
  return manager.run((kernel) => {
    const levels = order.levelsOf(variables);
    const counts = new Counts(kernel, roots(), levels, (level) => {
      throw new BddError(`the function depends on variable ${order.variableAt(level)}, which is not counted over`);
    });
    return roots().map((root) => counts.over(root, levels.length));
  });
}

export function readerOf({ order }: BddManager, values: Assignment): (level: number) => boolean {
  return (level) => {
    const value = values.get(order.variableAt(level));
    if (value === undefined) throw new BddError(`variable ${order.variableAt(level)} has no value`);
    return value;
  };
}
