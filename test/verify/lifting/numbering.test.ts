/** A saved flow or cut names the arcs and nodes of a small network by their numbers. If those change, it is lost. */
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { optimisticOf } from '../../../src/verify/lifting/boxes/optimistic.js';
import { pessimisticOf } from '../../../src/verify/lifting/boxes/pessimistic.js';
import { fold, gridOf, latticeOf } from './reduced.js';

const field = (rules, terminals = 'source y = 0\nsink y = 5') => `node x: 0..11, y: 0..5\n${rules}\n${terminals}`;

/** Each has a model, the last step that is encoded, the steps of its fields, which fields are skewed, and a routing. */
const CASES = {
  lanes: [
    field(
      "arc abs(x' - x) = 1 capacity 2 transit 2\narc y' = y + 1 capacity 3 transit 1",
      'source x = 0\nsink y = 5 and x > 7',
    ),
    0n,
    [],
    [true, true],
  ],
  corridors: [
    field(
      `arc x' = x + 1 transit 1 + y mod 3
arc x' = x + 1 and y = 1 transit 1
arc x' = x - 1 and y != 2 transit 3 - y mod 2
arc abs(y' - y) = 1 and y < 4
arc y = 3 and y' = 4 and x' = x + 2 capacity inf`,
      'source x = 0 and y < 2\nsink x = 11',
    ),
    0n,
    [{ splits: [5n] }, { splits: 'all' }],
    [true, false],
  ],
  ties: [
    field("arc y' = y + 1 capacity 2\narc x' = x + 1 capacity 1 + x mod 3 div 2\narc x' = x - 1 and y' = y + 1"),
    undefined,
    [fold(1n, 3n, 3n)],
    [false, true],
  ],
  'tied faces': [
    field(
      "arc abs(x' - x) = 1\narc y' = y + 1 and x' = x + 2 capacity 2",
      'source x = 0 or y = 0\nsink x = 11 and y > 0',
    ),
    undefined,
    [fold(1n, 4n, 2n), { splits: [2n] }],
    [true, false],
  ],
  free: [
    field("arc y' = y + 1 and x' != 3 and x < 9 capacity 2\narc x' = x - 1 transit 1\narc y' = y - 1 transit 2"),
    0n,
    [fold(4n, 2n, 2n)],
    [false, true],
  ],
  supplies: [
    field(
      `arc x' = x + 1 capacity if time mod 8 < 5 + y then 2 else 1 transit 1
arc abs(y' - y) = 1 and time > x div 8 transit 0
arc y' = y + 2 and time > 99`,
      'supply x < 3 and y < 2 amount 2\nsupply x > 7 and y > 2 amount -1',
    ),
    15n,
    [{}, { splits: [1n] }],
    [true, false],
  ],
  'passages and marches': [
    field(
      "arc x' = x + 1 capacity 3 transit 1 + x mod 3 div 2\narc y' = y + 1 capacity 2 transit 2",
      'supply x < 11 amount 5\nsink x = 11',
    ),
    0n,
    [fold(0n, 3n, 3n)],
    [true, true],
    { passages: [{ axis: 0, bundles: [0, 1, 6], width: 9n }], marches: [4, 12] },
  ],
};

function summaryOf({ nodeCount, arcs, supplies, ties = [] }) {
  const parts = [
    arcs.map(({ tail, head, transit, width, profile }) => [tail, head, transit, width, profile]),
    [...supplies],
    ties,
  ];
  const text = JSON.stringify(parts, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
  return `${nodeCount} nodes, ${arcs.length} arcs, ${ties.length} ties, ${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
}

test.each([
  ['lanes', '14 nodes, 16 arcs, 0 ties, f79eebb5', '27 nodes, 46 arcs, 0 ties, 2d9c872b'],
  ['corridors', '52 nodes, 125 arcs, 0 ties, b2a1bbf4', '60 nodes, 140 arcs, 0 ties, 2940b815'],
  ['ties', '8 nodes, 36 arcs, 0 ties, afaf1535', '26 nodes, 60 arcs, 12 ties, 4f9b5a34'],
  ['tied faces', '11 nodes, 43 arcs, 0 ties, 8fd418cc', '21 nodes, 63 arcs, 14 ties, b5b68be6'],
  ['free', '8 nodes, 76 arcs, 0 ties, 258155c7', '31 nodes, 82 arcs, 0 ties, 66821b5d'],
  ['supplies', '42 nodes, 67 arcs, 0 ties, 3fc26c8f', '83 nodes, 139 arcs, 0 ties, b30ca755'],
  ['passages and marches', '17 nodes, 23 arcs, 0 ties, 975b717a', '34 nodes, 42 arcs, 0 ties, 34d9936f'],
])('the small networks with %s stay as saved solutions know them', (name, ...summaries) => {
  const [text, encodedTo, steps, skewed, routing] = CASES[name];
  const grid = gridOf(latticeOf(text, encodedTo), ...steps);
  const found = [optimisticOf(grid, skewed), pessimisticOf(grid, routing)].map(({ network }) => summaryOf(network));
  expect(found).toEqual(summaries);
});
