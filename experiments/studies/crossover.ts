/** The size from which the implicit engine is faster than the explicit one, and than LEMON. */
import assert from 'node:assert/strict';
import { ifInstalled, requireCommand } from '../bench/peers.js';
import { secondsText } from '../bench/table.js';
import type { Points } from '../chart.js';
import { dimacsFile, solveByLemon } from '../lemon.js';
import { countText, table } from '../markdown.js';
import { command, fastest, modelOf, mostNodes, solveByCommand, whileSolved } from '../solve.js';
import { type Findings, range, type Settings } from '../study.js';

const TIMEOUT = 3;
/** The next size has about four times the nodes, so a curve ends at this, plus three times its first time. */
const LONG_SECONDS = 0.4;
/** Listing a network for LEMON takes many times longer than LEMON does. */
const MOST_LISTED_NODES = 300_000;
/** Times that are closer than this factor count as a draw. */
const DRAW = 1.1;

interface Family {
  readonly model: string;
  readonly bits: readonly number[];
  /** The static model that LEMON solves, if it is another. */
  readonly expanded?: string;
  /** Whether Tacit too gets the DIMACS file, and not the rules. */
  readonly isListed?: boolean;
}

const FAMILIES: readonly Family[] = [
  { model: 'grid-capacities', bits: range(3, 10) },
  { model: 'wall', bits: range(3, 10) },
  { model: 'mesh', bits: range(2, 7) },
  { model: 'butterfly', bits: range(3, 17, 2) },
  { model: 'lights-over-time', bits: range(4, 18, 2), expanded: 'lights-expanded' },
  { model: 'diamond-over-time', bits: [...range(4, 18, 2), 32, 64], expanded: 'diamond-expanded' },
  { model: 'scrambled', bits: range(4, 18, 2) },
  { model: 'wall', bits: range(3, 9), isListed: true },
];

type Attempt = () => { readonly value?: string; readonly seconds: number } | undefined;

export function run({ quick }: Settings): Findings {
  const solver = ifInstalled(() => requireCommand('dimacs-solver', 'liblemon-utils'));
  const results = FAMILIES.map((family) => ({
    title: family.isListed ? `${family.model}, as a DIMACS file` : family.model,
    ...timesOf(quick ? { ...family, bits: family.bits.slice(0, 1) } : family, solver, quick),
  }));
  const rows = results.map(({ title, implicit, explicit, lemon }) => {
    const [nodes, seconds] = implicit.at(-1) ?? [0];
    const last = `${secondsText(seconds)} for ${countText(nodes)}`;
    return [title, crossover(implicit, explicit), solver ? crossover(implicit, lemon) : 'not installed', last];
  });
  return {
    blocks: [table(['family', 'ahead of the explicit engine', 'ahead of LEMON', 'last implicit run'], rows)],
    charts: results.map(({ title, ...curves }) => ({
      title: `${title}: seconds`,
      x: '(time-expanded) nodes',
      curves: Object.entries(curves).map(([name, points]) => ({ name: name.replace('lemon', 'LEMON'), points })),
    })),
    isTimed: true,
  };
}

function timesOf(family: Family, solver: string | undefined, quick: boolean) {
  const { model, expanded = model, isListed } = family;
  const timeout = quick ? 10 * TIMEOUT : TIMEOUT;
  const values = new Map<number, string | undefined>();
  const curveOf = (prepare: (bits: number) => Attempt | undefined): Points => {
    const secondsAt = (bits: number): number | undefined => {
      const attempt = prepare(bits);
      const found = attempt && fastest(attempt, quick ? 0 : 0.15);
      if (!found) return undefined;
      assert.equal(found.value, values.get(bits) ?? found.value, `the solvers disagree on ${model} at ${bits} bits`);
      values.set(bits, found.value);
      return found.seconds;
    };
    const runs = whileSolved(family.bits, secondsAt, (seconds, first) => seconds > LONG_SECONDS + 3 * first);
    return runs.map(([bits, seconds]) => [nodesOf(model, bits), seconds]);
  };
  const ours = (engine: string): Points =>
    curveOf((bits) => {
      if (!isListed) return () => solveByCommand(model, bits, engine, timeout);
      const file = dimacsFile(modelOf(model, bits));
      return () => [command(['max-flow', file, '--engine', engine], timeout)].find(({ verified }) => verified);
    });
  const theirs = (bits: number): Attempt | undefined => {
    if (!solver || nodesOf(expanded, bits) > MOST_LISTED_NODES) return undefined;
    const file = dimacsFile(modelOf(expanded, bits));
    return () => solveByLemon(solver, file);
  };
  return { implicit: ours('implicit'), explicit: ours('explicit'), lemon: curveOf(theirs) };
}

function nodesOf(model: string, bits: number): number {
  return Number(mostNodes(modelOf(model, bits)));
}

/** The least size from which the implicit engine wins at every size that the rival was given. */
function crossover(implicit: Points, rival: Points): string {
  const wins = rival.map(([, seconds], index) => DRAW * (implicit[index]?.[1] ?? Infinity) < seconds);
  const first = wins.lastIndexOf(false) + 1;
  if (first < rival.length) return `from ${countText(rival[first][0])} nodes`;
  return `**not** up to ${countText(rival.at(-1)?.[0] ?? 0)}`;
}
