/** Lists a circuit's state graph by simulation, without OBDDs, so that each can check the other. */
import type { Budget } from '../problem/budget.js';
import type { Arc, Network } from '../problem/network.js';
import type { Circuit } from './circuit.js';
import { Simulator } from './simulator.js';
import { countStates, firstState, overlap, statesOf } from './states.js';

/** With room for the garbage collector. */
const BYTES = { node: 256, latch: 2, arc: 256 };

/**
 * The states that the sources reach, in breadth-first order. A sink that fits none of them adds one state without
 * arcs, so that the network still has its terminals.
 */
export function expandCircuit(circuit: Circuit, horizon: bigint | undefined, budget: Budget): Network {
  const nodes: string[] = [];
  const arcs: Arc[] = [];
  const numbers = new Map<string, number>();
  const latestTail: number[] = [];
  const nodeBytes = BYTES.node + BYTES.latch * circuit.next.length;
  const reserve = (states: number): void =>
    budget.checkMemory(states * nodeBytes + arcs.length * BYTES.arc, 'listing this circuit');
  const nodeOf = (state: string): number => {
    const known = numbers.get(state);
    if (known !== undefined) return known;
    numbers.set(state, nodes.length);
    latestTail.push(-1);
    return nodes.push(state) - 1;
  };

  budget.report({ stage: 'simulating the circuit' });
  reserve(circuit.sources.reduce((sum, pattern) => sum + countStates(pattern), 0));
  for (const pattern of circuit.sources) {
    for (const state of statesOf(pattern)) {
      budget.checkTime();
      nodeOf(state);
    }
  }
  const sources = [...nodes.keys()];

  const simulator = new Simulator(circuit, budget);
  for (let tail = 0; tail < nodes.length; tail++) {
    simulator.forEachSuccessor(nodes[tail], (state) => {
      const head = nodeOf(state);
      if (latestTail[head] === tail) return;
      latestTail[head] = tail;
      arcs.push({ tail, head, capacity: 1n, transit: 1n, cost: 0n, lower: 0n });
      reserve(nodes.length);
    });
  }

  for (const sink of circuit.sinks) if (!nodes.some((state) => overlap(state, sink))) nodeOf(firstState(sink));
  return {
    kind: 'network',
    nodes,
    arcs,
    sources,
    sinks: [...nodes.keys()].filter((node) => circuit.sinks.some((sink) => overlap(nodes[node], sink))),
    supplies: new Map(),
    horizon,
    release: new Map(),
    deadline: new Map(),
    rate: new Map(),
    denominator: { flow: 1n, cost: 1n },
  };
}
