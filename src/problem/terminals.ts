import type { Arc, Network } from './network.js';

/**
 * The same problem without `release`, `deadline` and `rate`: each terminal that has one moves to a node of its own,
 * joined to its old node by an arc with the rate as its capacity, open from the release to the deadline.
 * New nodes and arcs come last, so indexes into `network` hold in the result.
 */
export function attachTerminals(network: Network, horizon: bigint): Network {
  const restricted = new Set([...network.release.keys(), ...network.deadline.keys(), ...network.rate.keys()]);
  if (restricted.size === 0) return network;

  const [sources, sinks] = [new Set(network.sources), new Set(network.sinks)];
  const names = new Set(network.nodes);
  const nodes = [...network.nodes];
  const arcs = [...network.arcs];
  const attached = new Map<number, number>();
  for (const node of restricted) {
    const supply = network.supplies.get(node) ?? 0n;
    if (!sources.has(node) && !sinks.has(node) && supply === 0n) continue;
    const gives = sources.has(node) || (!sinks.has(node) && supply > 0n);
    const own = nodes.length;
    let name = `${nodes[node]} (${gives ? 'source' : 'sink'})`;
    while (names.has(name)) name += "'";
    names.add(name);
    nodes.push(name);
    const ends = gives ? { tail: own, head: node } : { tail: node, head: own };
    arcs.push({ ...ends, transit: 0n, cost: 0n, lower: 0n, ...limitsOf(network, node, horizon) });
    attached.set(node, own);
  }

  const moved = (node: number): number => attached.get(node) ?? node;
  return {
    ...network,
    nodes,
    arcs,
    sources: network.sources.map(moved),
    sinks: network.sinks.map(moved),
    supplies: new Map([...network.supplies].map(([node, supply]) => [moved(node), supply])),
    release: new Map(),
    deadline: new Map(),
    rate: new Map(),
  };
}

function limitsOf(network: Network, terminal: number, horizon: bigint): Pick<Arc, 'capacity' | 'open'> {
  const capacity = network.rate.get(terminal) ?? 'inf';
  const release = network.release.get(terminal) ?? 0n;
  const deadline = network.deadline.get(terminal) ?? horizon;
  const first = release > 0n ? release : 0n;
  const last = deadline < horizon ? deadline : horizon;
  if (first > last) return { capacity: 0n };
  return first === 0n && last === horizon ? { capacity } : { capacity, open: [first, last] };
}
