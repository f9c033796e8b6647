import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BddManager } from '../../bdd/index.js';
import { encodeCircuit } from '../../src/circuit/encode.js';
import { expandCircuit } from '../../src/circuit/expand.js';
import { info, maxFlow, readProblem, VerificationError } from '../../src/index.js';
import { Budget } from '../../src/problem/budget.js';
import { verifyClosed } from '../../src/verify/closed.js';
import { asAiger, asBench, counter, netlists, reachedIn, stateGraph } from '../generators/circuits.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const arcsOut = (graph, tails) => [...tails].flatMap((x) => [...graph.get(x)].map((y) => `${x}>${y}`)).sort();
const resetOf = ({ latches }) => latches.map(({ reset }) => reset).join('');

function listedArcs(circuit) {
  const { nodes, arcs } = expandCircuit(circuit, undefined, new Budget());
  return arcs.map(({ tail, head }) => `${nodes[tail]}>${nodes[head]}`).sort();
}

describe('on random circuits', () => {
  it('simulation lists the arcs out of the reachable states, from each of the three formats', () => {
    let manyInputs = 0;
    fc.assert(
      fc.property(netlists(), (netlist) => {
        const graph = stateGraph(netlist);
        const expected = arcsOut(graph, reachedIn(graph, [resetOf(netlist)]));
        for (const file of [asBench(netlist), asAiger(netlist, 'aag'), asAiger(netlist, 'aig')]) {
          expect(listedArcs(readProblem(file))).toEqual(expected);
        }
        if (readProblem(asBench(netlist)).inputs > 5) manyInputs++;
      }),
    );
    expect(manyInputs).toBeGreaterThan(5);
  });

  it('the OBDDs hold the same arcs, whatever the resets and the ordering', () => {
    const met = { restricted: 0, severalSources: 0 };
    const options = fc.record({ whole: fc.boolean(), ordering: fc.constantFrom('msb-first', 'lsb-first', 'blocked') });
    fc.assert(
      fc.property(
        netlists(['0', '0', '1', '-']),
        fc.constantFrom('aag', 'aig'),
        options,
        (netlist, format, options) => {
          const graph = stateGraph(netlist);
          const reached = reachedIn(graph, [resetOf(netlist)]);
          const circuit = readProblem(asAiger(netlist, format));
          const manager = new BddManager({ collectAlways: netlist.gates.length < 5 });
          const { space, nodes, reachable, rules } = encodeCircuit(manager, circuit, {
            ...options,
            budget: new Budget(),
          });
          const name = (copy, at) => space.read(copy, at).join('');
          const statesIn = (set) => [...set.assignments(space.x)].map((at) => name('x', at)).sort();
          const arcs = [...rules[0].arcs.assignments(space.xy)].map((at) => `${name('x', at)}>${name('y', at)}`);
          expect(statesIn(reachable)).toEqual([...reached].sort());
          expect(nodes.isTrue || (!options.whole && nodes.equals(reachable))).toBe(true);
          expect(arcs.sort()).toEqual(arcsOut(graph, statesIn(nodes)));
          expect(listedArcs(circuit)).toEqual(arcsOut(graph, reached));
          if (!nodes.isTrue) met.restricted++;
          if (resetOf(netlist).includes('-')) met.severalSources++;
        },
      ),
    );
    expect(Math.min(...Object.values(met))).toBeGreaterThan(10);
  });
});

it('finds all states of a 64-bit counter', () => {
  expect(info(readProblem(counter(64)))).toMatchObject({ nodes: 2n ** 64n, arcs: 2n ** 65n, reachable: 2n ** 64n });
});

it('solves a circuit whose whole relation is far too large', () => {
  // Two registers multiply into a third, but one of them can only ever hold 0 or 1.
  const bits = 20;
  const lines = ['INPUT(i)', 'zero = GND'];
  for (const row of range(bits)) {
    lines.push(`a${row} = DFF(${row === 0 ? 'i' : 'zero'})`, `b${row} = DFF(${row < 2 ? 'i' : `b${row}`})`);
    lines.push(`p${row} = DFF(s${row}_${row})`);
    for (const column of range(bits).slice(row)) {
      const at = `${row}_${column}`;
      const above = row === 0 ? 'zero' : `s${row - 1}_${column}`;
      const carry = column === row ? 'zero' : `c${row}_${column - 1}`;
      lines.push(`m${at} = AND(a${row}, b${column - row})`, `h${at} = XOR(m${at}, ${above})`);
      lines.push(`s${at} = XOR(h${at}, ${carry})`, `g${at} = AND(m${at}, ${above})`);
      lines.push(`k${at} = AND(h${at}, ${carry})`, `c${at} = OR(g${at}, k${at})`);
    }
  }
  const options = { sinks: ['--1'.padEnd(3 * bits, '-')] };
  const circuit = readProblem(lines.join('\n'));
  expect(maxFlow(circuit, { ...options, engine: 'explicit' }).value).toBe(1n);
  expect(maxFlow(circuit, { ...options, engine: 'implicit' }).value).toBe(1n);
});

it('takes a chain of gates far deeper than the call stack', () => {
  const chain = range(50_000).map((gate) => `g${gate} = NAND(g${gate + 1}, i)`);
  const circuit = readProblem(['INPUT(i)', 'q = DFF(g0)', ...chain, 'g50000 = NOT(q)'].join('\n'));
  expect(listedArcs(circuit)).toEqual(['0>1', '1>0', '1>1']);
  expect(info(circuit)).toMatchObject({ arcs: 3n, reachable: 2n });
});

it('simulates without trying every value of inputs that do not matter', () => {
  const inputs = range(200).map((input) => `i${input}`);
  const text = [...inputs.map((input) => `INPUT(${input})`), 'q = DFF(all)', `all = AND(${inputs})`].join('\n');
  expect(listedArcs(readProblem(text))).toEqual(['0>0', '0>1', '1>0', '1>1']);
});

it('rejects reachable states that miss a source or a successor', () => {
  const network = encodeCircuit(new BddManager(), readProblem(counter(3)), { budget: new Budget() });
  expect(() => verifyClosed({ ...network, nodes: network.sources.not() })).toThrow('leave out a source');
  expect(() => verifyClosed({ ...network, nodes: network.sources })).toThrow(VerificationError);
});
