/** Interleaved by significance with the most or the least significant bits on top, or one number after the other. */
export type Ordering = 'msb-first' | 'lsb-first' | 'blocked';

/**
 * Gives variables to numbers with the given counts of bits, from variable `first` on. Returns each number's variables,
 * least significant first. Interleaved, bits of equal significance stand together, in the order of the numbers.
 */
export function arrange(bitCounts: readonly number[], ordering: Ordering = 'msb-first', first = 0): number[][] {
  const bits = bitCounts.flatMap((count, number) => Array.from({ length: count }, (_, place) => ({ number, place })));
  bits.sort((a, b) => {
    if (ordering === 'blocked') return a.number - b.number || b.place - a.place;
    return (ordering === 'msb-first' ? b.place - a.place : a.place - b.place) || a.number - b.number;
  });
  const numbers = bitCounts.map((count) => new Array<number>(count).fill(0));
  bits.forEach(({ number, place }, position) => {
    numbers[number][place] = first + position;
  });
  return numbers;
}
