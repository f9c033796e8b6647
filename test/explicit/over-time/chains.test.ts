import { describe, expect, it } from 'vitest';
import { ChainFlow, lengthOf, repeatedChain } from '../../../src/explicit/over-time/chains.js';

const along = (arc, transit) => ({ arc, transit, backward: false });
const against = (arc, transit) => ({ arc, transit, backward: true });

describe('a chain-decomposable flow', () => {
  it('repeats a standard chain for as long as it arrives in time', () => {
    const horizon = 10n ** 30n;
    const flow = new ChainFlow([repeatedChain(2n, [along(0, 1n), along(1, 3n)], horizon)], horizon);
    expect(flow.schedule(2)).toEqual([
      { arc: 0, start: 0n, end: horizon - 4n, rate: 2n },
      { arc: 1, start: 1n, end: horizon - 3n, rate: 2n },
    ]);
    expect([0n, 1n, horizon - 3n, horizon - 2n].map((step) => flow.rateAt(1, step))).toEqual([0n, 2n, 2n, 0n]);
  });

  it('cancels flow where a chain runs against an arc and back in time', () => {
    const direct = [along(0, 1n), along(1, 1n), along(2, 1n)];
    const crossing = [along(3, 3n), against(1, 1n), along(4, 3n)];
    const flow = new ChainFlow([repeatedChain(1n, direct, 5n), repeatedChain(1n, crossing, 5n)], 5n);
    expect(lengthOf(crossing)).toBe(5n);
    expect([0n, 1n, 2n, 3n, 4n].map((step) => flow.rateAt(1, step))).toEqual([0n, 1n, 0n, 1n, 0n]);
    expect(flow.schedule(5).filter(({ arc }) => arc === 4)).toEqual([{ arc: 4, start: 2n, end: 2n, rate: 1n }]);
  });

  it("is infeasible if a chain cancels flow before it is there (Steiner's Example 11)", () => {
    const direct = repeatedChain(1n, [along(0, 3n), along(1, 1n), along(2, 1n)], 7n);
    const crossing = repeatedChain(1n, [along(3, 2n), against(1, 1n), along(4, 4n)], 7n);
    const flow = new ChainFlow([direct, crossing], 7n);
    expect([0n, 1n, 2n, 3n].map((step) => flow.rateAt(1, step))).toEqual([0n, -1n, -1n, 0n]);
  });

  it("is finite if endless chains sum to zero (Hoppe's Figure 4.4)", () => {
    const out = { amount: 1n, start: 0n, legs: [along(1, 0n), along(0, 1n), along(2, -2n)] };
    const back = { amount: 1n, start: 0n, legs: [against(2, -2n), against(0, 1n), against(1, 0n)] };
    const standard = new ChainFlow([repeatedChain(1n, [along(0, 1n)], 1n)], 1n);
    expect(new ChainFlow([out, back], 1n).schedule(1)).toEqual(standard.schedule(1));
    expect(standard.schedule(1)).toEqual([{ arc: 0, start: 0n, end: 0n, rate: 1n }]);
  });
});
