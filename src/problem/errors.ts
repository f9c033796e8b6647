/** Where in a user's input something stands. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** The input or an option is wrong. The message reads `file:line:column: reason`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    const { file, line, column } = place;
    const parts = [file, file === undefined && line !== undefined ? `line ${line}` : line, column];
    const prefix = parts.filter((part) => part !== undefined).join(':');
    super(prefix ? `${prefix}: ${reason}` : reason);
  }
}

/** A checker rejected a certificate. After a solve, this is a fault in the solver. */
export class VerificationError extends Error {
  override readonly name = 'VerificationError';
}

export type Resource = 'time' | 'memory';

/** A budget ran out. The public functions turn this into a result with status `limit`. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    readonly resource: Resource,
    message: string,
  ) {
    super(message);
  }
}
