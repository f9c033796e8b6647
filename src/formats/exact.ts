import { abs, gcd } from '../problem/integers.js';

/** `units / denominator` as an integer, a decimal, or `p/q` where no decimal exists. */
export function exact(units: bigint, denominator = 1n): string {
  if (denominator === 1n) return `${units}`;
  const common = gcd(units, denominator);
  const [top, bottom] = [units / common, denominator / common];
  let places = 0;
  for (let rest = bottom; rest !== 1n; places++) {
    const factor = gcd(rest, 10n);
    if (factor === 1n) return `${top}/${bottom}`;
    rest /= factor;
  }
  if (places === 0) return `${top}`;
  const digits = `${(abs(top) * 10n ** BigInt(places)) / bottom}`.padStart(places + 1, '0');
  return `${top < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
