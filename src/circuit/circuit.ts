/** A sequential circuit, reduced to the and-inverter graph that decides its next state. */

/**
 * Twice a signal's number, plus 1 if it is negated. Signal 0 is the constant 0; then come the latches, the inputs and
 * the gates.
 */
export type Literal = number;

/** Its network is the state graph: an arc of capacity 1 and transit time 1 from x to y if some input takes x to y. */
export interface Circuit {
  readonly kind: 'circuit';
  readonly file?: string;
  /** For each latch, in the order of the file, its value after a step. */
  readonly next: readonly Literal[];
  /** How many inputs have a path to a latch. */
  readonly inputs: number;
  /** Each is the conjunction of two literals of earlier signals. */
  readonly gates: readonly (readonly [Literal, Literal])[];
  /** Sets of states, as patterns: `0`, `1` or `-` for each latch. */
  readonly sources: readonly string[];
  readonly sinks: readonly string[];
  readonly horizon?: bigint;
}

export const FIRST_LATCH = 1;

export function firstInput({ next }: Circuit): number {
  return FIRST_LATCH + next.length;
}

export function firstGate(circuit: Circuit): number {
  return firstInput(circuit) + circuit.inputs;
}
