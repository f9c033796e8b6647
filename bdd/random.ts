/** Uniform integers of any size, from the generator SplitMix64. The same seed gives the same numbers everywhere. */
export class Random {
  constructor(private state: bigint) {}

  /** From 0 to `bound` − 1. */
  below(bound: bigint): bigint {
    const bits = (bound - 1n).toString(2).length;
    for (;;) {
      let drawn = 0n;
      for (let have = 0; have < bits; have += 64) drawn = (drawn << 64n) | this.next();
      drawn = BigInt.asUintN(bits, drawn);
      if (drawn < bound) return drawn;
    }
  }

  private next(): bigint {
    this.state = BigInt.asUintN(64, this.state + 0x9e3779b97f4a7c15n);
    const once = BigInt.asUintN(64, (this.state ^ (this.state >> 30n)) * 0xbf58476d1ce4e5b9n);
    const twice = BigInt.asUintN(64, (once ^ (once >> 27n)) * 0x94d049bb133111ebn);
    return twice ^ (twice >> 31n);
  }
}
