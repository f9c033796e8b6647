/** A state is named by the values of its latches: `0110`. In a pattern, `-` stands for either value. */
import { InputError } from '../problem/errors.js';
import type { Circuit } from './circuit.js';

export function stateName(values: readonly bigint[]): string {
  return values.join('');
}

export function parseStateName(circuit: Circuit, name: string): bigint[] {
  requireForm(circuit, name, /^[01]*$/, '0 or 1');
  return Array.from(name, BigInt);
}

/** The circuit with these patterns in place of its own sources or sinks. */
export function withPatterns(
  circuit: Circuit,
  terminals: { readonly sources?: readonly string[]; readonly sinks?: readonly string[] },
): Circuit {
  const { sources = circuit.sources, sinks = circuit.sinks } = terminals;
  for (const pattern of [...sources, ...sinks]) requireForm(circuit, pattern, /^[01-]*$/, '0, 1 or -');
  for (const sink of sinks) {
    const source = sources.find((pattern) => overlap(pattern, sink));
    if (source === undefined) continue;
    const both = firstState(Array.from(sink, (value, latch) => (value === '-' ? source[latch] : value)).join(''));
    throw new InputError(`state "${both}" is both a source and a sink`, { file: circuit.file });
  }
  return { ...circuit, sources, sinks };
}

/** Whether some state fits both patterns. */
export function overlap(first: string, second: string): boolean {
  for (let latch = 0; latch < first.length; latch++) {
    if (first[latch] !== second[latch] && first[latch] !== '-' && second[latch] !== '-') return false;
  }
  return true;
}

export function firstState(pattern: string): string {
  return pattern.replaceAll('-', '0');
}

export function countStates(pattern: string): number {
  return 2 ** (pattern.split('-').length - 1);
}

export function* statesOf(pattern: string): Generator<string> {
  for (let rank = 0, count = countStates(pattern); rank < count; rank++) {
    let weight = count;
    yield pattern.replaceAll('-', () => {
      weight /= 2;
      return String(Math.floor(rank / weight) % 2);
    });
  }
}

function requireForm({ next, file }: Circuit, name: string, form: RegExp, characters: string): void {
  if (name.length === next.length && form.test(name)) return;
  const latches = next.length === 1 ? 'its one latch' : `each of its ${next.length} latches`;
  const advice = next.length === 0 ? 'it has no latches' : `write ${characters} for ${latches}`;
  throw new InputError(`${JSON.stringify(name)} is not a state of the circuit: ${advice}`, { file });
}
