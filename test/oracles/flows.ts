/** Answers straight from the definitions, for tiny networks. */
import { piecesOf } from '../../src/problem/network.js';

const asNumber = (capacity) => (capacity === 'inf' ? Infinity : Number(capacity));

/** Tries every set of nodes. The value is `Infinity` if every cut is. */
export function smallestMinimumCut({ nodes, arcs, sources, sinks }) {
  let best = { value: Infinity, cut: [] };
  for (let set = 0; set < 2 ** nodes.length; set++) {
    const inside = (node) => ((set >> node) & 1) === 1;
    if (!sources.every(inside) || sinks.some(inside)) continue;
    const crossing = arcs.filter(({ tail, head }) => inside(tail) && !inside(head));
    const value = crossing.reduce((sum, arc) => sum + asNumber(arc.capacity), 0);
    // A subset comes before its supersets, so the first minimum is the smallest.
    if (value < best.value) best = { value, cut: [...nodes.keys()].filter(inside) };
  }
  return best;
}

/** Augments along any path of the time-expanded network, until there is none. */
export function valueOverTime(network, horizon) {
  const room = new Map([['source', new Map()]]);
  function widen(from, to, amount) {
    if (!room.has(from)) room.set(from, new Map());
    room.get(from).set(to, (room.get(from).get(to) ?? 0) + amount);
  }
  for (let step = 0n; step <= horizon; step++) {
    const limit = (node) =>
      step < (network.release.get(node) ?? 0n) || step > (network.deadline.get(node) ?? horizon)
        ? 0
        : asNumber(network.rate.get(node) ?? 'inf');
    for (const node of network.sources) widen('source', `${node}@${step}`, limit(node));
    for (const node of network.sinks) widen(`${node}@${step}`, 'sink', limit(node));
    for (const node of network.nodes.keys()) widen(`${node}@${step}`, `${node}@${step + 1n}`, Infinity);
    for (const arc of network.arcs) {
      if (arc.open && (step < arc.open[0] || step > arc.open[1])) continue;
      for (const piece of piecesOf(arc))
        widen(`${arc.tail}@${step}`, `${arc.head}@${step + piece.transit}`, asNumber(piece.capacity));
    }
  }
  for (let value = 0; ; ) {
    const paths = new Map([['source', []]]);
    for (const [from, path] of paths) {
      for (const [to, left] of room.get(from) ?? [])
        if (left > 0 && !paths.has(to)) paths.set(to, [...path, [from, to]]);
    }
    if (!paths.has('sink')) return value;
    const amount = Math.min(...paths.get('sink').map(([from, to]) => room.get(from).get(to)));
    if (amount === Infinity) return Infinity;
    for (const [from, to] of paths.get('sink')) {
      widen(from, to, -amount);
      widen(to, from, amount);
    }
    value += amount;
  }
}
