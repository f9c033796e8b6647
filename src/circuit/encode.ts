/** A circuit's state graph as OBDDs. */
import type { Bdd, BddManager, Ordering } from '../../bdd/index.js';
import { layOut } from '../implicit/layout.js';
import { Race } from '../implicit/race.js';
import { blocks } from '../implicit/search/blocks.js';
import { breadthFirst } from '../implicit/search/breadth-first.js';
import { Search } from '../implicit/search/search.js';
import { squaring } from '../implicit/search/squaring.js';
import type { Budget } from '../problem/budget.js';
import type { ImplicitNetwork } from '../problem/implicit-network.js';
import { type Coordinate, Space } from '../problem/space.js';
import { verifyClosed } from '../verify/closed.js';
import { type Circuit, FIRST_LATCH } from './circuit.js';
import { orderSignals } from './order.js';
import { Transitions } from './transitions.js';

export interface CircuitEncoding {
  /** Absent for a static flow. */
  readonly horizon?: bigint;
  readonly ordering?: Ordering;
  readonly budget: Budget;
  /** Whether to keep the states that no source reaches. No flow passes them. */
  readonly whole?: boolean;
}

const BIT = { low: 0n, high: 1n, selects: true };

export function encodeCircuit(manager: BddManager, circuit: Circuit, encoding: CircuitEncoding): ImplicitNetwork {
  const { inputs, ...layout } = layOutSignals(manager, circuit, encoding);
  const { space } = layout;
  return manager.scope(() => {
    const transitions = new Transitions(circuit, space, inputs);
    const sources = setOf(space, circuit.sources);
    const nodes = encoding.whole ? manager.true : reachedBy(transitions, space, sources);
    const arcs = transitions.arcsFrom(nodes);
    const rule = { arcs, infinite: manager.false, capacity: manager.integer([arcs]), transit: manager.constant(1n) };
    const network = { ...layout, nodes, rules: [rule], sources, sinks: setOf(space, circuit.sinks).and(nodes) };
    verifyClosed(network);
    return network;
  });
}

export function reachableStates(space: Space, arcs: Bdd, sources: Bdd): Bdd {
  return new Search(space.manager, [blocks, breadthFirst, squaring]).reachable(space, arcs, sources, 'forward');
}

/** A deep circuit needs its relation in one piece. A wide one may have no room for that, and is searched by clusters. */
function reachedBy(transitions: Transitions, space: Space, sources: Bdd): Bdd {
  const { manager } = space;
  const inOnePiece = (): Bdd => reachableStates(space, transitions.arcsFrom(manager.true), sources);
  const byClusters = (): Bdd =>
    manager.iterate({ reached: sources, layer: sources }, ({ reached, layer }) => {
      const fresh = transitions.successors(layer).andNot(reached);
      return fresh.isFalse ? undefined : { reached: reached.or(fresh), layer: fresh };
    }).reached;
  return new Race(manager, [inOnePiece, byClusters]).run((way) => way());
}

/** Latches and inputs are all single bits, so they can share out the places of the layout in any order. */
function layOutSignals(
  manager: BddManager,
  circuit: Circuit,
  { horizon, ordering = 'msb-first', budget }: CircuitEncoding,
): Pick<ImplicitNetwork, 'space' | 'counter' | 'time'> & { inputs: number[] } {
  const latches = circuit.next.length;
  const { space, scratch, counter, time } = layOut(manager, {
    fields: new Array(latches).fill(BIT),
    scratch: new Array(circuit.inputs).fill(BIT),
    horizon,
    largestCapacity: 1n,
    ordering,
  });
  const places = [...space.coordinates, ...scratch].sort((a, b) => a.x[0] - b.x[0]);
  const coordinates = new Array<Coordinate>(places.length);
  orderSignals(circuit, budget).forEach((signal, rank) => {
    coordinates[signal - FIRST_LATCH] = places[rank];
  });
  const inputs = coordinates.slice(latches).map(({ x }) => x[0]);
  return { space: new Space(manager, coordinates.slice(0, latches)), counter, time, inputs };
}

function setOf({ manager, x }: Space, patterns: readonly string[]): Bdd {
  return patterns.reduce((set, pattern) => {
    const fixed = [...x.keys()].filter((latch) => pattern[latch] !== '-');
    return set.or(manager.cube(new Map(fixed.map((latch) => [x[latch], pattern[latch] === '1']))));
  }, manager.false);
}
