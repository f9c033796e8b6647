import { describe, expect, test } from 'vitest';
import { checksumOf } from '../../../src/formats/solution/checksum.js';
import { feasible, maxFlow, overTime, quickest, saveSolution, verifySolution } from '../../../src/index.js';
import { modelOf } from '../../model-text.js';

const path = (capacity) => `node x: 0..9\narc x' = x + 1 capacity ${capacity} transit 1\nsource x = 0\nsink x = 9`;

/** Solves once. The result verifies a forgery with a fresh checksum, against this model or another. */
function forger(text, solve, options) {
  let saved;
  return (edit, other = text) => {
    saved ??= saveSolution(solve(modelOf(text), { algorithm: 'reductions', ...options }));
    const { format, version, checksum: _, ...contents } = JSON.parse(saved);
    edit(contents.certificate, contents);
    const model = modelOf(other);
    const file = JSON.stringify({ format, version, checksum: checksumOf(model, contents), ...contents });
    const { status, message } = verifySolution(model, file);
    return message ? `${status}: ${message}` : status;
  };
}

const keep = () => {};
const change = (side, changes) => (certificate) => Object.assign(certificate[side].reduction, changes);
const mismatch = (cause) => new RegExp(`^mismatch: .*${cause}`);

describe('a plate with a round hole', () => {
  const text = `node x: 0..10^6, y: 0..10^6 where (x - 400000) ^ 2 + (y - 500000) ^ 2 > 200000 ^ 2
arc abs(x' - x) + abs(y' - y) = 1
source x = 0
sink x = 10^6`;
  let result;
  const solve = (model, options) => {
    result ??= maxFlow(model, options);
    return result;
  };
  const forged = forger(text, solve);

  test('is proved on two staircases, without counting its nodes', () => {
    expect(forged(keep)).toBe('verified');
    expect(result).toMatchObject({ value: 600000n, nodes: 1000001n ** 2n, nodesAtMost: true });
  });

  test.each(['flow', 'cut'])('the %s does not hold on coarser cells', (side) => {
    expect(forged(change(side, { borders: [] }))).toMatch(mismatch(''));
  });
});

describe('saved bounds', () => {
  const forged = forger(path(2), overTime, { horizon: 20 });
  const firstStretch = ({ flow }) => flow.reduction.flow[0].curve[0];
  const folded = (folds) => ({ partition: { kind: 'boxes', axes: [{ folds, splits: [] }], skewed: [] } });

  test('are verified as they were written', () => {
    expect(forged(keep)).toBe('verified');
  });

  test.each([
    ['a flow of a wider model', change('flow', { approximation: 'wider' }), 'a flow of a wider model'],
    ['a cut of a narrower model', change('cut', { approximation: 'narrower' }), 'a cut of a narrower model'],
    ['an approximation that does not exist', change('cut', { approximation: 'wider' }), 'has no approximation'],
    ['no flow', change('flow', { flow: undefined }), 'has no flow'],
    ['no cut', change('cut', { cut: undefined }), 'has no cut'],
    ['an empty bound', (bounds) => Object.assign(bounds, { cut: {} }), 'neither OBDDs nor a reduction'],
    ['a static flow', change('flow', { encodedTo: undefined }), 'another kind of flow'],
    ['a vast encoding', change('flow', { encodedTo: '9'.repeat(10 ** 5) }), 'too many steps'],
    ['a step in digits', change('cut', { digits: { fields: [[]], step: ['3'] } }), 'split the step'],
    ['an arc twice', ({ flow }) => flow.reduction.flow.push(flow.reduction.flow[0]), 'an arc twice'],
    ['an arc that is not there', ({ flow }) => flow.reduction.flow.push({ arc: 99, curve: [] }), 'no arc 99'],
    [
      'too much on an arc',
      (bounds) => Object.assign(firstStretch(bounds).pattern.pieces[0], { rate: '3' }),
      'too much',
    ],
    ['a late arrival', (bounds) => Object.assign(firstStretch(bounds), { end: '21' }), 'after the horizon'],
    ['a cut that holds a sink', ({ cut }) => cut.reduction.cut.fill('0'), 'does not separate'],
    ['a cut that is not the least', ({ cut }) => cut.reduction.cut.splice(2, 2, '1', '21'), 'proves "limit"'],
    ['a fold over a source', change('flow', folded([{ start: '0', period: '1', copies: '4' }])), 'does not repeat'],
    ['a cut of other boxes', change('cut', folded([])), 'steps for 3 nodes'],
    ['the cut left out', (bounds) => Object.assign(bounds, { cut: undefined }), 'status'],
    ['a higher value', (_, { claim }) => Object.assign(claim, { value: '25' }), 'value'],
    ['a longer horizon', (_, { question }) => Object.assign(question, { horizon: '21' }), 'does not separate'],
  ])('are a mismatch with %s', (_, edit, cause) => {
    expect(forged(edit)).toMatch(mismatch(cause));
  });

  test('are a mismatch where an arc without a capacity crosses the cut', () => {
    const open = forger(path('if x = 0 then 2 else inf'), overTime, { horizon: 20 });
    expect(open(keep)).toBe('verified');
    expect(open(({ cut }) => cut.reduction.cut.fill('0', 2))).toMatch(mismatch('without a capacity'));
  });

  test('do not hold for a model that changes after the steps that are encoded', () => {
    const timed = forger(path('if time < 99 then 2 else 1'), overTime, { horizon: 20 });
    expect(timed(keep)).toBe('verified');
    for (const side of ['flow', 'cut']) {
      expect(timed(change(side, { encodedTo: '19' }))).toMatch(mismatch('not encoded up to the horizon'));
    }
    expect(timed(keep, path('if time < 19 then 2 else 1'))).toMatch(mismatch('too much'));
  });

  test('of a static flow take no steps, and name a partition that is too fine', () => {
    const flat = forger(path(2).replace('0..9', '0..10^9'), maxFlow, {});
    expect(flat(change('cut', { encodedTo: '0' }))).toMatch(mismatch('another kind of flow'));
    const partition = { kind: 'boxes', axes: [{ folds: [], splits: 'all' }], skewed: [] };
    expect(flat(change('cut', { partition }))).toMatch(mismatch('does not apply: a field changes too often'));
  });
});

describe('saved attempts', () => {
  const forged = forger(path(2), quickest, { amount: 6 });
  const without = (side, key) => (attempts) => delete attempts[side][key];

  test('are verified as they were written', () => {
    expect(forged(keep)).toBe('verified');
  });

  test.each([
    ['a larger amount', (_, { question }) => Object.assign(question, { amount: '7' }), 'delivers 6, not 7'],
    [
      'an amount that the cut lets pass',
      (_, { question }) => Object.assign(question, { amount: '4' }),
      'no cut holds less',
    ],
    ['a cut for every horizon', without('short', 'horizon'), 'needs a horizon'],
    ['a flow without a horizon', without('enough', 'horizon'), 'has no horizon'],
    ['an earlier horizon', ({ enough }) => Object.assign(enough, { horizon: '10' }), 'after the horizon'],
    [
      'neither',
      (attempts) => Object.assign(attempts, { short: undefined, enough: undefined }),
      'neither a flow nor a cut',
    ],
    ['a flow of a wider model', change('enough', { approximation: 'wider' }), 'a flow of a wider model'],
    ['a cut of a narrower model', change('short', { approximation: 'narrower' }), 'a cut of a narrower model'],
  ])('are a mismatch with %s', (_, edit, cause) => {
    expect(forged(edit)).toMatch(mismatch(cause));
  });

  test('of a static flow must meet every supply and demand, and have no horizon', () => {
    const text = "node x: 0..9\narc x' = x + 1 capacity 4\nsupply x < 2 amount 2\nsupply x > 7 amount -2";
    const met = forger(text, feasible, {});
    expect(met(keep)).toBe('verified');
    expect(met(keep, text.replaceAll(/(?<=amount -?)2/g, '3'))).toMatch(mismatch('delivers 4, not 6'));
    expect(met(({ enough }) => Object.assign(enough, { horizon: '0' }))).toMatch(
      mismatch('static flow has no horizon'),
    );
  });
});
