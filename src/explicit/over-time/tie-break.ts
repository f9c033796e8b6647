import { bitLength } from '../../problem/integers.js';

/**
 * Costs under which the cheapest flow of each value is unique, so that different algorithms find the same
 * earliest-arrival flow. Hoppe's Lemma 3.1.4 appends 2^i to the transit time of arc i, which takes m bits an arc.
 * Here it is g^i modulo a prime of 61 bits. A tie that this leaves makes no flow wrong, only one of several.
 */
const PRIME = 2n ** 61n - 1n;
const BASE = 0x13c6_ef37_2fe9_4f83n;
/** A difference of potentials holds the appendages of a few paths, and must still round to its steps. */
const HEADROOM = 32;

export class TieBreak {
  readonly cost: readonly bigint[];
  private readonly shift: bigint;
  private readonly half: bigint;

  constructor(transit: readonly bigint[]) {
    this.shift = BigInt(bitLength(PRIME * BigInt(HEADROOM * (transit.length + 1))));
    this.half = 1n << (this.shift - 1n);
    let appendage = 1n;
    this.cost = transit.map((steps) => {
      appendage = (appendage * BASE) % PRIME;
      return this.costOf(steps) + appendage;
    });
  }

  costOf(steps: bigint): bigint {
    return steps << this.shift;
  }

  stepsOf(cost: bigint): bigint {
    return (cost + this.half) >> this.shift;
  }
}
