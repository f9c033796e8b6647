import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { TRADEOFF_ALGORITHMS } from '../../../src/explicit/tradeoff/curve.js';
import { tradeoff } from '../../../src/index.js';
import { BRIDGE, projects } from '../../generators/projects.js';

const highs = await loadHighs();

/** From the definition: a start for each activity and the steps saved on each piece. Nothing if there is no plan. */
function leastCost({ activities }, deadline) {
  const saved = ({ id, crash }, sign) => crash.map((_, piece) => ` ${sign} ${id}_${piece}`).join('');
  const byId = new Map(activities.map((activity) => [activity.id, activity]));
  const before = (earlier, later) => `${later} - ${earlier.id}${saved(earlier, '+')} >= ${earlier.duration}`;
  const pieces = activities.flatMap(({ id, crash }) => crash.map((piece, at) => ({ ...piece, name: `${id}_${at}` })));
  const { Status, ObjectiveValue } = highs.solve(
    [
      `Minimize\n 0 finish${pieces.map(({ cost, name }) => ` + ${cost} ${name}`).join('')}`,
      `Subject To\nfinish <= ${deadline}`,
      ...activities.flatMap((own) => [before(own, 'finish'), ...own.after.map((id) => before(byId.get(id), own.id))]),
      'Bounds',
      ...pieces.map(({ steps, name }) => `${name} <= ${steps}`),
      'End',
    ].join('\n'),
  );
  return Status === 'Optimal' ? BigInt(Math.round(ObjectiveValue)) : undefined;
}

function pointsOf(curve) {
  const points = [curve[0]];
  for (const { duration, cost } of curve.slice(1)) {
    const from = points.at(-1);
    const slope = (cost - from.cost) / (from.duration - duration);
    for (let step = 1n; step <= from.duration - duration; step++) {
      points.push({ duration: from.duration - step, cost: from.cost + step * slope });
    }
  }
  return points;
}

test('the curve is that of the linear program, at every duration', () => {
  const met = { corners: 0, free: 0 };
  const agrees = fc.property(projects(), (project) => {
    const { curve } = tradeoff(project);
    for (const { duration, cost } of pointsOf(curve)) expect(leastCost(project, duration)).toBe(cost);
    expect(leastCost(project, curve.at(-1).duration - 1n)).toBeUndefined();
    if (curve.length > 4) met.corners++;
    if (curve[1]?.cost === 0n) met.free++;
  });
  fc.assert(agrees, { numRuns: 60 });
  expect(Math.min(met.corners, met.free)).toBeGreaterThan(2);
});

test('both algorithms find the same curve', () => {
  let corners = 0;
  const agrees = fc.property(projects(40), (project) => {
    const { curve } = tradeoff(project);
    expect(tradeoff(project, { algorithm: 'phillips-dessouky' }).curve).toEqual(curve);
    corners = Math.max(corners, curve.length);
  });
  fc.assert(agrees, { numRuns: 200 });
  expect(corners).toBeGreaterThan(10);
});

describe.each(Object.keys(TRADEOFF_ALGORITHMS))('%s', (algorithm) => {
  test('takes the best point for a deadline, a budget and a reward', () => {
    let betweenCorners = 0;
    const agrees = fc.property(projects(12), fc.noBias(fc.bigInt(0n, 25n)), (project, amount) => {
      const { curve } = tradeoff(project);
      const points = pointsOf(curve);
      const outlay = ({ duration, cost }) => cost + amount * duration;
      const best = {
        deadline: points.find(({ duration }) => duration <= amount) ?? { status: 'infeasible' },
        budget: points.findLast(({ cost }) => cost <= amount),
        reward: points.reduce((least, point) => (outlay(point) < outlay(least) ? point : least)),
      };
      for (const [kind, point] of Object.entries(best)) {
        expect(tradeoff(project, { algorithm, [kind]: amount })).toMatchObject({ ...point, curve });
      }
      if (!curve.some(({ duration }) => duration === best.budget.duration)) betweenCorners++;
    });
    fc.assert(agrees, { numRuns: 200 });
    expect(betweenCorners).toBeGreaterThan(20);
  });

  test('lengthens an activity again where that pays', () => {
    const middleAt = (deadline) => tradeoff(BRIDGE, { algorithm, deadline }).activities[1].duration;
    expect([9, 8, 7].map(middleAt)).toEqual([3n, 2n, 3n]);
  });

  test('is exact beyond 2^53', () => {
    const [dear, long] = [10n ** 20n + 1n, algorithm === 'all-min-cuts' ? 10n ** 17n + 1n : 1n];
    const scales = fc.property(projects(), (project) => {
      const activities = project.activities.map((activity) => ({
        ...activity,
        duration: BigInt(activity.duration) * long,
        crash: activity.crash.map(({ steps, cost }) => ({ steps: BigInt(steps) * long, cost: BigInt(cost) * dear })),
      }));
      expect(tradeoff({ activities }, { algorithm }).curve).toEqual(
        tradeoff(project).curve.map(({ duration, cost }) => ({ duration: duration * long, cost: cost * long * dear })),
      );
    });
    fc.assert(scales);
  });
});

test('a chain of 20,000 activities overflows no stack', () => {
  const activities = Array.from({ length: 20_000 }, (_, id) => ({
    id,
    duration: 2,
    minDuration: 1,
    crashCost: 1,
    after: id === 0 ? [] : [id - 1],
  }));
  expect(tradeoff({ activities }).curve.at(-1)).toEqual({ duration: 20_000n, cost: 20_000n });
});
