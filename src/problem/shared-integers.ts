const SLOTS = 2 ** 16;

/** Each slot holds the last number that fell into it. Large networks repeat few values, whatever their size. */
const floats = new Float64Array(SLOTS);
let integers: bigint[] | undefined;

/** `BigInt(value)`, which is a call into the engine and an allocation, spared for a value that was met before. */
export function fromFloat(value: number): bigint {
  const slot = value & (SLOTS - 1);
  integers ??= new Array<bigint>(SLOTS).fill(0n);
  if (floats[slot] !== value) {
    integers[slot] = BigInt(value);
    floats[slot] = value;
  }
  return integers[slot];
}
