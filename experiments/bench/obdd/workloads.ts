/** buddy.c has the same workloads, operation for operation. */
import type { Bdd, BddManager, VariablePairs } from 'tacit-flow/bdd';

interface Built {
  readonly results: readonly Bdd[];
  readonly variables: number;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Like `reduce`, but each state is freed once the next one is there. */
function fold<State>(
  manager: BddManager,
  count: number,
  first: State,
  next: (state: State, index: number) => State,
): State {
  let index = 0;
  return manager.iterate(first, (state) => (index < count ? next(state, index++) : undefined));
}

/** One variable a square, row by row. Every row has a queen, and a queen excludes those that it attacks. */
function queens(manager: BddManager, n: number): Built {
  const attacks = (a: number, b: number): boolean => {
    const [rows, cols] = [Math.floor(a / n) - Math.floor(b / n), (a % n) - (b % n)];
    return a !== b && (rows === 0 || cols === 0 || Math.abs(rows) === Math.abs(cols));
  };
  const rowsTaken = fold(manager, n, manager.true, (board, row) =>
    board.and(range(n).reduce((any, col) => any.or(manager.variable(row * n + col)), manager.false)),
  );
  const board = fold(manager, n * n, rowsTaken, (board, square) => {
    const attacked = range(n * n).filter((other) => attacks(square, other));
    const empty = attacked.reduce((all, other) => all.andNot(manager.variable(other)), manager.true);
    return board.and(manager.variable(square).implies(empty));
  });
  return { results: [board], variables: n * n };
}

/** An array of full adders, gate by gate. The factors are interleaved, least significant bits on top. */
function multiplier(manager: BddManager, n: number): Built {
  const zero = { bits: range(2 * n).map(() => manager.false), carry: manager.false };
  const { bits } = fold(manager, n * n, zero, ({ bits, carry }, cell) => {
    const [row, col] = [Math.floor(cell / n), cell % n];
    const term = manager.variable(2 * col).and(manager.variable(2 * row + 1));
    const differ = bits[row + col].xor(term);
    const sums = bits.with(row + col, differ.xor(carry));
    const out = bits[row + col].and(term).or(differ.and(carry));
    return col < n - 1 ? { bits: sums, carry: out } : { bits: sums.with(row + n, out), carry: manager.false };
  });
  return { results: bits, variables: 2 * n };
}

/** Breadth-first search on a board of two by five. A cell has four bits, each followed by its next value. */
function puzzle(manager: BddManager, depth: number): Built {
  const cells = 10;
  const bits = 4 * cells;
  const now = (bit: number): Bdd => manager.variable(2 * bit);
  const slide = (hole: number, tile: number): Bdd =>
    fold(manager, bits, manager.true, (move, index) => {
      const bit = bits - 1 - index;
      const cell = bit >> 2;
      const from = 4 * (cell === hole ? tile : cell === tile ? hole : cell) + (bit & 3);
      const moved = move.and(manager.variable(2 * bit + 1).iff(now(from)));
      return cell === hole ? moved.andNot(now(bit)) : moved;
    });
  const moves = fold(manager, cells * cells, manager.false, (moves, index) => {
    const [hole, tile] = [Math.floor(index / cells), index % cells];
    return (hole ^ tile) === 1 || Math.abs(hole - tile) === 2 ? moves.or(slide(hole, tile)) : moves;
  });
  const solved = manager.cube(new Map(range(bits).map((bit) => [2 * bit, (((bit >> 2) >> (bit & 3)) & 1) === 1])));
  const before = range(bits).map((bit) => 2 * bit);
  const back: VariablePairs = before.map((variable) => [variable + 1, variable]);
  const { reached } = fold(manager, depth, { reached: solved, frontier: solved }, ({ reached, frontier }) => {
    const fresh = frontier.andExists(moves, before).rename(back).andNot(reached);
    return { reached: reached.or(fresh), frontier: fresh };
  });
  return { results: [reached], variables: 2 * bits };
}

/**
 * "At most 2^k steps apart" on a two-way grid, for k up to the number of bits. From the top bit down, each bit of the
 * row and then of the column has three variables: for the start, the middle and the end of a path.
 */
function squaring(manager: BddManager, bits: number): Built {
  const axis = (offset: number): { same: Bdd; near: Bdd } => {
    const first = {
      same: manager.true,
      up: manager.false,
      down: manager.false,
      wrapUp: manager.true,
      wrapDown: manager.true,
    };
    const { same, up, down } = fold(manager, bits, first, ({ same, up, down, wrapUp, wrapDown }, place) => {
      const [x, y] = [0, 2].map((copy) => manager.variable(6 * (bits - 1 - place) + offset + copy));
      const [equal, rises, falls] = [x.iff(y), y.andNot(x), x.andNot(y)];
      return {
        same: equal.and(same),
        up: equal.and(up).or(rises.and(wrapUp)),
        down: equal.and(down).or(falls.and(wrapDown)),
        wrapUp: falls.and(wrapUp),
        wrapDown: rises.and(wrapDown),
      };
    });
    return { same, near: same.or(up).or(down) };
  };
  const [rows, cols] = [axis(0), axis(3)];
  const middle = range(2 * bits).map((bit) => 3 * bit + 1);
  const endToMiddle: VariablePairs = middle.map((variable) => [variable + 1, variable]);
  const startToMiddle: VariablePairs = middle.map((variable) => [variable - 1, variable]);
  const within = fold(manager, bits, rows.near.and(cols.same).or(rows.same.and(cols.near)), (within) =>
    within.rename(endToMiddle).andExists(within.rename(startToMiddle), middle),
  );
  return { results: [within], variables: 6 * bits };
}

export const WORKLOADS: Record<string, (manager: BddManager, size: number) => Built> = {
  queens,
  multiplier,
  puzzle,
  squaring,
};
