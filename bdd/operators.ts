/** Truth tables: bit 2f + g is the value at (f, g). */
export const OPERATORS = {
  false: 0b0000,
  nor: 0b0001,
  less: 0b0010,
  notFirst: 0b0011,
  greater: 0b0100,
  notSecond: 0b0101,
  xor: 0b0110,
  nand: 0b0111,
  and: 0b1000,
  iff: 0b1001,
  second: 0b1010,
  implies: 0b1011,
  first: 0b1100,
  impliedBy: 0b1101,
  or: 0b1110,
  true: 0b1111,
} as const;

export type BinaryOperator = keyof typeof OPERATORS;
