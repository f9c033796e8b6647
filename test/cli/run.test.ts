import { expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/command-list.js';
import { tacit } from './tacit.js';

const FERRIES = 'examples/ferries.json';
const json = async (commandLine, input) => JSON.parse((await tacit(`${commandLine} --json`, input)).out);
const between = (arcs, source = 's', sink = 't') => ({ arcs, sources: [source], sinks: [sink], horizon: 2 });

it('prints exact quantities as strings, and indexes as numbers', async () => {
  const network = between([{ from: 's', to: 't', capacity: 2.5, transit: 1 }]);
  expect(await json('max-flow -', network)).toMatchObject({ value: '2.5', verified: true, flow: ['2.5'], cut: ['s'] });
  expect(await json('over-time - --horizon 10^20', network)).toMatchObject({
    value: '250000000000000000000',
    schedule: [{ arc: 0, start: '0', end: '99999999999999999999', rate: '2.5' }],
  });
});

it('shows a person the value, the proof and the bottleneck', async () => {
  const { exit, out, error } = await tacit(`max-flow ${FERRIES}`);
  expect({ exit, error }).toEqual({ exit: 0, error: '' });
  expect(out).toMatch(/^Maximum flow: 33\n.*Verified.*pier → harbour +25\n +airstrip → city +8\n$/s);
});

it.each(['max-flow', 'over-time'])('keeps the text of %s short for a large network', async (command) => {
  const { out } = await tacit(`${command} -`, between(Array(2000).fill({ from: 's', to: 't' })));
  expect(out.split('\n').length).toBeLessThan(25);
  expect(out).toContain('and 1,990 more');
});

it('answers questions in JSON and in text', async () => {
  const network = between([
    { from: 's', to: 'a', capacity: 2, transit: 1 },
    { from: 'a', to: 't', capacity: 3, transit: 1 },
  ]);
  const commandLine = 'over-time - --flow-on s:a@0 --flow-on s:a@1 --side-of t@2 --path 2 --arcs 2';
  expect(await json(commandLine, network)).toMatchObject({
    flowOn: [{ from: 's', to: 'a', step: '0', amount: '2' }, { amount: '0' }],
    sideOf: [{ node: 't', step: '2', side: 'sink' }],
    path: [
      { node: 's', step: '0' },
      { node: 'a', step: '1' },
    ],
    pathComplete: false,
    flowArcs: [
      { from: 's', step: '0' },
      { from: 'a', step: '1' },
    ],
    flowArcsComplete: true,
  });
  expect((await tacit(commandLine, network)).out).toMatch(/s → a at step 0: 2\n.*on the sink side.*the first 2 stops/s);
});

it('finds the nodes in a question whatever their names hold', async () => {
  const network = between([{ from: 'a:b', to: 'c@1', capacity: 7 }], 'a:b', 'c@1');
  expect((await json('max-flow - --flow-on a:b:c@1', network)).flowOn[0].amount).toBe('7');
  expect((await json('over-time - --flow-on a:b:c@1@2', network)).flowOn[0].amount).toBe('7');
  network.arcs.push({ from: 'a', to: 'b:c@1', capacity: 1 });
  expect((await tacit('max-flow - --flow-on a:b:c@1', network)).error).toContain('several pairs');
  expect((await json('max-flow - --flow-on a\\:b:c@1', network)).flowOn[0].amount).toBe('7');
});

it('spells out control characters in names and messages', async () => {
  const name = '\x1b[2J\x9b';
  const network = between([{ from: name, to: 't' }], name);
  expect((await tacit('max-flow -', network)).out).toContain('\\u001b[2J\\u009b → t');
  expect((await tacit(['max-flow', name])).error).toBe('\\u001b[2J\\u009b: no such file\n');
});

it('warns of rounded roads on standard error, and only where time counts', async () => {
  const options = 'examples/town.tntp --source 1 --sink 2 --horizon 60 --step 5 --json';
  const { out, error } = await tacit(`over-time ${options}`);
  expect(JSON.parse(out).status).toBe('optimal');
  expect(error).toMatch(/^warning: .*--step/);
  expect((await tacit(`max-flow ${options}`)).error).toBe('');
});

it('exits with 3 if the flow is unbounded, and with 4 at a limit', async () => {
  expect(await tacit('max-flow -', between([{ from: 's', to: 't', capacity: 'inf' }]))).toMatchObject({
    exit: 3,
    out: expect.stringContaining('s → t'),
  });
  expect(await tacit(`over-time ${FERRIES} --algorithm time-expanded --horizon 10^5 --max-memory 1`)).toMatchObject({
    exit: 4,
    out: expect.stringContaining('--max-memory'),
  });
});

it.each([
  ['max-flw x', 'Did you mean max-flow?'],
  ['max-flow', "argument 'file'"],
  ['max-flow examples', 'examples: this is a directory'],
  ['max-flow -', '<stdin>: the file is empty'],
  [`max-flow ${FERRIES} --sourc s`, 'Did you mean --source?'],
  [`max-flow ${FERRIES} --timeout 5s`, 'above 0'],
  [`max-flow ${FERRIES} --set n`, 'n=2^20'],
  [`max-flow ${FERRIES} --arcs 0`, 'from 1 to'],
  [`max-flow ${FERRIES} --flow-on pier`, 'needs two nodes'],
  [`max-flow ${FERRIES} --flow-on pier:harbor`, 'Did you mean "harbour"?'],
  [`over-time ${FERRIES} --side-of pier`, 'needs a step'],
  [`over-time ${FERRIES} --side-of pier@25`, 'outside 0..24'],
])('exits with 2 and one message for: %s', async (commandLine, message) => {
  expect(await tacit(commandLine)).toEqual({ exit: 2, out: '', error: expect.stringContaining(message) });
});

it.each(Object.keys(COMMANDS))('runs every example in the help of %s', async (name) => {
  expect((await tacit('--help')).out).toContain(`tacit ${name} `);
  const examples = [...(await tacit(`${name} --help`)).out.matchAll(/^ {2}tacit (.*)$/gm)];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, example] of examples) expect(await tacit(example)).toMatchObject({ exit: 0, error: '' });
});
