/** Generated DIMACS files, modelled on the families of the first implementation challenge. The same on every run. */
import { seeded } from '../../random.js';

export interface Family {
  readonly title: string;
  readonly command: 'max-flow' | 'min-cost';
  /** A file of about this many arcs. */
  readonly generate: (arcs: number) => string;
  /** Of the larger file. Default: a million. */
  readonly mostArcs?: number;
}

type Line = readonly (number | string)[];

function dimacs(problem: string, nodes: number, nodeLines: readonly Line[], arcs: readonly Line[]): string {
  const lines = (letter: string, list: readonly Line[]): string =>
    list.map((line) => `${letter} ${line.join(' ')}\n`).join('');
  return `p ${problem} ${nodes} ${arcs.length}\n${lines('n', nodeLines)}${lines('a', arcs)}`;
}

function fromFirstToLast(nodes: number, arcs: readonly Line[]): string {
  return dimacs(
    'max',
    nodes,
    [
      [1, 's'],
      [nodes, 't'],
    ],
    arcs,
  );
}

function neighbours(cell: number, side: number): number[] {
  const [row, column] = [Math.floor(cell / side), cell % side];
  return [
    ...(column > 0 ? [cell - 1] : []),
    ...(column < side - 1 ? [cell + 1] : []),
    ...(row > 0 ? [cell - side] : []),
    ...(row < side - 1 ? [cell + side] : []),
  ];
}

/** As GENRMF: wide square grids, each joined to the next by a random permutation of narrow arcs. */
function frames(size: number): string {
  const draw = seeded();
  const side = Math.round(Math.cbrt(size / 20));
  const [cells, count] = [side * side, 4 * side];
  const arcs: Line[] = [];
  for (let frame = 0; frame < count; frame++) {
    const first = frame * cells + 1;
    const unused = Array.from({ length: cells }, (_, cell) => cell);
    for (let cell = 0; cell < cells; cell++) {
      for (const other of neighbours(cell, side)) arcs.push([first + cell, first + other, 10_000 * cells]);
      const [next] = unused.splice(draw(unused.length), 1);
      if (frame + 1 < count) arcs.push([first + cell, first + cells + next, 1 + draw(10_000)]);
    }
  }
  return fromFirstToLast(cells * count, arcs);
}

/** As Washington's random level graphs: each node has three arcs into the next layer. */
function layers(size: number): string {
  const draw = seeded();
  const count = 64;
  const width = Math.round(size / 3 / count);
  const sink = count * width + 2;
  const arcs: Line[] = [];
  for (let at = 0; at < width; at++) arcs.push([1, 2 + at, 30_000], [sink - 1 - at, sink, 30_000]);
  for (let at = 0; at < (count - 1) * width; at++) {
    const nextLayer = 2 + at - (at % width) + width;
    for (let arc = 0; arc < 3; arc++) arcs.push([2 + at, nextLayer + draw(width), 1 + draw(10_000)]);
  }
  return fromFirstToLast(sink, arcs);
}

function matching(size: number): string {
  const draw = seeded();
  const half = Math.round(size / 7);
  const sink = 2 * half + 2;
  const arcs: Line[] = [];
  for (let left = 2; left < 2 + half; left++) {
    arcs.push([1, left, 1], [left + half, sink, 1]);
    for (let arc = 0; arc < 5; arc++) arcs.push([left, 2 + half + draw(half), 1]);
  }
  return fromFirstToLast(sink, arcs);
}

/**
 * The graph cut that cleans a noisy picture of discs. A pixel is tied to the source or the sink by how light or dark it
 * is, and to each of its four neighbours by how alike they are.
 */
function image(side: number): string {
  const draw = seeded();
  const discs = Array.from({ length: 12 }, () => [draw(side), draw(side), side / 20 + draw(side / 8)]);
  const grey = Array.from({ length: side * side }, (_, pixel) => {
    const isLight = discs.some(([x, y, radius]) => Math.hypot((pixel % side) - x, pixel / side - y) < radius);
    return (isLight ? 148 : 108) + draw(101) + draw(101) + draw(101) - 150;
  });
  const sink = grey.length + 2;
  const arcs: Line[] = [];
  grey.forEach((own, pixel) => {
    arcs.push(own > 128 ? [1, pixel + 2, own - 128] : [pixel + 2, sink, 128 - own]);
    for (const other of neighbours(pixel, side).filter((other) => other > pixel)) {
      const likeness = 10 + Math.round(50 * Math.exp(-(((own - grey[other]) / 100) ** 2)));
      arcs.push([pixel + 2, other + 2, likeness], [other + 2, pixel + 2, likeness]);
    }
  });
  return fromFirstToLast(sink, arcs);
}

/** As NETGEN: √n sources and sinks, dear paths between them that make it feasible, and random arcs. */
function random(nodes: number, size: number): string {
  const draw = seeded();
  const ends = Math.floor(Math.sqrt(nodes));
  const supplies: Line[] = [];
  const arcs: number[][] = [];
  for (let source = 1; source <= ends; source++) {
    const sink = nodes + 1 - source;
    supplies.push([source, 1000], [sink, -1000]);
    const stops = [source, ...Array.from({ length: ends - 2 }, () => ends + 1 + draw(nodes - 2 * ends)), sink];
    for (let stop = 1; stop < stops.length; stop++) arcs.push([stops[stop - 1], stops[stop], 0, 1000, 10_000]);
  }
  while (arcs.length < size) {
    const [tail, head] = [1 + draw(nodes - ends), ends + 1 + draw(nodes - ends)];
    if (tail !== head) arcs.push([tail, head, 0, 1 + draw(1000), 1 + draw(10_000)]);
  }
  return dimacs(
    'min',
    nodes,
    supplies,
    arcs.sort(([first], [second]) => first - second),
  );
}

/** A two-way grid, crossed from its left side to its right. */
function grid(size: number): string {
  const draw = seeded();
  const side = Math.round(Math.sqrt(size / 4));
  const supplies: Line[] = [];
  const arcs: Line[] = [];
  for (let row = 0; row < side; row++) supplies.push([row * side + 1, 200], [(row + 1) * side, -200]);
  for (let cell = 0; cell < side * side; cell++) {
    for (const other of neighbours(cell, side)) arcs.push([cell + 1, other + 1, 0, 200 + draw(800), 1 + draw(10_000)]);
  }
  return dimacs('min', side * side, supplies, arcs);
}

/** A grid eight times as long as wide, whose narrow arcs spread the flow over its whole width. */
function strip(size: number): string {
  const draw = seeded();
  const width = Math.round(Math.sqrt(size / 32));
  const cells = 8 * width * width;
  const supplies: Line[] = [];
  const arcs: Line[] = [];
  for (let cell = 1; cell <= width; cell++) supplies.push([cell, 20], [cells + 1 - cell, -20]);
  for (let cell = 1; cell <= cells; cell++) {
    for (const other of [cell + width, ...(cell % width > 0 ? [cell + 1] : [])].filter((other) => other <= cells)) {
      const link = [0, 20 + draw(40), 1 + draw(1000)];
      arcs.push([cell, other, ...link], [other, cell, ...link]);
    }
  }
  return dimacs('min', cells, supplies, arcs);
}

/** Points in a square: every depot can serve every customer, at their distance. */
function transport(size: number): string {
  const draw = seeded();
  const half = Math.round(Math.sqrt(size));
  const points = Array.from({ length: 2 * half }, () => [draw(10_000), draw(10_000)]);
  const supplies: Line[] = [];
  const arcs: Line[] = [];
  for (let depot = 0; depot < half; depot++) {
    const amount = 1 + draw(1000);
    supplies.push([depot + 1, amount], [half + depot + 1, -amount]);
    for (let customer = half; customer < 2 * half; customer++) {
      const distance = Math.hypot(points[depot][0] - points[customer][0], points[depot][1] - points[customer][1]);
      arcs.push([depot + 1, customer + 1, 0, 1000, Math.round(distance)]);
    }
  }
  return dimacs('min', 2 * half, supplies, arcs);
}

export const FAMILIES: readonly Family[] = [
  { title: 'frames', command: 'max-flow', generate: frames },
  { title: 'layers', command: 'max-flow', generate: layers },
  { title: 'matching', command: 'max-flow', generate: matching },
  {
    title: 'image',
    command: 'max-flow',
    generate: (arcs) => image(Math.round(Math.sqrt(arcs / 5))),
    mostArcs: 5 * 600 ** 2,
  },
  { title: 'sparse', command: 'min-cost', generate: (arcs) => random(Math.round(arcs / 8), arcs) },
  { title: 'dense', command: 'min-cost', generate: (arcs) => random(Math.round(arcs ** (2 / 3)), arcs) },
  { title: 'grid', command: 'min-cost', generate: grid },
  { title: 'strip', command: 'min-cost', generate: strip },
  { title: 'transport', command: 'min-cost', generate: transport },
];
