import { Bdd } from './bdd.js';
import { BddError, BddLimitError } from './errors.js';
import { BddInt } from './integer.js';
import { collect } from './kernel/collect.js';
import { type Edge, FALSE, TRUE } from './kernel/edge.js';
import { Kernel } from './kernel/kernel.js';
import { NodeSet } from './kernel/node-set.js';
import { cube } from './kernel/substitute.js';
import { threshold } from './kernel/threshold.js';
import { constant, trimmed, type Vector } from './kernel/vector.js';
import { Scopes } from './scopes.js';
import { type Assignment, VariableOrder, type Variables } from './variables.js';

/** Past any of these an operation throws a `BddLimitError`. By default there are none. */
export interface BddLimits {
  /** Nodes in the manager at one time. */
  readonly maxNodes?: number;
  /** Megabytes for the nodes and all tables. */
  readonly maxMemory?: number;
  /** Seconds from now. */
  readonly timeout?: number;
  /** Recursion steps from now: a measure of work that is the same on every machine. */
  readonly maxSteps?: number;
}

export interface BddManagerOptions extends BddLimits {
  /** Collect before every operation: slow, for testing. Default: false. */
  readonly collectAlways?: boolean;
}

export interface BddStatistics {
  /** Nodes in the manager, with those that the next collection will free. */
  readonly nodes: number;
  readonly peakNodes: number;
  readonly collections: number;
  readonly operations: number;
  readonly steps: number;
}

/** A number in a threshold function: its variables, least significant first, and its weight. */
export interface WeightedNumber {
  readonly variables: Variables;
  readonly weight: bigint;
}

const FIRST_COLLECTION = 1 << 18;

/** Owns a set of OBDDs that share their nodes and their variable order. It grows by itself. */
export class BddManager {
  /** @internal */
  readonly kernel = new Kernel();
  /** @internal */
  readonly order = new VariableOrder();
  readonly true: Bdd = new Bdd(this, TRUE);
  readonly false: Bdd = new Bdd(this, FALSE);
  private readonly scopes = new Scopes(this);
  private readonly collectAlways: boolean;
  private collectAt: number;
  private peakNodes = 0;
  private collections = 0;
  private operations = 0;

  constructor(options: BddManagerOptions = {}) {
    this.collectAlways = options.collectAlways ?? false;
    this.collectAt = this.collectAlways ? 0 : FIRST_COLLECTION;
    this.tighten(options);
  }

  get statistics(): BddStatistics {
    const { count, steps } = this.kernel;
    const { collections, operations } = this;
    return { nodes: count, peakNodes: Math.max(this.peakNodes, count), collections, operations, steps };
  }

  variable(variable: number): Bdd {
    return this.build((kernel) => kernel.node(this.order.levelOf(variable), FALSE, TRUE));
  }

  /** The function that holds exactly where the variables have these values. */
  cube(values: Assignment): Bdd {
    return this.build((kernel) =>
      cube(
        kernel,
        Array.from(values, ([variable, value]) => [this.order.levelOf(variable), value]),
      ),
    );
  }

  constant(value: bigint): BddInt {
    return this.buildInteger(() => constant(value));
  }

  /** The non-negative number with these bits, least significant first. A bit is a variable or a function. */
  integer(bits: readonly (number | Bdd)[]): BddInt {
    return this.buildInteger((kernel) => {
      const edgeOf = (bit: number | Bdd): Edge =>
        typeof bit === 'number' ? kernel.node(this.order.levelOf(bit), FALSE, TRUE) : bit.edgeIn(this);
      return trimmed([...bits.map(edgeOf), FALSE]);
    });
  }

  /** Σ weight · number ≥ bound. Built directly, in linear time and constant width if the numbers are interleaved. */
  threshold(numbers: readonly WeightedNumber[], bound: bigint): Bdd {
    return this.build((kernel) => {
      const weights = new Map<number, bigint>();
      for (const { variables, weight } of numbers) {
        variables.forEach((variable, place) => {
          const level = this.order.levelOf(variable);
          weights.set(level, (weights.get(level) ?? 0n) + (weight << BigInt(place)));
        });
      }
      return threshold(kernel, weights, bound);
    });
  }

  /** The inner nodes of several functions together; a shared node counts once. */
  size(functions: readonly (Bdd | BddInt)[]): number {
    const roots = functions.flatMap((f) => (f instanceof Bdd ? f.edgeIn(this) : f.vectorIn(this)));
    return new NodeSet(this.kernel, roots).size;
  }

  /**
   * Runs `body` and disposes of every handle made in it, except for those in its result: a handle, or any nesting of
   * arrays, objects, maps and sets that holds handles. These pass to the surrounding scope.
   */
  scope<T>(body: () => T): T {
    let result: T | undefined;
    this.scopes.open();
    try {
      result = body();
      if (result instanceof Promise) throw new BddError('a scope ends when its body returns, so it cannot be async');
      return result;
    } finally {
      this.scopes.sweep(result);
      this.scopes.close();
    }
  }

  /** Applies `step` until it returns undefined and gives the last state. Only the latest state's handles stay live. */
  iterate<T>(initial: T, step: (state: T) => T | undefined): T {
    return this.scope(() => {
      for (let state = initial; ; ) {
        const next = step(state);
        if (next === undefined) return state;
        state = next;
        this.scopes.sweep(state);
      }
    });
  }

  /** A scope with further limits. Those already in force still hold. */
  limited<T>(limits: BddLimits, body: () => T): T {
    const { spaceLimits, deadline, stepLimit } = this.kernel;
    try {
      this.tighten(limits);
      return this.scope(body);
    } finally {
      Object.assign(this.kernel, { spaceLimits, deadline, stepLimit });
    }
  }

  /** Frees the nodes that no live handle needs. The manager does this by itself between operations. */
  collect(): void {
    this.peakNodes = Math.max(this.peakNodes, this.kernel.count);
    this.scopes.moveRoots((roots) => collect(this.kernel, roots));
    this.collections++;
    if (!this.collectAlways) this.collectAt = Math.max(this.collectAt, 2 * this.kernel.count);
  }

  /** @internal */
  build(operation: (kernel: Kernel) => Edge): Bdd {
    const edge = this.run(operation);
    if (edge <= TRUE) return edge === TRUE ? this.true : this.false;
    return this.scopes.add(new Bdd(this, edge));
  }

  /** @internal */
  buildInteger(operation: (kernel: Kernel) => Vector): BddInt {
    return this.scopes.add(new BddInt(this, this.run(operation)));
  }

  /** @internal Runs one operation. Collection happens only here, when handles hold everything that is needed. */
  run<T>(operation: (kernel: Kernel) => T): T {
    const { kernel } = this;
    if (kernel.count >= this.collectAt) this.collect();
    this.operations++;
    const before = kernel.count;
    try {
      kernel.beginOperation();
      return operation(kernel);
    } catch (error) {
      if (!(error instanceof BddLimitError && ['nodes', 'memory'].includes(error.resource))) throw error;
      this.collect();
      if (kernel.count >= before) throw error;
    } finally {
      kernel.endOperation();
    }
    return this.run(operation);
  }

  private tighten({
    maxNodes = Infinity,
    maxMemory = Infinity,
    timeout = Infinity,
    maxSteps = Infinity,
  }: BddLimits): void {
    if (![maxNodes, maxMemory, timeout, maxSteps].every((limit) => limit >= 0)) {
      throw new BddError('a limit must be a number that is not negative');
    }
    const { kernel } = this;
    const { nodes, bytes } = kernel.spaceLimits;
    kernel.spaceLimits = { nodes: Math.min(nodes, Math.floor(maxNodes)), bytes: Math.min(bytes, maxMemory * 2 ** 20) };
    kernel.deadline = Math.min(kernel.deadline, performance.now() + 1000 * timeout);
    kernel.stepLimit = Math.min(kernel.stepLimit, kernel.steps + Math.ceil(maxSteps));
  }
}
