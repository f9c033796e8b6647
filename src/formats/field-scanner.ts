/** Lines of fields with white space between them, read straight from bytes. */
import { InputError } from '../problem/errors.js';
import { fromFloat } from '../problem/shared-integers.js';
import { describe, parseDecimal } from './quantity.js';
import type { Unit } from './units.js';

const [NEWLINE, RETURN, SPACE, MINUS, ZERO, NINE] = [10, 13, 32, 45, 48, 57];
const SAFE_DIGITS = 15;
const PACKED_DIGITS = 9;

export interface PlainField {
  /** It gets the value less `origin`. The row of a line that is not plain may be left with a part of it. */
  readonly column: Int32Array | undefined;
  readonly origin: number;
  readonly least: number;
  readonly most: number;
}

export function plainField(column: PlainField['column'], least = -(10 ** 9), most = 10 ** 9, origin = 0): PlainField {
  return { column, origin, least, most };
}

export class FieldScanner {
  line = 1;
  private position = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private readonly pieces: Iterator<Uint8Array>;

  /** Each piece but the last ends with a newline. */
  constructor(
    pieces: Iterable<Uint8Array>,
    private readonly file?: string,
  ) {
    this.pieces = pieces[Symbol.iterator]();
  }

  /** Consumes and returns the first byte of the next line that is not blank; -1 at the end of the file. */
  startLine(): number {
    for (;;) {
      const { bytes } = this;
      while (this.position < bytes.length) {
        const byte = bytes[this.position++];
        if (byte > SPACE) return byte;
        if (byte === NEWLINE || (byte === RETURN && bytes[this.position] !== NEWLINE)) this.line++;
      }
      const { done, value } = this.pieces.next();
      if (done) return -1;
      this.bytes = value;
      this.position = 0;
    }
  }

  skipLine(): void {
    const { bytes } = this;
    while (this.position < bytes.length && bytes[this.position] !== NEWLINE && bytes[this.position] !== RETURN) {
      this.position++;
    }
  }

  endLine(): void {
    if (this.findField()) this.fail(`unexpected ${describe(this.word('field'))} at the end of the line`);
  }

  /** `what` names the field in a message. */
  word(what: string): string {
    if (!this.findField()) this.fail(`the ${what} is missing`);
    const start = this.position;
    while (this.bytes[this.position] > SPACE) this.position++;
    return new TextDecoder().decode(this.bytes.subarray(start, this.position));
  }

  count(what: string): number {
    const { position } = this;
    const value = this.integer();
    if (value >= 0) return value;
    this.position = position;
    const word = this.word(what);
    return this.fail(
      `the ${what} ${describe(word)} is ${/^\d+$/.test(word) ? 'too large' : 'not a whole number from 0 up'}`,
    );
  }

  /** An integer or a decimal of any size, counted in `unit`. */
  amount(what: string, unit: Unit): bigint {
    const value = this.integer();
    if (!Number.isNaN(value)) return unit.denominator === 1n ? fromFloat(value) : fromFloat(value) * unit.denominator;
    const word = this.word(what);
    return unit.count(parseDecimal(word) ?? this.fail(`the ${what} ${describe(word)} is not a number`));
  }

  /**
   * From the end of a line, reads the lines that follow into the rows from `start` up to `end`, and returns the first row
   * that is left. It stops before any line but `letter` and a short number for each field, in range and after one space.
   */
  readPlainLines(letter: number, fields: readonly PlainField[], start: number, end: number): number {
    const { bytes } = this;
    let { position } = this;
    let row = start;
    // To read beyond the end would make V8 compile all this again, and worse. `| 0` spares it the checks for overflow.
    lines: for (const last = bytes.length - 3; row < end && position < last; row++) {
      let at = bytes[position] === RETURN ? (position + 1) | 0 : position;
      if (bytes[at] !== NEWLINE || bytes[(at + 1) | 0] !== letter) break;
      at = (at + 2) | 0;
      let byte = bytes[at];
      for (let field = 0; field < fields.length; field++) {
        if (byte !== SPACE) break lines;
        const sign = bytes[(at + 1) | 0] === MINUS ? -1 : 1;
        const first = (at + (sign < 0 ? 2 : 1)) | 0;
        let digits = 0;
        for (at = first, byte = bytes[at]; byte >= ZERO && byte <= NINE; at = (at + 1) | 0, byte = bytes[at]) {
          digits = (Math.imul(digits, 10) + byte - ZERO) | 0;
        }
        const value = Math.imul(sign, digits);
        const { column, origin, least, most } = fields[field];
        if (at === first || at - first > PACKED_DIGITS || value < least || value > most) break lines;
        if (column !== undefined) column[row] = (value - origin) | 0;
      }
      if (byte !== NEWLINE && byte !== RETURN) break;
      position = at;
    }
    this.position = position;
    this.line += row - start;
    return row;
  }

  fail(reason: string): never {
    throw new InputError(reason, { file: this.file, line: this.line });
  }

  /** Consumes a whole number of a few digits. Leaves any other field where it is, and gives NaN. */
  private integer(): number {
    const { bytes } = this;
    const { length } = bytes;
    // Nearly every field follows a single space.
    let start = this.position + 1;
    if (start >= length || bytes[start - 1] !== SPACE || bytes[start] <= SPACE) {
      if (!this.findField()) return NaN;
      start = this.position;
    }
    const isNegative = bytes[start] === MINUS;
    if (isNegative) start++;
    let end = start;
    let value = 0;
    for (; end < length; end++) {
      const digit = bytes[end] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (end === start || end - start > SAFE_DIGITS || (end < length && bytes[end] > SPACE)) return NaN;
    this.position = end;
    return isNegative ? 0 - value : value;
  }

  private findField(): boolean {
    const { bytes } = this;
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (byte > SPACE) return true;
      if (byte === NEWLINE || byte === RETURN) break;
    }
    return false;
  }
}
