/**
 * Decides which way to augment gets the next turn, and how much work it may do. No way is best on all networks, and a
 * wrong one may never finish. Work is counted in OBDD steps, so a run is the same on every machine.
 */

export interface Entry<Way> {
  readonly way: Way;
  /** What its next turn may cost. */
  allowance: number;
  /** Grows while it finishes behind others. The entry with the least allowance × handicap is next. */
  handicap: number;
}

export class Tournament<Way> {
  private readonly entries: Entry<Way>[];
  private champion: Entry<Way> | undefined;
  /** Steps that may be spent on challengers once a round has found some flow. */
  private credit = 0;
  private finished = new Set<Entry<Way>>();
  private turns = 0;

  constructor(
    ways: readonly (readonly [way: Way, handicap: number])[],
    private readonly leastAllowance: number,
  ) {
    this.entries = ways.map(([way, handicap]) => ({ way, handicap, allowance: leastAllowance }));
  }

  startRound(): void {
    this.finished = new Set();
    this.turns = 0;
  }

  /** Once the round `hasFlow`, only an entry that the credit pays for. */
  next(hasFlow: boolean): Entry<Way> | undefined {
    if (this.turns++ === 0 && this.champion) return this.champion;
    const price = ({ allowance, handicap }: Entry<Way>): number => allowance * handicap;
    const open = this.entries.filter((entry) => !this.finished.has(entry)).sort((a, b) => price(a) - price(b));
    return hasFlow && open[0]?.allowance > this.credit ? undefined : open[0];
  }

  ranOutOfSteps(entry: Entry<Way>): void {
    entry.allowance *= 3;
  }

  /** Also for an entry that ran out of memory. */
  finish(entry: Entry<Way>, steps: number): void {
    this.finished.add(entry);
    entry.allowance = Math.max(this.leastAllowance, 2 * steps);
    entry.handicap *= 2;
  }

  earn(steps: number): void {
    this.credit += steps;
  }

  spend(steps: number): void {
    this.credit -= steps;
  }

  crown(entry: Entry<Way>): void {
    this.champion = entry;
    entry.handicap = 1 / 4;
    entry.allowance *= 2;
  }
}
