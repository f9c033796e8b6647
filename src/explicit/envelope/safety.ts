/** What the two envelopes say of a capacity and a floor, step by step. */
import type { Level, Safety, Verdict } from '../../problem/envelope.js';
import type { LevelLimits } from '../../problem/plan.js';

export function safetyOf(max: readonly Level[], min: readonly Level[], limits: LevelLimits, horizon: bigint): Safety {
  const { capacity, floor } = limits;
  const isOver = (level: bigint): boolean => capacity !== undefined && level > capacity;
  const isUnder = (level: bigint): boolean => floor !== undefined && level < floor;
  const [highs, lows] = [max, min].map((levels) => new Map(levels.map(({ time, level }) => [time, level])));
  const changes: { start: bigint; verdict: Verdict }[] = [];
  let [high, low] = [0n, 0n];
  for (const start of [0n, ...highs.keys(), ...lows.keys()].sort((a, b) => Number(a - b))) {
    [high, low] = [highs.get(start) ?? high, lows.get(start) ?? low];
    const verdict = isOver(low) || isUnder(high) ? 'violated' : isOver(high) || isUnder(low) ? 'depends' : 'safe';
    if (verdict !== changes.at(-1)?.verdict) changes.push({ start, verdict });
  }
  const occurs = (verdict: Verdict): boolean => changes.some((change) => change.verdict === verdict);
  return {
    capacity,
    floor,
    verdict: occurs('violated') ? 'violated' : occurs('depends') ? 'depends' : 'safe',
    periods: changes.map((change, index) => ({ ...change, end: (changes.at(index + 1)?.start ?? horizon + 1n) - 1n })),
  };
}
