import { BddError } from '../errors.js';

const LINE_FEED = 0x0a;

/** A DDDMP file, read line by line or byte by byte. */
export class Source {
  /** The line that was read last. */
  line = 0;
  private position = 0;
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {}

  /** The words of the next line that is neither blank nor a comment. `awaited` is what the file must not end before. */
  words(awaited: string): string[] {
    while (this.position < this.bytes.length) {
      const found = this.bytes.indexOf(LINE_FEED, this.position);
      const end = found < 0 ? this.bytes.length : found;
      const text = this.decoder.decode(this.bytes.subarray(this.position, end)).trim();
      this.position = end + 1;
      this.line++;
      if (text !== '' && !text.startsWith('#')) return text.split(/\s+/);
    }
    throw this.fault(`the file ends before ${awaited}`);
  }

  byte(): number {
    if (this.position >= this.bytes.length) throw this.fault('the file ends in the middle of its nodes');
    return this.bytes[this.position++];
  }

  integer(word: string, what: string, least: number, most: number, line = this.line): number {
    const value = /^-?\d+$/.test(word) ? Number(word) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw this.fault(`${what} must be a whole number from ${least} to ${most}, not ${shown(word)}`, line);
  }

  fault(cause: string, line = this.line): BddError {
    return new BddError(`${this.name}:${Math.max(1, line)}: ${cause}`);
  }
}

/** A word from a file, short and harmless enough for a message. */
export function shown(word: string): string {
  return `"${word.slice(0, 40).replace(/\p{Cc}/gu, '?')}"`;
}
