import type { Schedule, ScheduleEntry } from '../../problem/certificates.js';

/** Sums intervals of flow, which may overlap, into the shortest schedule. */
export class ScheduleBuilder {
  /** For each arc, by how much its rate changes at a step. */
  private readonly changes = new Map<number, Map<bigint, bigint>>();

  /** Arcs from `arcCount` on are those of attached terminals, which a schedule leaves out. */
  constructor(private readonly arcCount: number) {}

  add({ arc, start, end, rate }: ScheduleEntry): void {
    if (arc >= this.arcCount || rate === 0n) return;
    const changes = this.changes.get(arc) ?? new Map<bigint, bigint>();
    this.changes.set(arc, changes);
    changes.set(start, (changes.get(start) ?? 0n) + rate);
    changes.set(end + 1n, (changes.get(end + 1n) ?? 0n) - rate);
  }

  build(): Schedule {
    const schedule: ScheduleEntry[] = [];
    for (const [arc, changes] of [...this.changes].sort(([a], [b]) => a - b)) {
      let start = 0n;
      let rate = 0n;
      for (const [step, change] of [...changes].sort(([a], [b]) => (a < b ? -1 : 1))) {
        if (change === 0n) continue;
        if (rate !== 0n) schedule.push({ arc, start, end: step - 1n, rate });
        start = step;
        rate += change;
      }
    }
    return schedule;
  }
}
