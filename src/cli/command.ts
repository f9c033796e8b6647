import type { Option } from 'commander';
import type { Report } from '../report/report.js';
import type { Io } from './io.js';
import type { Terminal } from './terminal.js';

/** One call of a command. `flags` holds the values of its options. */
export interface Invocation<Flags> {
  readonly file: string;
  readonly flags: Flags;
  readonly io: Io;
  readonly terminal: Terminal;
}

export interface CommandDefinition<Flags = unknown> {
  readonly summary: string;
  /** Arguments, as typed after the command's name. */
  readonly examples: readonly string[];
  options(): readonly Option[];
  run(invocation: Invocation<Flags>): Report | Promise<Report>;
}
