/**
 * The least horizon by which `total` units can arrive. Each probe is a whole maximum flow, so the search follows the
 * line through the last two that fell short. What arrives is piecewise linear in most networks, and a few probes do.
 * Every third probe of a slow search doubles or bisects, which bounds them by O(log T).
 */

export interface Probe {
  readonly horizon: bigint;
  readonly value: bigint;
}

/** The last probe that fell short and the first that did not. They are one step apart, unless an end was reached. */
export interface Bracket<P> {
  readonly short?: P;
  readonly enough?: P;
}

export interface Quest<P> {
  readonly probe: (horizon: bigint) => P;
  readonly total: bigint;
  readonly latest: bigint;
  /** Asked when more time has brought nothing more. */
  readonly isHopeless: () => boolean;
}

export function leastHorizon<P extends Probe>({ probe, total, latest, isHopeless }: Quest<P>): Bracket<P> {
  let earlier: Probe | undefined;
  let short: P | undefined;
  let enough: P | undefined;
  for (let count = 1, horizon = 0n; ; count++) {
    const result = probe(horizon);
    if (result.value >= total) enough = result;
    else [earlier, short] = [short && { horizon: short.horizon, value: short.value }, result];
    if (short === undefined || short.horizon === latest || enough?.horizon === short.horizon + 1n)
      return { short, enough };

    const last = enough ? enough.horizon - 1n : latest;
    const safe = enough ? (short.horizon + enough.horizon) / 2n : 4n * short.horizon + 3n;
    const gain = earlier ? short.value - earlier.value : 0n;
    if (earlier && gain === 0n && !enough && isHopeless()) return { short };
    horizon = safe;
    if (earlier && gain > 0n) {
      const guess = short.horizon + ((total - short.value) * (short.horizon - earlier.horizon) + gain - 1n) / gain;
      const isSlow = count > 6 && count % 3 === 0 && (enough !== undefined || guess < safe);
      if (!isSlow) horizon = guess;
    }
    if (horizon > last) horizon = last;
  }
}
