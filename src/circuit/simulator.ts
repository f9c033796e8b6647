/**
 * Finds the successors of a state by simulation with the values 0, 1 and unknown, on 32 lanes at once. An input gets a
 * value only while some latch still waits for it, so a state costs far fewer runs than there are inputs to try.
 */
import type { Budget } from '../problem/budget.js';
import { type Circuit, FIRST_LATCH, firstGate, firstInput, type Literal } from './circuit.js';

const ALL_LANES = -1;
/** The first five inputs take all their combinations side by side. */
const LANE_PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const ZERO = '0'.charCodeAt(0);

/** An input that has a value, and the lanes in which its other value is still to be tried. */
interface Decision {
  readonly input: Literal;
  readonly untried: number;
}

export class Simulator {
  /** For each literal, the lanes in which it is known to hold. */
  private readonly holds: Int32Array;
  private readonly operands: Int32Array;
  private readonly firstGate: Literal;
  private readonly characters: number[];

  constructor(
    private readonly circuit: Circuit,
    private readonly budget: Budget,
  ) {
    this.firstGate = 2 * firstGate(circuit);
    this.operands = Int32Array.from(circuit.gates.flat());
    this.holds = new Int32Array(this.firstGate + this.operands.length);
    this.characters = circuit.next.map(() => ZERO);
    this.set(0, 0);
  }

  /** Visits every successor at least once. */
  forEachSuccessor(state: string, visit: (successor: string) => void): void {
    for (let latch = 0; latch < state.length; latch++) {
      this.set(2 * (FIRST_LATCH + latch), state[latch] === '1' ? ALL_LANES : 0);
    }
    this.holds.fill(0, 2 * firstInput(this.circuit), this.firstGate);
    const decisions: Decision[] = [];
    for (let open = ALL_LANES; open !== 0; ) {
      const settled = open & this.run();
      this.visitLanes(settled, visit);
      open &= ~settled;
      if (open === 0) {
        open = this.backtrack(decisions);
        continue;
      }
      const input = this.awaitedInput(open & -open);
      const pattern = LANE_PATTERNS.at(decisions.length);
      this.set(input, pattern ?? 0);
      decisions.push({ input, untried: pattern === undefined ? open : 0 });
    }
  }

  private set(literal: Literal, lanes: number): void {
    this.holds[literal] = lanes;
    this.holds[literal ^ 1] = ~lanes;
  }

  private known(literal: Literal): number {
    return this.holds[literal] | this.holds[literal ^ 1];
  }

  /** Returns the lanes in which the whole next state is known. */
  private run(): number {
    const { holds, operands, firstGate } = this;
    this.budget.checkTime();
    for (let index = 0; index < operands.length; index += 2) {
      const left = operands[index];
      const right = operands[index + 1];
      holds[firstGate + index] = holds[left] & holds[right];
      holds[firstGate + index + 1] = holds[left ^ 1] | holds[right ^ 1];
    }
    return this.circuit.next.reduce((lanes, literal) => lanes & this.known(literal), ALL_LANES);
  }

  /** Lanes that agree are visited as one. */
  private visitLanes(lanes: number, visit: (successor: string) => void): void {
    const { holds, characters } = this;
    const { next } = this.circuit;
    for (let left = lanes; left !== 0; ) {
      const lane = left & -left;
      let alike = left;
      for (let latch = 0; latch < next.length; latch++) {
        const ones = holds[next[latch]];
        alike &= ones & lane ? ones : ~ones;
        characters[latch] = ones & lane ? ZERO + 1 : ZERO;
      }
      left &= ~alike;
      visit(String.fromCharCode(...characters));
    }
  }

  /** Follows unknown values back from a latch. */
  private awaitedInput(lane: number): Literal {
    let literal = this.circuit.next.find((next) => (this.known(next) & lane) === 0) as Literal;
    while (literal >= this.firstGate) {
      const index = (literal & ~1) - this.firstGate;
      literal = this.operands[this.known(this.operands[index]) & lane ? index + 1 : index];
    }
    return literal;
  }

  /** Flips the latest decision that has another value left, and returns its lanes; none at the end. */
  private backtrack(decisions: Decision[]): number {
    for (let decision = decisions.pop(); decision !== undefined; decision = decisions.pop()) {
      const { input, untried } = decision;
      if (untried !== 0) {
        this.set(input, ALL_LANES);
        decisions.push({ input, untried: 0 });
        return untried;
      }
      this.holds[input] = this.holds[input ^ 1] = 0;
    }
    return 0;
  }
}
