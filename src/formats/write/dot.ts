/** A network for Graphviz. Nodes are numbered, so that a name is only ever a label. */
import { type Arc, type Network, piecesOf } from '../../problem/network.js';
import { exact } from '../exact.js';
import { capacityText, type Warn, warnOfLosses } from './contents.js';

/** In points: the longer side of a drawing on coordinates. */
const DRAWING_SIZE = 1000;

export function networkDot(network: Network, warn: Warn): string {
  const { nodes, arcs, supplies, horizon, denominator } = network;
  warnOfLosses('a drawing', warn, {
    'restrictions of terminals': network.release.size + network.deadline.size + network.rate.size,
    machines: network.machines?.size,
  });
  const shapes = new Map([
    ...network.sources.map((node) => [node, 'box'] as const),
    ...network.sinks.map((node) => [node, 'doublecircle'] as const),
  ]);
  const positions = positionsOf(network);

  function nodeLine(name: string, node: number): string {
    const supply = supplies.get(node);
    const label = supply === undefined ? name : `${name}\nsupply ${exact(supply, denominator.flow)}`;
    return `${node} ${attributes({ label, shape: shapes.get(node), pos: positions.get(node) })}`;
  }
  function arcLine(arc: Arc): string {
    const lines = piecesOf(arc).map(({ capacity, transit, cost }) =>
      [
        capacityText(capacity, denominator.flow),
        ...(transit === 0n ? [] : [`transit ${transit}`]),
        ...(cost === 0n ? [] : [`cost ${exact(cost, denominator.cost)}`]),
      ].join(', '),
    );
    if (arc.lower !== 0n) lines.push(`at least ${exact(arc.lower, denominator.flow)}`);
    if (arc.open) lines.push(`open ${arc.open.join('..')}`);
    return `${arc.tail} -> ${arc.head} ${attributes({ label: lines.join('\n') })}`;
  }

  const graph = attributes({ rankdir: 'LR', label: horizon === undefined ? undefined : `horizon ${horizon}` });
  return `digraph network {\n  ${[`graph ${graph}`, ...nodes.map(nodeLine), ...arcs.map(arcLine)].join(';\n  ')};\n}\n`;
}

function positionsOf({ coordinates = new Map() }: Network): Map<number, string> {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const point of coordinates.values()) {
    for (const axis of [0, 1])
      [low[axis], high[axis]] = [Math.min(low[axis], point[axis]), Math.max(high[axis], point[axis])];
  }
  const scale = DRAWING_SIZE / (Math.max(high[0] - low[0], high[1] - low[1]) || 1);
  return new Map(
    [...coordinates].map(([node, [x, y]]) => [
      node,
      `${((x - low[0]) * scale).toFixed(1)},${((y - low[1]) * scale).toFixed(1)}`,
    ]),
  );
}

function attributes(values: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}="${escaped(value)}"`,
  );
  return `[${given.join(', ')}]`;
}

/** Graphviz reads entities and backslashes in a label. */
function escaped(text: string): string {
  return text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('\n', '\\n')
    .replace(/\p{Cc}/gu, '\ufffd');
}
