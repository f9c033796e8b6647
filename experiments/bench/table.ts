/** Prints Markdown, ready for docs/benchmarks.md. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  for (const row of [header, widths.map((width) => '-'.repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
  console.log();
}

/** A dash stands for a peer that is not installed. */
export function secondsText(seconds: number | undefined): string {
  if (seconds === undefined) return '-';
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${seconds.toFixed(2)} s`;
}

export function ratioText(ours: number, theirs: number | undefined): string {
  return theirs === undefined ? '-' : (ours / theirs).toFixed(ours < theirs / 10 ? 3 : 2);
}
