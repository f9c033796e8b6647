/** The workers run here, to their end, and the first thread then hears what they said. So no verdict rests on timing. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { perform } from '../../../src/api/engines/workers/tasks.js';
import {
  feasible,
  maxFlow,
  overTime,
  quickest,
  saveSolution,
  transship,
  VerificationError,
  verifySolution,
} from '../../../src/index.js';
import { Superseded } from '../../../src/problem/workers.js';
import { randomLattice } from '../../generators/lattices.js';
import { modelOf } from '../../model-text.js';
import { runs } from '../../runs.js';

const IMPLICIT = { engine: 'implicit' };

/** Each worker says at once what `newsOf` gives for its task. */
function poolOf(size, newsOf, changes = {}) {
  const [tasks, running] = [[], new Set()];
  return {
    size,
    fromSteps: 0,
    tasks,
    running,
    start(task) {
      tasks.push(structuredClone(task));
      const news = structuredClone(newsOf(task));
      const worker = { send: () => {}, receive: () => news.shift(), stop: () => running.delete(worker) };
      running.add(worker);
      return worker;
    },
    spareBytes: () => Infinity,
    sleep: () => {},
    ...changes,
  };
}

function tasksOf(solve, model, options, size) {
  const pool = poolOf(size, () => [{ kind: 'fault', message: 'seen' }]);
  expect(() => solve(model, { ...options, ...IMPLICIT, workerPool: pool })).toThrow('seen');
  return pool.tasks;
}

async function newsOf(task, answer = undefined) {
  const news = [];
  const port = { send: (message) => news.push(message), receive: () => undefined };
  await perform({ ...task, mayAnswer: answer !== undefined }, port, { answer });
  return news;
}

/** Only the workers that are picked say anything. */
async function poolWith(solve, model, options, isPicked, edit = (news) => news) {
  const said = new Map();
  for (const task of tasksOf(solve, model, options, 4).filter(({ role }) => isPicked(role)))
    said.set(JSON.stringify(task.role), edit(await newsOf(task)));
  return poolOf(4, ({ role }) => said.get(JSON.stringify(role)) ?? []);
}

const isReducing = ({ kind }) => kind === 'reductions';
const isSecondMember = ({ index, kind }) => kind === 'member' && index === 1;

test.each([
  ['max-flow', maxFlow, {}, {}],
  ['over-time', overTime, { timed: true }, { horizon: 20 }],
  ['transship', transship, { supplied: true }, { horizon: 12 }],
  ['quickest', quickest, { timed: true }, { horizon: 12, amount: 5 }],
  ['feasible', feasible, { supplied: true }, {}],
])('%s with what workers offer agrees with the explicit engine, and can be saved', async (_, solve, kind, options) => {
  const answer = ({ status, value, horizon }) => ({ status, value, horizon });
  const winners = new Set();
  await fc.assert(
    fc.asyncProperty(randomLattice(kind), async (text) => {
      const model = modelOf(text);
      const listed = solve(model, { ...options, engine: 'explicit' });
      fc.pre(listed.status !== 'unbounded');
      for (const isPicked of [isReducing, isSecondMember]) {
        const workerPool = await poolWith(solve, model, options, isPicked);
        const found = solve(model, { ...options, ...IMPLICIT, workerPool });
        expect(answer(found)).toEqual(answer(listed));
        expect(verifySolution(model, saveSolution(found))).toMatchObject({ verified: true });
        expect(workerPool.running.size).toBe(0);
        winners.add(found.algorithm);
      }
    }),
    { numRuns: runs(1) },
  );
  expect([...winners].sort()).toEqual(['portfolio', 'reductions']);
});

/** Five lanes feed three, so an even flow has fifths. */
const FUNNEL = modelOf(`node x: 0..8, y: 0..4
arc x' = x + 1 and (x != 4 or y < 3)
arc abs(y' - y) = 1 capacity inf
source x = 0
sink x = 8`);

test.each([
  [1, ['reductions 0']],
  [2, ['reductions 0', 'member 1']],
  [3, ['reductions 0', 'reductions 1', 'member 1']],
  [9, ['reductions 0', 'reductions 1', 'reductions 2', 'reductions 3', 'member 1']],
])('%i workers each get a part of their own', (size, roles) => {
  const nameOf = ({ role }) => `${role.kind} ${role.index ?? role.part.index}`;
  expect(tasksOf(maxFlow, FUNNEL, {}, size).map(nameOf)).toEqual(roles);
});

test('a short run starts no worker', () => {
  const workerPool = poolOf(1, () => [], { fromSteps: 2_000_000 });
  expect(maxFlow(FUNNEL, { ...IMPLICIT, workerPool })).toMatchObject({ value: 3n });
  expect(workerPool.tasks).toEqual([]);
});

describe('a worker that has the whole proof', () => {
  test('gives the answer, which the first thread passes on', async () => {
    const [task] = tasksOf(maxFlow, FUNNEL, {}, 1);
    const news = await newsOf(task, (options) => {
      const { algorithm, value } = maxFlow(FUNNEL, { ...IMPLICIT, ...options });
      return { algorithm, value };
    });
    const workerPool = poolOf(1, () => news);
    const superseded = new Superseded({ algorithm: 'reductions', value: 3n });
    expect(() => maxFlow(FUNNEL, { ...IMPLICIT, workerPool })).toThrow(superseded);
    expect(workerPool.running.size).toBe(0);
  });

  test('uses it only for the model that it is about, as a search with buffers solves several', async () => {
    const doublings = Array.from({ length: 40 }, (_, at) => `let a${at + 1} = max(a${at}, a${at})`);
    const lineOf = (capacity) =>
      modelOf(`node x: 0..8, y: 0..4
let a0 = ${capacity} + x div 9
${doublings.join('\n')}
arc x' = x + 1 capacity a40
source x = 0
sink x = 8`);
    const [task] = tasksOf(maxFlow, lineOf(1), {}, 1);
    const news = await newsOf(task, (options) =>
      [1, 2].map((capacity) => maxFlow(lineOf(capacity), { ...IMPLICIT, ...options })),
    );
    expect(news.find(({ answer }) => answer).answer).toMatchObject([
      { algorithm: 'reductions', value: 5n },
      { algorithm: 'portfolio', value: 10n },
    ]);
  });

  test('finds an integral flow if one is asked for', async () => {
    const [task] = tasksOf(maxFlow, FUNNEL, {}, 1);
    const news = await newsOf(task, (options) => [
      ...maxFlow(FUNNEL, { ...IMPLICIT, ...options })
        .fractional.integralWithin(1)
        .arcs(),
    ]);
    const arriving = news.find(({ answer }) => answer).answer.filter(({ to }) => to.startsWith('8,'));
    expect(arriving.map(({ amount }) => amount)).toEqual([1n, 1n, 1n]);
  });
});

describe('what a worker offers is checked', () => {
  const edited = (side, change) => (news) =>
    news.map((one) => (one.offer?.side === side ? { ...one, offer: change(one.offer) } : one));
  const inReduction = (change) => (offer) => ({
    ...offer,
    stored: { reduction: { ...offer.stored.reduction, ...change(offer.stored.reduction) } },
  });
  const inObdds = (offer) => ({ ...offer, stored: { obdds: { ...offer.stored.obdds, value: 4n } } });

  test.each([
    ['a flow that is cut short', isReducing, 'flow', inReduction(({ flow }) => ({ flow: flow.slice(0, 1) }))],
    ['a flow of a wider model', isReducing, 'flow', inReduction(() => ({ approximation: 'wider' }))],
    ['a cut that separates nothing', isReducing, 'cut', inReduction(({ cut }) => ({ cut: cut.map(() => 0n) }))],
    ['a cut for another horizon', isReducing, 'cut', (offer) => ({ ...offer, horizon: 1n })],
    ["a member's flow with another value", isSecondMember, 'flow', inObdds],
  ])('%s is rejected', async (_, isPicked, side, change) => {
    const workerPool = await poolWith(maxFlow, FUNNEL, {}, isPicked, edited(side, change));
    expect(() => maxFlow(FUNNEL, { ...IMPLICIT, workerPool })).toThrow(VerificationError);
  });

  test('a mere claim ends nothing', () => {
    const workerPool = poolOf(2, () => [{ kind: 'alive', sent: 7n }]);
    expect(maxFlow(FUNNEL, { ...IMPLICIT, workerPool })).toMatchObject({ algorithm: 'portfolio', value: 3n });
  });
});

describe('where the portfolio runs out of memory', () => {
  const model = modelOf(`node x: 0..10^9, y: 0..10^9-1
arc x' = x + 1 capacity if y < 1000 then 5 else 2 + x * y mod 2
source x = 0
sink x = 10^9`);
  const options = { ...IMPLICIT, maxMemory: 4 };
  const free = 10n ** 9n - 1000n;
  const bounds = { status: 'limit', lowerBound: 5000n + 2n * free, upperBound: 5000n + 3n * free };

  test("the limit has the workers' bounds, which show on the way and can be saved", async () => {
    const news = await newsOf(tasksOf(maxFlow, model, options, 1)[0]);
    const workerPool = poolOf(1, ({ role }) => (isReducing(role) ? news : [{ kind: 'end', isFinished: true }]));
    const reports = [];
    const result = maxFlow(model, { ...options, workerPool, onProgress: (progress) => reports.push(progress) });
    expect(result).toMatchObject(bounds);
    expect(reports.at(-1)).toMatchObject({ upperBound: bounds.upperBound });
    expect(verifySolution(model, saveSolution(result))).toMatchObject({ verified: true });
  });

  test.each([
    ['cannot be started', () => ({ start: () => undefined })],
    ['has no room', () => ({ spareBytes: () => 0 })],
    ['outgrows the memory', (spare = [Infinity]) => ({ spareBytes: () => spare.pop() ?? -1 })],
  ])('the reductions fall back to the first thread if their worker %s', (_, changes) => {
    const workerPool = poolOf(1, () => [], changes());
    expect(maxFlow(model, { ...options, workerPool })).toMatchObject(bounds);
    expect(workerPool.running.size).toBe(0);
  });
});
