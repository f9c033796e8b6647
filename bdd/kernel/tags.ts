/** The third operand of a cache entry that has only two edges. Tags are negative, so that none is an edge. */
export const AND = -1;
export const XOR = -2;
export const RESTRICT = -3;

const FIRST_FREE = -4;

/** Hands out tags to the operations that depend on a set of variables, a renaming or a pairing. */
export class Tags {
  private next = FIRST_FREE;

  take(): number {
    return this.next--;
  }
}
