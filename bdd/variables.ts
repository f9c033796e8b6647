/** Variables, and the groups of them that operations take. A group is compiled to levels once and then reused. */
import { BddError } from './errors.js';
import type { LevelSet } from './kernel/quantify.js';
import type { LevelPairs } from './kernel/relation.js';
import type { LevelMap } from './kernel/substitute.js';
import { Tags } from './kernel/tags.js';

export type Variables = readonly number[];

/** Pairs of variables: old and new for a renaming, before and after a step for a relation. */
export type VariablePairs = readonly (readonly [number, number])[];

/** Values by variable. */
export type Assignment = ReadonlyMap<number, boolean>;

const MOST_VARIABLES = 2 ** 24;
const MOST_GROUPS = 4096;

/** Finds a group by identity if it is frozen, and else by content. */
class Groups<Source extends Variables | VariablePairs, Compiled> {
  private readonly frozen = new WeakMap<Source, Compiled>();
  private readonly byContent = new Map<string, Compiled>();

  constructor(private readonly compile: (source: Source) => Compiled) {}

  get(source: Source): Compiled {
    let compiled = this.frozen.get(source);
    if (compiled !== undefined) return compiled;
    const content = source.join();
    compiled = this.byContent.get(content) ?? this.compile(source);
    if (this.byContent.size >= MOST_GROUPS) this.byContent.clear();
    this.byContent.set(content, compiled);
    if (Object.isFrozen(source)) this.frozen.set(source, compiled);
    return compiled;
  }
}

export class VariableOrder {
  private readonly tags = new Tags();
  readonly sets = new Groups((variables: Variables) => this.compileSet(variables));
  readonly renamings = new Groups((pairs: VariablePairs) => this.compileRenaming(pairs));
  readonly forward = new Groups((pairs: VariablePairs) => this.compilePairs(pairs, false));
  readonly backward = new Groups((pairs: VariablePairs) => this.compilePairs(pairs, true));

  /** Variables are ordered by their numbers, with 0 on top. */
  levelOf(variable: number): number {
    if (Number.isInteger(variable) && variable >= 0 && variable < MOST_VARIABLES) return variable;
    throw new BddError(`a variable is a whole number from 0 to ${MOST_VARIABLES - 1}, not ${variable}`);
  }

  variableAt(level: number): number {
    return level;
  }

  /** Ascending and without repeats. A number n stands for the variables 0..n−1. */
  levelsOf(variables: Variables | number): number[] {
    if (typeof variables !== 'number') {
      return [...new Set(variables.map((variable) => this.levelOf(variable)))].sort((a, b) => a - b);
    }
    if (variables !== 0) this.levelOf(variables - 1);
    return this.levelsOf(Array.from({ length: variables }, (_, variable) => variable));
  }

  private compileSet(variables: Variables): LevelSet {
    const levels = this.levelsOf(variables);
    const has = new Uint8Array((levels.at(-1) ?? -1) + 1);
    for (const level of levels) has[level] = 1;
    return { has, tag: this.tags.take() };
  }

  private compileRenaming(pairs: VariablePairs): LevelMap {
    const moved = this.levelsOf(pairs.map(([from]) => from));
    if (moved.length < pairs.length) throw new BddError('a renaming gives one variable two new names');
    const to = Int32Array.from({ length: (moved.at(-1) ?? -1) + 1 }, (_, level) => level);
    for (const [from, target] of pairs) to[this.levelOf(from)] = this.levelOf(target);
    return { to, tag: this.tags.take() };
  }

  /** Null unless each pair stands together in the order, with its first variable on top. */
  private compilePairs(pairs: VariablePairs, backward: boolean): LevelPairs | null {
    const levels = this.levelsOf(pairs.flat());
    if (levels.length < 2 * pairs.length) throw new BddError('a variable appears twice in the pairs of a relation');
    const first = Int32Array.from({ length: (levels.at(-1) ?? -1) + 1 }, (_, level) => level);
    const second = new Int32Array(first.length).fill(-1);
    for (const [before, after] of pairs) {
      const [x, y] = [this.levelOf(before), this.levelOf(after)];
      if (y !== x + 1) return null;
      first[y] = x;
      second[x] = y;
    }
    return { first, second, backward, tag: this.tags.take() };
  }
}
