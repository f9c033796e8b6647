import type { Limit } from '../../problem/results.js';
import { readable } from '../numbers.js';
import { axis, chart } from './chart.js';
import { figure } from './figure.js';
import type { Markup } from './markup.js';

/** Where the answer lies, if a run that met its limit has bounded it on both sides. */
export async function boundsFigure({
  lowerBound,
  upperBound,
  bounded,
  denominator,
}: Limit): Promise<Markup | undefined> {
  if (lowerBound === undefined || upperBound === undefined) return undefined;
  const x = axis(bounded ?? 'flow', [upperBound], denominator);
  const [low, high] = [x.at(lowerBound), x.at(upperBound)];
  return figure({
    title: 'What is known',
    legend: {
      full: `at least ${readable(lowerBound, denominator)}`,
      band: `at most ${readable(upperBound, denominator)}`,
    },
    body: await chart((plot) => ({
      height: 90,
      marginLeft: 20,
      marginTop: 8,
      x: x.scale,
      y: { axis: null },
      marks: [plot.barX([high], { className: 'band' }), plot.barX([low], { className: 'full' })],
    })),
  });
}
