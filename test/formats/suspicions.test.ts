import { expect, it } from 'vitest';
import { readProblem } from '../../src/index.js';

function warningsFor(document) {
  const warnings = [];
  readProblem(JSON.stringify(document), { onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

it.each([
  ['pier', 'Pier'],
  ['PIER', 'Pier'],
  [' pier', 'pier'],
  ['pier.', 'pier'],
  ['Caf\u00e9', 'Cafe\u0301'],
  ['ｐｉｅｒ', 'pier'],
])('warns that %j and %j are two nodes', (from, to) => {
  expect(warningsFor({ arcs: [{ from, to }] })).toEqual([expect.stringContaining('look alike')]);
});

it('warns of a blank name, a misspelt terminal and a limit that has no effect', () => {
  expect(warningsFor({ arcs: [{ from: 'island', to: '' }], sources: ['islnd'], rate: { island: 1 } })).toEqual([
    'the name "" is blank',
    'no arc touches the terminal "islnd". Did you mean "island"?',
    expect.stringContaining('rate restricts only terminals'),
  ]);
});

it('says nothing of a tidy file, and little of a very untidy one', () => {
  expect(warningsFor({ arcs: [{ from: 'Old Pier', to: 'Pier' }], rate: { Pier: 1 } })).toEqual([]);
  expect(warningsFor({ arcs: [], sources: [...Array(1000).keys()] })).toHaveLength(5);
});
