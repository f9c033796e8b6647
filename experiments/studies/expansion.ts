/** Sections 5.2 to 5.4: the size of E^te when the arcs, the transit times or both have constant width. */
import assert from 'node:assert/strict';
import { measure, type NetworkDocument, type Problem } from 'tacit-flow';
import type { Points } from '../chart.js';
import { powerText } from '../growth.js';
import { table } from '../markdown.js';
import { seeded } from '../random.js';
import { modelOf } from '../solve.js';
import { doublings, type Findings, type Settings } from '../study.js';

/** The paper's |V| and T. */
interface Size {
  readonly nodes: number;
  readonly horizon: number;
}

interface Case {
  readonly section: string;
  readonly network: (size: Size) => Problem;
  readonly boundText: string;
  readonly bound: (size: Size) => number;
}

interface Series {
  readonly of: Case;
  readonly held: string;
  readonly variable: string;
  readonly values: readonly number[];
  readonly sizeAt: (value: number) => Size;
}

const bitsOf = ({ nodes, horizon }: Size): number => Math.log2(nodes * horizon);

const COMPACT_ARCS: Case = {
  section: '5.2',
  network: band,
  boundText: '|V|² T² n',
  bound: (size) => (size.nodes * size.horizon) ** 2 * bitsOf(size),
};
const COMPACT_TRANSIT: Case = {
  section: '5.3',
  network: randomArcs,
  boundText: '|V|² n² / log |V|',
  bound: (size) => (size.nodes * bitsOf(size)) ** 2 / Math.log2(size.nodes),
};
const BOTH_COMPACT: Case = {
  section: '5.4',
  network: ({ nodes }) => modelOf('grid-over-time', Math.log2(nodes) / 2),
  boundText: 'n',
  bound: bitsOf,
};

export function run({ quick }: Settings): Findings {
  const [nodes, bits] = [doublings(8, quick ? 16 : 256), doublings(8, quick ? 16 : 128)];
  const all: readonly Series[] = [
    { of: COMPACT_ARCS, held: 'T = |V|', variable: '|V|', values: nodes, sizeAt: (v) => ({ nodes: v, horizon: v }) },
    { of: COMPACT_TRANSIT, held: 'T = |V|', variable: '|V|', values: nodes, sizeAt: (v) => ({ nodes: v, horizon: v }) },
    {
      of: COMPACT_TRANSIT,
      held: '|V| = 32',
      variable: 'n',
      values: bits,
      sizeAt: (n) => ({ nodes: 32, horizon: 2 ** (n - 5) }),
    },
    {
      of: BOTH_COMPACT,
      held: 'T = |V|',
      variable: 'n',
      values: bits.map((n) => 2 * n),
      sizeAt: (n) => ({ nodes: 2 ** (n / 2), horizon: 2 ** (n / 2) }),
    },
  ];
  const measured = all.map((series) => ({ ...series, ...curvesOf(series) }));
  const rows = measured.map(({ of, held, variable, size, width, bound }) => [
    of.section,
    held,
    `${variable} = ${size[size.length - 1][0]}`,
    size[size.length - 1][1],
    width,
    powerText(variable, size),
    `O(${of.boundText})`,
    powerText(variable, bound),
  ]);
  return {
    blocks: [table(['section', 'with', 'up to', 'OBDD nodes', 'width', 'fitted', 'bound', 'the bound, fitted'], rows)],
    charts: measured.map(({ of, held, variable, size, bound }) => ({
      title: `Section ${of.section}, ${held}: OBDD nodes`,
      x: variable,
      curves: [
        { name: 'measured', points: size },
        { name: `${of.boundText}, from the first point`, points: bound, isBound: true },
      ],
    })),
  };
}

function curvesOf({ of, values, sizeAt }: Series): { size: Points; bound: Points; width: number } {
  const shapes = values.map(sizeAt).map((size) => {
    const options = { horizon: BigInt(size.horizon), construction: 'gadget', ordering: 'lsb-first' } as const;
    const { expansion } = measure(of.network(size), options);
    assert(expansion);
    return expansion;
  });
  const constant = shapes[0].obddNodes / of.bound(sizeAt(values[0]));
  return {
    size: values.map((value, index) => [value, shapes[index].obddNodes]),
    bound: values.map((value) => [value, constant * of.bound(sizeAt(value))]),
    width: shapes[shapes.length - 1].width,
  };
}

/** Arcs to the next two nodes, with random transit times. Nodes are numbered as they first appear, here in order. */
function band({ nodes, horizon }: Size): NetworkDocument {
  const draw = seeded();
  const arcs = Array.from({ length: nodes }, (_, from) => [from + 1, from + 2].map((to) => ({ from, to })))
    .flat()
    .filter(({ to }) => to < nodes)
    .map((ends) => ({ ...ends, transit: 1 + draw(horizon) }));
  return { arcs, sources: [0], sinks: [nodes - 1] };
}

/** A random tournament, with a transit time of 1. */
function randomArcs({ nodes }: Size): NetworkDocument {
  const draw = seeded();
  const arcs = Array.from({ length: nodes }, (_, high) =>
    Array.from({ length: high }, (_, low) => (draw(2) ? { from: low, to: high } : { from: high, to: low })),
  ).flat();
  return { arcs: arcs.map((ends) => ({ ...ends, transit: 1 })), sources: [0], sinks: [nodes - 1] };
}
