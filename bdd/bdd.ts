import { BddError } from './errors.js';
import { Handle } from './handle.js';
import { and, apply, ite, or, xor } from './kernel/boolean.js';
import { type Edge, FALSE, TRUE } from './kernel/edge.js';
import { andExists } from './kernel/quantify.js';
import { rename, restrict } from './kernel/substitute.js';
import { evaluate, nextAssignment, nodesByLevel } from './kernel/traverse.js';
import type { BddManager } from './manager.js';
import { countOver, readerOf } from './reading.js';
import { imageOf, reachableFrom } from './relations.js';
import type { Assignment, VariablePairs, Variables } from './variables.js';

/** Truth tables: bit 2f + g is the value at (f, g). */
const OPERATORS = {
  false: 0b0000,
  nor: 0b0001,
  less: 0b0010,
  notFirst: 0b0011,
  greater: 0b0100,
  notSecond: 0b0101,
  xor: 0b0110,
  nand: 0b0111,
  and: 0b1000,
  iff: 0b1001,
  second: 0b1010,
  implies: 0b1011,
  first: 0b1100,
  impliedBy: 0b1101,
  or: 0b1110,
  true: 0b1111,
} as const;

export type BinaryOperator = keyof typeof OPERATORS;

const DISPOSED = -1;

/** A Boolean function. It never changes: every operation returns a new handle. */
export class Bdd extends Handle {
  /** @internal */
  constructor(
    manager: BddManager,
    private edge: Edge,
  ) {
    super(manager);
  }

  get isLive(): boolean {
    return this.edge !== DISPOSED;
  }

  get isFalse(): boolean {
    return this.edgeIn(this.manager) === FALSE;
  }

  get isTrue(): boolean {
    return this.edgeIn(this.manager) === TRUE;
  }

  /** Whether both are the same function, in constant time. */
  equals(other: Bdd): boolean {
    return this.edgeIn(this.manager) === other.edgeIn(this.manager);
  }

  not(): Bdd {
    const { manager } = this;
    return manager.build(() => this.edgeIn(manager) ^ 1);
  }

  and(other: Bdd): Bdd {
    const { manager } = this;
    return manager.build((kernel) => and(kernel, this.edgeIn(manager), other.edgeIn(manager)));
  }

  andNot(other: Bdd): Bdd {
    const { manager } = this;
    return manager.build((kernel) => and(kernel, this.edgeIn(manager), other.edgeIn(manager) ^ 1));
  }

  or(other: Bdd): Bdd {
    const { manager } = this;
    return manager.build((kernel) => or(kernel, this.edgeIn(manager), other.edgeIn(manager)));
  }

  xor(other: Bdd): Bdd {
    const { manager } = this;
    return manager.build((kernel) => xor(kernel, this.edgeIn(manager), other.edgeIn(manager)));
  }

  implies(other: Bdd): Bdd {
    return this.apply('implies', other);
  }

  iff(other: Bdd): Bdd {
    return this.apply('iff', other);
  }

  /** Any of the sixteen binary operators. */
  apply(operator: BinaryOperator, other: Bdd): Bdd {
    if (!Object.hasOwn(OPERATORS, operator)) throw new BddError(`there is no binary operator "${operator}"`);
    const { manager } = this;
    return manager.build((kernel) => apply(kernel, OPERATORS[operator], this.edgeIn(manager), other.edgeIn(manager)));
  }

  /** If this then `whenTrue` else `whenFalse`. */
  ite(whenTrue: Bdd, whenFalse: Bdd): Bdd {
    const { manager } = this;
    return manager.build((kernel) =>
      ite(kernel, this.edgeIn(manager), whenTrue.edgeIn(manager), whenFalse.edgeIn(manager)),
    );
  }

  /** Fixes some variables. */
  restrict(values: Assignment): Bdd {
    const { manager } = this;
    return manager.scope(() => {
      const literals = manager.cube(values);
      return manager.build((kernel) => restrict(kernel, this.edgeIn(manager), literals.edgeIn(manager)));
    });
  }

  exists(variables: Variables): Bdd {
    return this.andExists(this.manager.true, variables);
  }

  forall(variables: Variables): Bdd {
    const { manager } = this;
    return manager.build(
      (kernel) => andExists(kernel, this.edgeIn(manager) ^ 1, TRUE, manager.order.sets.get(variables)) ^ 1,
    );
  }

  /** `this.and(other).exists(variables)` in one pass. */
  andExists(other: Bdd, variables: Variables): Bdd {
    const { manager } = this;
    return manager.build((kernel) =>
      andExists(kernel, this.edgeIn(manager), other.edgeIn(manager), manager.order.sets.get(variables)),
    );
  }

  /** Replaces each pair's first variable by its second, all at once. A target that is in use is merged with it. */
  rename(pairs: VariablePairs): Bdd {
    const { manager } = this;
    return manager.build((kernel) => rename(kernel, this.edgeIn(manager), manager.order.renamings.get(pairs)));
  }

  /** Where one step of `relation` leads from this set. Both sets are over the first variables of the pairs. */
  image(relation: Bdd, pairs: VariablePairs): Bdd {
    return imageOf(this, relation, pairs, 'forward');
  }

  /** From where one step of `relation` leads into this set. */
  preimage(relation: Bdd, pairs: VariablePairs): Bdd {
    return imageOf(this, relation, pairs, 'backward');
  }

  /** This set and all that any number of steps lead to; or, going backward, all that they lead from. */
  reachable(relation: Bdd, pairs: VariablePairs, direction: 'forward' | 'backward' = 'forward'): Bdd {
    return reachableFrom(this, relation, pairs, direction);
  }

  /** The satisfying assignments to `variables`, which must cover the support. A number n stands for 0..n−1. */
  satCount(variables: Variables | number): bigint {
    return countOver(this.manager, () => [this.edgeIn(this.manager)], variables)[0];
  }

  evaluate(values: Assignment): boolean {
    const { manager } = this;
    return evaluate(manager.kernel, this.edgeIn(manager), readerOf(manager, values));
  }

  /** The first of `assignments`, or undefined if this is false. */
  pick(variables: Variables | number = this.support()): Assignment | undefined {
    const [first] = this.assignments(variables);
    return first;
  }

  /** Lists lazily the satisfying assignments to `variables`, ascending as binary numbers with the top level first. */
  *assignments(variables: Variables | number = this.support()): Generator<Assignment, void> {
    const { kernel, order } = this.manager;
    const levels = order.levelsOf(variables);
    const listed = new Set(levels.map((level) => order.variableAt(level)));
    const stray = this.support().find((variable) => !listed.has(variable));
    if (stray !== undefined) throw new BddError(`the function depends on variable ${stray}, which is not listed`);
    let values = nextAssignment(kernel, this.edgeIn(this.manager), levels);
    while (values !== undefined) {
      yield new Map(values.map((value, index) => [order.variableAt(levels[index]), value]));
      values = nextAssignment(kernel, this.edgeIn(this.manager), levels, values);
    }
  }

  /** The variables that matter, ascending. */
  support(): number[] {
    return [...this.profile().keys()].sort((a, b) => a - b);
  }

  /** The number of inner nodes. */
  size(): number {
    return this.manager.size([this]);
  }

  /** The most nodes that test one variable. */
  width(): number {
    return [...this.profile().values()].reduce((most, count) => Math.max(most, count), 0);
  }

  /** For each variable of the support, from the top level down, the number of nodes that test it. */
  profile(): Map<number, number> {
    const { kernel, order } = this.manager;
    const counts = [...nodesByLevel(kernel, [this.edgeIn(this.manager)])].sort(([a], [b]) => a - b);
    return new Map(counts.map(([level, count]) => [order.variableAt(level), count]));
  }

  dispose(): void {
    if (this.edge > TRUE) this.edge = DISPOSED;
  }

  /** @internal */
  addRoots(roots: Edge[]): void {
    roots.push(this.edge);
  }

  /** @internal */
  takeRoots(roots: readonly Edge[], first: number): number {
    this.edge = roots[first];
    return first + 1;
  }

  /** @internal */
  edgeIn(manager: BddManager): Edge {
    if (this.edge === DISPOSED || manager !== this.manager) throw this.unusable(manager);
    return this.edge;
  }
}
