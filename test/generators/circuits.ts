/** Random netlists, their text in each format, and their state graphs by trying every input. */
import fc from 'fast-check';

const GATES = {
  AND: (values) => values.every(Boolean),
  NAND: (values) => !values.every(Boolean),
  OR: (values) => values.some(Boolean),
  NOR: (values) => !values.some(Boolean),
  XOR: (values) => values.filter(Boolean).length % 2 === 1,
  XNOR: (values) => values.filter(Boolean).length % 2 === 0,
  NOT: ([value]) => !value,
  BUFF: ([value]) => value,
};

/** Signals are numbered: the inputs, the latches, then the gates. */
export function netlists(resets = ['0']) {
  const gate = fc.record({
    type: fc.constantFrom(...Object.keys(GATES)),
    picks: fc.array(fc.nat(), { minLength: 2, maxLength: 4 }),
  });
  const latch = fc.record({ pick: fc.nat(), reset: fc.constantFrom(...resets) });
  return fc
    .noBias(
      fc.tuple(
        fc.nat(9),
        fc.array(latch, { minLength: 1, maxLength: 5 }),
        fc.array(gate, { minLength: 1, maxLength: 30, size: 'max' }),
      ),
    )
    .map(([inputs, latches, gates]) => {
      const leaves = inputs + latches.length;
      return {
        inputs,
        latches: latches.map(({ pick, reset }) => ({ next: leaves + (pick % gates.length), reset })),
        gates: gates.map(({ type, picks }, index) => ({
          type,
          operands: picks
            .slice(0, ['NOT', 'BUFF'].includes(type) ? 1 : undefined)
            .map((pick) => pick % (leaves + index)),
        })),
      };
    });
}

export const bitsOf = (value, length) => value.toString(2).padStart(length, '0');
export const fits = (state, pattern) => new RegExp(`^${pattern.replaceAll('-', '.')}$`).test(state);

/** State → its successors, for all states. */
export function stateGraph({ inputs, latches, gates }) {
  const graph = new Map<string, Set<string>>();
  for (let number = 0; number < 2 ** latches.length; number++) {
    const state = bitsOf(number, latches.length);
    const successors = new Set<string>();
    for (let input = 0; input < 2 ** inputs; input++) {
      const values = [...(inputs > 0 ? bitsOf(input, inputs) : ''), ...state].map((bit) => bit === '1');
      for (const { type, operands } of gates) values.push(GATES[type](operands.map((signal) => values[signal])));
      successors.add(latches.map(({ next }) => Number(values[next])).join(''));
    }
    graph.set(state, successors);
  }
  return graph;
}

export function reachedIn(graph, patterns) {
  const reached = new Set<string>(
    [...graph.keys()].filter((state) => patterns.some((pattern) => fits(state, pattern))),
  );
  for (const state of reached) for (const successor of graph.get(state)) reached.add(successor);
  return reached;
}

/** Every gate stands before its operands. */
export function asBench({ inputs, latches, gates }) {
  const leaves = inputs + latches.length;
  return [
    ...Array.from({ length: inputs }, (_, input) => `INPUT(n${input})`),
    ...latches.map(({ next }, latch) => `n${inputs + latch} = DFF(n${next})`),
    ...gates.map(({ type, operands }, gate) => `n${leaves + gate} = ${type}(n${operands.join(', n')})`).reverse(),
  ].join('\n');
}

export function asAiger({ inputs, latches, gates }, format: 'aag' | 'aig') {
  const leaves = inputs + latches.length;
  const literals = Array.from({ length: leaves }, (_, leaf) => 2 * leaf + 2);
  const ands = [];
  const and = (a, b) => ands[ands.push([2 * (leaves + ands.length + 1), Math.max(a, b), Math.min(a, b)]) - 1][0];
  const or = (a, b) => and(a ^ 1, b ^ 1) ^ 1;
  const xor = (a, b) => or(and(a, b ^ 1), and(a ^ 1, b));
  for (const { type, operands } of gates) {
    const [join, neutral] = type.startsWith('X') ? [xor, 0] : type.endsWith('OR') ? [or, 0] : [and, 1];
    literals.push(operands.map((signal) => literals[signal]).reduce(join, neutral) ^ Number(/^X?N/.test(type)));
  }
  const header = `${format} ${leaves + ands.length} ${inputs} ${latches.length} 0 ${ands.length}`;
  const latchLines = latches.map(({ next, reset }, latch) => {
    const own = literals[inputs + latch];
    return [...(format === 'aag' ? [own] : []), literals[next], reset === '-' ? own : reset].join(' ');
  });
  if (format === 'aag') {
    const gateLines = ands.map((numbers) => numbers.join(' ')).reverse();
    return Buffer.from([header, ...literals.slice(0, inputs), ...latchLines, ...gateLines, ''].join('\n'));
  }
  const packed = (number) => (number < 128 ? [number] : [128 + (number % 128), ...packed(number >> 7)]);
  return Buffer.concat([
    Buffer.from([header, ...latchLines, ''].join('\n')),
    Buffer.from(ands.flatMap(([own, left, right]) => [...packed(own - left), ...packed(left - right)])),
    Buffer.from('l0 first\nc\nmade up\n'),
  ]);
}

/** Counts up whenever its input is set. The first latch is the lowest bit. */
export function counter(bits) {
  const stages = Array.from(
    { length: bits },
    (_, bit) => `q${bit} = DFF(d${bit})\nd${bit} = XOR(q${bit}, c${bit})\nc${bit + 1} = AND(q${bit}, c${bit})`,
  );
  return ['INPUT(c0)', ...stages].join('\n');
}
