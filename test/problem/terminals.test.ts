import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attachTerminals } from '../../src/problem/terminals.js';
import { networkOf, untidyNetwork } from '../generators/networks.js';
import { valueOverTime } from '../oracles/flows.js';

test('attaching keeps the value and the indexes, and leaves no restriction', () => {
  let grown = 0;
  const keeps = fc.property(untidyNetwork({ restrictions: true }), fc.bigInt(0n, 8n), (network, horizon) => {
    const attached = attachTerminals(network, horizon);
    expect(attached.release.size + attached.deadline.size + attached.rate.size).toBe(0);
    expect(attached.nodes.slice(0, network.nodes.length)).toEqual(network.nodes);
    expect(attached.arcs.slice(0, network.arcs.length)).toEqual(network.arcs);
    expect(valueOverTime(attached, horizon)).toBe(valueOverTime(network, horizon));
    if (attached.nodes.length > network.nodes.length) grown++;
  });
  fc.assert(keeps);
  expect(grown).toBeGreaterThan(50);
});

test('a supply moves with its terminal, to a node whose name is new', () => {
  const parts = { nodes: ['a', 'a (source)'], sources: [], supplies: new Map([[0, 4n]]), rate: new Map([[0, 2n]]) };
  const { nodes, arcs, supplies } = attachTerminals(networkOf(2, [], parts), 5n);
  expect(new Set(nodes).size).toBe(3);
  expect(arcs).toMatchObject([{ tail: 2, head: 0, capacity: 2n }]);
  expect([...supplies]).toEqual([[2, 4n]]);
});
