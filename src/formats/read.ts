import { InputError } from '../problem/errors.js';
import { aiger } from './aiger.js';
import { bench } from './bench.js';
import { dimacs } from './dimacs.js';
import { FORMAT_OPTIONS, type Format, type ReadOptions } from './format.js';
import { json } from './json.js';
import type { CheckedProblem } from './kinds.js';
import { model } from './model.js';
import { progenMax } from './progen-max.js';
import { psplib } from './psplib.js';
import { Source } from './source.js';
import { tntp } from './tntp.js';

export const FORMATS: readonly Format[] = [json, aiger, bench, tntp, psplib, progenMax, dimacs, model];

/** Reads a file's text or bytes. The result's `kind` tells what it holds. Bad input throws an `InputError`. */
export function readProblem(input: string | Uint8Array, options: ReadOptions = {}): CheckedProblem {
  const source = new Source(input, options);
  const format = options.format === undefined ? detect(source, options.file) : named(options.format);
  for (const option of FORMAT_OPTIONS) {
    if (options[option] === undefined || format.options.includes(option)) continue;
    const takers = FORMATS.filter((other) => other.options.includes(option));
    throw new InputError(`--${option} is for ${names(takers)} files, and this is ${format.name}`, {
      file: options.file,
    });
  }
  return format.read(source, options);
}

function named(name: string): Format {
  const format = FORMATS.find((known) => known.name === name.toLowerCase());
  if (!format) throw new InputError(`unknown format "${name}". The formats are ${names(FORMATS)}.`);
  return format;
}

/** The content counts for more than the name, which serves where the content is too broken to tell. */
function detect(source: Source, file: string | undefined): Format {
  const opening = source.opening();
  if (opening === '') throw new InputError('the file is empty', { file });
  const byContent = FORMATS.filter(({ signature }) => signature.test(opening));
  const byName = FORMATS.filter(({ extensions }) => extensions.some((ending) => file?.toLowerCase().endsWith(ending)));
  const format = byContent.find((candidate) => byName.includes(candidate)) ?? byContent.at(0) ?? byName.at(0);
  if (!format) throw new InputError(`cannot tell the format. Give --format, one of ${names(FORMATS)}.`, { file });
  return format;
}

function names(formats: readonly Format[]): string {
  return formats.map(({ name }) => name).join(', ');
}
