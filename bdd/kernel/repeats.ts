/** One subproblem in 64 is watched, chosen by its key, so that a subproblem is watched either always or never. */
export const UNWATCHED = 0x3f << 4;

const FEWEST_SAMPLES = 256;

/**
 * Estimates how many steps redo what the cache has forgotten, from a sample that reaches 32 times as far back.
 * A cache that is too small can cost exponential time, but one that outgrows the processor's makes every step slower.
 */
export class Repeats {
  private readonly keys: Int32Array;
  private readonly shift: number;
  private samples = 0;
  private repeats = 0;

  constructor(cacheEntries: number) {
    this.keys = new Int32Array(cacheEntries / 2);
    this.shift = Math.clz32(this.keys.length) + 1;
  }

  note(key: number): void {
    const slot = key >>> this.shift;
    this.samples++;
    this.repeats += this.keys[slot] === key ? 1 : 0;
    this.keys[slot] = key;
  }

  /** The share of repeats since the last answer, or 0 while there are too few samples to tell. */
  share(): number {
    if (this.samples < Math.max(FEWEST_SAMPLES, this.keys.length / 16)) return 0;
    const share = this.repeats / this.samples;
    this.samples = this.repeats = 0;
    return share;
  }

  /** For when keys have changed their meaning. */
  forget(): void {
    this.keys.fill(0);
  }
}
