import type { CheckedProblem } from './kinds.js';
import type { Quantity } from './quantity.js';
import type { Source, SourceOptions } from './source.js';

export interface ReadOptions extends SourceOptions {
  /** `model`, `json`, `dimacs`, `tntp`, `psplib`, `progen-max`, `bench` or `aiger`. Default: found from the content or the file's name. */
  readonly format?: string;
  /** For a model: values that replace those of its parameters. */
  readonly set?: Readonly<Record<string, Quantity>>;
  /** For a road network: the length of a step in the file's time unit. Default: 1. */
  readonly step?: Quantity;
  /** For a road network: the time units that a capacity refers to. Default: 60. */
  readonly per?: Quantity;
  /** For a road network: the text or bytes of its table of trips. Each origin supplies all its trips, rounded up. */
  readonly trips?: { readonly content: string | Uint8Array; readonly file?: string };
}

/** The options that only some formats take. */
export const FORMAT_OPTIONS = ['set', 'step', 'per', 'trips'] as const;

export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Matches the opening of a file in this format, and of no other. */
  readonly signature: RegExp;
  readonly options: readonly (typeof FORMAT_OPTIONS)[number][];
  read(source: Source, options: ReadOptions): CheckedProblem;
}
