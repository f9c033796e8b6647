import { expect, test } from 'vitest';
import { focusOnArcs } from '../../../src/verify/lifting/focus.js';
import { encoded } from './reduced.js';

const PATH = "node x: 0..999\narc x' = x + 1";
/** The small arc number n stands for the real one out of node n, except that the number 8 stands for none. */
const small = { exampleOf: (arc) => (arc === 8 ? undefined : { tail: [BigInt(arc)], head: [BigInt(arc + 1)] }) };

function tailsIn({ space }, set, variables) {
  return Array.from(set.assignments(variables), (member) => Number(space.read('x', member)[0])).sort((a, b) => a - b);
}

test.each([
  ['all of a few arcs', 10, 1],
  ['arcs from the whole of a long list', 128, 4],
])('the audit looks at %s', (_, length, stride) => {
  const { network } = encoded(`${PATH}\nsource x = 0\nsink x = 999`);
  const arcs = Array.from({ length }, (_, arc) => arc);
  const focus = focusOnArcs(network, small, arcs);
  expect(tailsIn(network, focus.arcs[0][0], network.space.xy)).toEqual(
    arcs.filter((arc) => arc % stride === 0 && arc !== 8),
  );
  expect(focus.nodes).toEqual([]);
});

test('the audit looks at the supplies and at the demands, however small', () => {
  const { network } = encoded(`${PATH}\nsupply x = 3 amount 1\nsupply x = 700 amount -1`);
  const { nodes } = focusOnArcs(network, small, []);
  expect(nodes.map((set) => tailsIn(network, set, network.space.x))).toEqual([[3], [700]]);
});
