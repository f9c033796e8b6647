/** Section 5.1: threshold functions with constant weights have constant width, and so linear size. */
import { arrange, type Bdd, BddManager } from 'tacit-flow/bdd';
import { completeWidth } from '../complete-width.js';
import { powerText } from '../growth.js';
import { table } from '../markdown.js';
import { doublings, type Findings, type Settings } from '../study.js';

const WEIGHTS = [
  [1, -1],
  [1, 1, -1],
  [3, -5],
  [3, -5, 7],
  [9, -14, 11, -8],
];

/** Numbers of `bits` bits each, and threshold functions of them. */
export function numbers(count: number, bits: number) {
  const manager = new BddManager();
  const variables = arrange(Array(count).fill(bits), 'lsb-first');
  // A third of the range alternates its bits, so that no level is trivial.
  const threshold = (weights: readonly number[]): Bdd =>
    manager.threshold(
      weights.map((weight, index) => ({ variables: variables[index], weight: BigInt(weight) })),
      2n ** BigInt(bits) / 3n,
    );
  return { manager, variables, threshold };
}

export function run({ quick }: Settings): Findings {
  const sizes = doublings(4, quick ? 16 : 256);
  const curves = WEIGHTS.map((weights) => {
    const functions = sizes.map((bits) => numbers(weights.length, bits).threshold(weights));
    const curveOf = (figure: (f: Bdd) => number): [number, number][] =>
      functions.map((f, index) => [sizes[index], figure(f)]);
    return { name: weights.join(', '), width: curveOf(completeWidth), size: curveOf((f) => f.size()) };
  });
  const rows = curves.map(({ name, width, size }) => [
    name,
    Math.max(...width.map(([, count]) => count)),
    powerText('n', width),
    'O(1)',
    powerText('n', size),
    'O(n)',
  ]);
  return {
    blocks: [table(['weights', 'width', 'fitted', 'bound', 'size, fitted', 'bound'], rows)],
    charts: (['width', 'size'] as const).map((figure) => ({
      title: `Threshold functions: ${figure}`,
      x: 'bits n',
      curves: curves.map((curve) => ({ name: curve.name, points: curve[figure] })),
    })),
  };
}
