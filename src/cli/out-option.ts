/** `--out`: the result with its certificate, for `tacit verify`. */
import { resolve } from 'node:path';
import { Option } from 'commander';
import type { ReadOptions } from '../formats/format.js';
import { InputError } from '../problem/errors.js';
import { QUESTION_KEYS } from '../problem/proof.js';
import type { ProblemFlags } from './problem-options.js';

export interface OutFlags extends ProblemFlags {
  readonly out?: string;
}

export function outOptions(command: string): Option[] {
  if (!Object.hasOwn(QUESTION_KEYS, command)) return [];
  return [new Option('--out <file>', 'save the answer with its proof, for "tacit verify"')];
}

export function checkOutFlags(file: string, { out, supplies, trips, nodes }: OutFlags): void {
  if (out === undefined) return;
  if (out === '' || out.startsWith('-')) throw new InputError('--out needs a file, such as flow.solution');
  if ([file, supplies, trips, nodes].some((input) => input !== undefined && resolve(input) === resolve(out))) {
    throw new InputError('--out would overwrite the problem. Give it a file of its own.', { file: out });
  }
}

/** Of a second file, a solution records only that there was one. */
export function recordedOptions({ supplies, trips, nodes: _, ...flags }: OutFlags): ReadOptions {
  const mention = (file: string | undefined): ReadOptions['trips'] =>
    file === undefined ? undefined : { content: '', file };
  return { ...flags, supplies: mention(supplies), trips: mention(trips) };
}
