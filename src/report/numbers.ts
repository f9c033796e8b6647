/** Exact numbers as text. Nothing here uses `Intl`, which takes longer to load than a small problem takes to solve. */
import { exact } from '../formats/exact.js';

export { exact };

const HUGE_DIGITS = 13;

/** Most arcs of a large network carry nothing, and they share one string. */
export function exactList(list: readonly bigint[], denominator?: bigint): string[] {
  return list.map((units) => (units === 0n ? '0' : exact(units, denominator)));
}

export function exactIfKnown(units: bigint | undefined, denominator?: bigint): string | undefined {
  return units === undefined ? undefined : exact(units, denominator);
}

/** `1,234,567.25` */
export function grouped(units: bigint | number, denominator?: bigint): string {
  return exact(BigInt(units), denominator).replace(/(?<![.\d])\d+/g, (digits) => {
    const groups: string[] = [];
    for (let end = digits.length; end > 0; end -= 3) groups.push(digits.slice(Math.max(0, end - 3), end));
    return groups.reverse().join(',');
  });
}

/** `4.7 × 10^21` for a number too long to take in, and its grouped digits otherwise. */
export function brief(units: bigint | number, denominator = 1n): string {
  const digits = `${BigInt(units) / denominator}`;
  if (units < 0 || digits.length < HUGE_DIGITS) return grouped(units, denominator);
  const leading = `${Math.round(Number(digits.slice(0, 3)) / 10)}`;
  return `${leading[0]}.${leading[1]} × 10^${digits.length + leading.length - 3}`;
}

/** All the digits, and the magnitude beside them where they are many. */
export function readable(units: bigint, denominator?: bigint): string {
  const [whole, short] = [grouped(units, denominator), brief(units, denominator)];
  return whole === short ? whole : `${whole} (${short})`;
}

/** `1 arc`, `2,048 arcs` */
export function counted(count: bigint | number, noun: string): string {
  return `${brief(count)} ${noun}${BigInt(count) === 1n ? '' : 's'}`;
}
