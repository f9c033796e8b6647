/** Lines of fields with white space between them, read straight from bytes. */
import { InputError } from '../problem/errors.js';
import { fromFloat } from '../problem/shared-integers.js';
import { describe, parseDecimal } from './quantity.js';
import type { Unit } from './units.js';

const [NEWLINE, RETURN, SPACE, MINUS, ZERO, NINE] = [10, 13, 32, 45, 48, 57];
const SAFE_DIGITS = 15;

export class FieldScanner {
  line = 1;
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file?: string,
  ) {}

  /** Consumes and returns the first byte of the next line that is not blank; -1 at the end of the file. */
  startLine(): number {
    const { bytes } = this;
    while (this.position < bytes.length) {
      const byte = bytes[this.position++];
      if (byte > SPACE) return byte;
      if (byte === NEWLINE || (byte === RETURN && bytes[this.position] !== NEWLINE)) this.line++;
    }
    return -1;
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
   * Fills `numbers` if the rest of the line is just so many whole numbers, each of a few digits and after one space, and
   * returns its length in bytes; else 0. It consumes nothing.
   */
  peekNumbers(numbers: Float64Array): number {
    const { bytes, position } = this;
    let at = position;
    let byte = bytes[at];
    for (let field = 0; field < numbers.length; field++) {
      if (byte !== SPACE) return 0;
      const signs = bytes[at + 1] === MINUS ? 1 : 0;
      const start = at + 1 + signs;
      let value = 0;
      at = start;
      for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = value * 10 + (byte - ZERO);
      if (at === start || at - start > SAFE_DIGITS) return 0;
      numbers[field] = signs ? 0 - value : value;
    }
    return byte === NEWLINE || byte === RETURN ? at - position : 0;
  }

  skip(bytes: number): void {
    this.position += bytes;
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
