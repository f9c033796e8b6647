import fc from 'fast-check';
import type { Arc, Capacity, Network, Piece } from '../../src/problem/network.js';

export interface UntidyOptions {
  /** Default: 6. */
  readonly maxNodes?: number;
  /** Default: 14. */
  readonly maxArcs?: number;
  /** Some arcs are open only in a part of 0..12. */
  readonly windows?: boolean;
  /** Some arcs have pieces, whose transit times and costs never fall. */
  readonly pieces?: boolean;
  /** Some capacities are `inf`. */
  readonly infinite?: boolean;
  /** Some terminals have a rate. */
  readonly rates?: boolean;
  /** Some terminals have a release, a deadline or a rate. */
  readonly restrictions?: boolean;
  /** Arcs have costs of either sign, and some a lower bound. */
  readonly costs?: boolean;
}

type ArcParts = Partial<Arc> & Pick<Arc, 'tail' | 'head'>;

/** A network on the nodes `v0`, `v1`, …; unless `parts` says otherwise, from the first node to the last. */
export function networkOf(nodeCount: number, arcs: readonly ArcParts[], parts: Partial<Network> = {}): Network {
  return {
    kind: 'network',
    nodes: Array.from({ length: nodeCount }, (_, node) => `v${node}`),
    arcs: arcs.map((arc) => ({ capacity: 1n, transit: 0n, cost: 0n, lower: 0n, ...arc, ...summaryOf(arc.pieces) })),
    sources: [0],
    sinks: [nodeCount - 1],
    supplies: new Map(),
    release: new Map(),
    deadline: new Map(),
    rate: new Map(),
    denominator: { flow: 1n, cost: 1n },
    ...parts,
  };
}

function summaryOf(pieces?: readonly Piece[]) {
  if (!pieces) return {};
  const add = (sum: Capacity, { capacity }: Piece) => (sum === 'inf' || capacity === 'inf' ? 'inf' : sum + capacity);
  return { ...pieces[0], capacity: pieces.reduce(add, 0n) };
}

/** Multiplies every capacity, lower bound, supply and rate. */
export function scaleAmounts(network: Network, factor: bigint): Network {
  const wider = (piece) => ({ ...piece, capacity: piece.capacity === 'inf' ? 'inf' : piece.capacity * factor });
  const scaled = (amounts) => new Map<number, bigint>([...amounts].map(([node, amount]) => [node, amount * factor]));
  const arcs = network.arcs.map((arc) => ({
    ...wider(arc),
    lower: arc.lower * factor,
    ...(arc.pieces && { pieces: arc.pieces.map(wider) }),
  }));
  return { ...network, arcs, supplies: scaled(network.supplies), rate: scaled(network.rate) };
}

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max })).map(BigInt);

/** One time in `rarity` a value of `arbitrary`, if `enabled`. */
function sometimes<T>(enabled: boolean | undefined, rarity: number, arbitrary: fc.Arbitrary<T>) {
  const nothing = fc.constant(undefined);
  return enabled ? fc.noBias(fc.oneof({ weight: rarity - 1, arbitrary: nothing }, { weight: 1, arbitrary })) : nothing;
}

function untidyArc(nodeCount: number, options: UntidyOptions): fc.Arbitrary<ArcParts> {
  const node = between(0, nodeCount - 1).map(Number);
  const increase = fc.record({ capacity: between(0, 3), transit: between(0, 2), cost: between(0, 3) });
  return fc
    .record({
      tail: node,
      head: node,
      width: between(0, 5),
      transit: between(0, 3),
      cost: options.costs ? between(-3, 6) : fc.constant(0n),
      lower: sometimes(options.costs, 8, between(1, 2)),
      infinite: sometimes(options.infinite, 5, fc.constant('inf' as const)),
      window: sometimes(options.windows, 3, fc.tuple(between(0, 6), between(0, 6))),
      increases: sometimes(options.pieces, 4, fc.array(increase, { minLength: 1, maxLength: 2 })),
    })
    .map(({ tail, head, width, transit, cost, lower = 0n, infinite, window, increases = [] }) => {
      const pieces: Piece[] = [{ capacity: width, transit, cost }];
      for (const more of increases) {
        const last = pieces[pieces.length - 1];
        pieces.push({ capacity: more.capacity, transit: last.transit + more.transit, cost: last.cost + more.cost });
      }
      if (infinite) pieces[pieces.length - 1] = { ...pieces[pieces.length - 1], capacity: infinite };
      return {
        tail,
        head,
        ...pieces[0],
        lower: lower <= width ? lower : 0n,
        ...(window && { open: [window[0], window[0] + window[1]] as const }),
        ...(pieces.length > 1 && { pieces }),
      };
    });
}

/**
 * Small networks with parallel and opposite arcs, loops, zero capacities, zero-time cycles, arcs into sources and
 * out of sinks, isolated nodes, and one or two sources and sinks. Horizons of 0..12 suit them.
 */
export function untidyNetwork(options: UntidyOptions = {}): fc.Arbitrary<Network> {
  const { maxNodes = 6, maxArcs = 14, restrictions, rates } = options;
  const limits = fc.record({
    release: sometimes(restrictions, 4, between(0, 5)),
    deadline: sometimes(restrictions, 4, between(2, 10)),
    rate: sometimes(restrictions || rates, 3, between(0, 4)),
  });
  return fc.noBias(fc.integer({ min: 2, max: maxNodes })).chain((nodeCount) =>
    fc
      .record({
        arcs: fc.noBias(fc.array(untidyArc(nodeCount, options), { maxLength: maxArcs, size: 'max' })),
        terminals: fc.shuffledSubarray([...Array(nodeCount).keys()], {
          minLength: 2,
          maxLength: Math.min(4, nodeCount),
        }),
        firstHasMore: fc.boolean(),
        limits: fc.array(limits, { minLength: 4, maxLength: 4 }),
      })
      .map(({ arcs, terminals, firstHasMore, limits }) => {
        const sourceCount = (terminals.length + Number(firstHasMore)) >> 1;
        const limited = (key) =>
          new Map<number, bigint>(
            terminals.flatMap((node, at) => (limits[at][key] === undefined ? [] : [[node, limits[at][key]]])),
          );
        return networkOf(nodeCount, arcs, {
          sources: terminals.slice(0, sourceCount),
          sinks: terminals.slice(sourceCount),
          release: limited('release'),
          deadline: limited('deadline'),
          rate: limited('rate'),
        });
      }),
  );
}
