/** The third operand of a cache entry that has only two edges. Tags are negative, so that none is an edge. */
export const AND = -1;
export const XOR = -2;
export const RESTRICT = -3;
export const CONSTRAIN = -4;
export const SIMPLIFY = -5;

const FIRST_FREE = -6;

/** Hands out tags to the operations that depend on a set of variables, a renaming or a pairing. */
export class Tags {
  private next = FIRST_FREE;

  take(): number {
    return this.next--;
  }
}
