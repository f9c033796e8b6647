/** Lemmas 1 and 2: synthesis at most squares a constant width k, and quantification raises it to at most 2^k. */
import assert from 'node:assert/strict';
import type { Bdd } from 'tacit-flow/bdd';
import { completeWidth } from '../complete-width.js';
import { powerText } from '../growth.js';
import { table } from '../markdown.js';
import { doublings, type Findings, type Settings } from '../study.js';
import { numbers } from './thresholds.js';

interface Case {
  readonly lemma: 1 | 2;
  readonly name: string;
  readonly operands: (f: Bdd, g: Bdd, h: Bdd) => readonly Bdd[];
  readonly apply: (operands: readonly Bdd[], variables: readonly number[][]) => Bdd;
}

const [F, G, H] = [
  [1, 1, -1],
  [2, -3, 1],
  [-5, 4, 3],
];

const CASES: readonly Case[] = [
  { lemma: 1, name: 'f ∧ g', operands: (f, g) => [f, g], apply: ([f, g]) => f.and(g) },
  { lemma: 1, name: 'g ⊕ h', operands: (_, g, h) => [g, h], apply: ([g, h]) => g.xor(h) },
  { lemma: 2, name: '∃y (f ∧ g)', operands: (f, g) => [f.and(g)], apply: ([f], [, y]) => f.exists(y) },
  { lemma: 2, name: '∀z (f ⊕ g)', operands: (f, g) => [f.xor(g)], apply: ([f], [, , z]) => f.forall(z) },
  { lemma: 2, name: '∃x (g ∧ h)', operands: (_, g, h) => [g.and(h)], apply: ([f], [x]) => f.exists(x) },
];

export function run({ quick }: Settings): Findings {
  const sizes = doublings(4, quick ? 8 : 128);
  const curves = CASES.map((entry) => {
    const trials = sizes.map((bits) => trial(entry, bits));
    const curveOf = (figure: 'width' | 'size' | 'steps'): [number, number][] =>
      trials.map((found, index) => [sizes[index], found[figure]]);
    return { ...entry, last: trials[trials.length - 1], curveOf };
  });
  const rows = curves.map(({ lemma, name, last, curveOf }) => [
    lemma,
    name,
    last.k,
    last.width,
    lemma === 1 ? `k² = ${last.k ** 2}` : `2^k = 2^${last.k}`,
    ...(['width', 'size', 'steps'] as const).map((figure) => powerText('n', curveOf(figure))),
  ]);
  return {
    blocks: [table(['lemma', 'operation', 'k', 'width', 'bound', 'width: O(1)', 'size: O(n)', 'steps: O(n)'], rows)],
    charts: (['width', 'steps'] as const).map((figure) => ({
      title: `Synthesis and quantification: ${figure}`,
      x: 'bits n',
      curves: curves.map(({ name, curveOf }) => ({ name, points: curveOf(figure) })),
    })),
  };
}

function trial({ lemma, name, operands, apply }: Case, bits: number) {
  const { manager, variables, threshold } = numbers(3, bits);
  const inputs = operands(threshold(F), threshold(G), threshold(H));
  const before = manager.statistics.steps;
  const result = apply(inputs, variables);
  const steps = manager.statistics.steps - before;
  const [k, width] = [Math.max(...inputs.map(completeWidth)), completeWidth(result)];
  assert(width <= (lemma === 1 ? k ** 2 : 2 ** k), `${name} breaks Lemma ${lemma} at ${bits} bits`);
  return { k, width, steps, size: result.size() };
}
