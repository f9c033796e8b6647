/** How an arc or a node looks at each step. The command writes this into the page, and the page's script reads it. */

/** Holds from the step `from` until the next look. */
export interface Look {
  readonly from: bigint;
  /** A class of the style sheet. */
  readonly state: string;
  readonly width: number;
  /** Only numbers and words of ours: it holds neither `|` nor `;`. */
  readonly label: string;
}

export function writeLooks(looks: readonly Look[]): string {
  return looks.map(({ from, state, width, label }) => [from, state, width, label].join('|')).join(';');
}

export function readLooks(text: string): Look[] {
  return text.split(';').map((look) => {
    const [from, state, width, label] = look.split('|');
    return { from: BigInt(from), state, width: Number(width), label };
  });
}

export function lookAt(looks: readonly Look[], step: bigint): Look {
  return looks[lastUpTo(looks, step, ({ from }) => from)];
}

/** The index of the last of the ascending `items` whose step is at most `step`; 0 if there is none. */
export function lastUpTo<T>(items: readonly T[], step: bigint, stepOf: (item: T) => bigint): number {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (stepOf(items[middle]) <= step) low = middle;
    else high = middle - 1;
  }
  return low;
}
