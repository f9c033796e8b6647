const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);
const LOW_HALF = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;

/** `Number(value)`, but for small values without the call into the engine that would dominate reading a large network. */
export function toFloat(value: bigint): number {
  if (BigInt.asIntN(32, value) !== value) return Number(value);
  wide[0] = value;
  return halves[LOW_HALF];
}
