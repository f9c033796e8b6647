import fc from 'fast-check';

const small = (min, max) => fc.noBias(fc.integer({ min, max }));

/**
 * Constraints are drawn around one hidden schedule, so most plans are consistent. Play of 0 on both sides ties events
 * rigidly, or to the origin fixes them. `skew` may break a constraint.
 */
export function plans({ events: most, horizon: longest, skew = 0 }) {
  return fc.tuple(small(1, most), small(0, longest)).chain(([count, horizon]) => {
    const event = fc.record({ time: small(0, horizon), allocation: small(-4, 4) });
    const play = fc.noBias(fc.constantFrom(0, 0, 1, 2, horizon >> 1, undefined, undefined));
    const link = fc.tuple(small(0, count), small(0, count), play, play, small(-skew, skew));
    return fc
      .tuple(
        fc.array(event, { minLength: count, maxLength: count }),
        fc.array(link, { maxLength: count + (count >> 1), size: 'max' }),
      )
      .map(([events, links]) => {
        const times = [0, ...events.map(({ time }) => time)];
        const id = (index) => (index === 0 ? 'origin' : `e${index}`);
        return {
          horizon,
          events: events.map(({ allocation }, index) => ({ id: id(index + 1), allocation })),
          constraints: links.map(([from, to, below, above, shift]) => ({
            from: id(from),
            to: id(to),
            ...(below !== undefined && { min: times[to] - times[from] + shift - below }),
            ...(above !== undefined && { max: times[to] - times[from] + shift + above }),
          })),
        };
      });
  });
}

/** Every schedule, as times by id. */
export function allSchedules({ horizon, events, constraints }) {
  const meets = (times) =>
    constraints.every(({ from, to, min, max }) => !(times[to] - times[from] < min || times[to] - times[from] > max));
  const steps = Array.from({ length: horizon + 1 }, (_, step) => step);
  return events.reduce(
    (partial, { id }) => partial.flatMap((times) => steps.map((step) => ({ ...times, [id]: step })).filter(meets)),
    [{ origin: 0 }].filter(meets),
  );
}

export function levelOf({ events }, times, step) {
  return events.reduce((sum, { id, allocation }) => (times[id] <= step ? sum + allocation : sum), 0);
}
