import type * as Plot from '@observablehq/plot';
import { max, min } from '../../problem/integers.js';
import { grouped } from '../numbers.js';
import { drawPlots } from '../plot.js';
import { Markup } from './markup.js';

/** Turns exact quantities of any size into the numbers of one axis. */
export interface Axis {
  readonly scale: Plot.ScaleOptions;
  at(units: bigint): number;
}

const PLAIN_DIGITS = 7;
const PRECISION = 10n ** 15n;
const FEW_TICKS = 5n;
const NAME_PIXELS = 7;

export async function chart(describe: (plot: typeof Plot) => Plot.PlotOptions): Promise<Markup> {
  const [svg] = await drawPlots((plot) => [
    { className: 'chart', width: 960, height: 320, marginLeft: 76, marginTop: 32, marginBottom: 44, ...describe(plot) },
  ]);
  // The page's policy allows only its own style sheet.
  return new Markup(svg.replace(/<style>[^<]*<\/style>/, ''));
}

/** An axis with room for `values`, which count in units of 1/`denominator`. */
export function axis(label: string, values: readonly bigint[], denominator = 1n): Axis {
  const most = values.reduce((size, value) => greatest([size, value, -value]), 0n) / denominator;
  const digits = `${most}`.length;
  const exponent = digits > PLAIN_DIGITS ? 3 * Math.floor((digits - 1) / 3) : 0;
  const unit = denominator * 10n ** BigInt(exponent);
  const whole = (tick: number): string => (Number.isInteger(tick) ? grouped(tick) : '');
  return {
    scale: {
      label: exponent > 0 ? `${label} (× 10^${exponent})` : label,
      ...(unit === 1n && { tickFormat: whole, ticks: most < FEW_TICKS ? Math.max(1, Number(most)) : undefined }),
    },
    at: (units) => Number((units * PRECISION) / unit) / Number(PRECISION),
  };
}

/** One band for each name, by its index, as shortened names may be equal. */
export function bands(names: readonly string[], rowPixels = 24): Plot.PlotOptions {
  return {
    height: 76 + rowPixels * names.length,
    marginLeft: 24 + NAME_PIXELS * Math.max(...names.map((name) => name.length)),
    y: { type: 'band', domain: [...names.keys()], tickFormat: (row: number) => names[row], label: null, tickSize: 0 },
  };
}

export function greatest(values: readonly bigint[]): bigint {
  return values.reduce(max);
}

export function least(values: readonly bigint[]): bigint {
  return values.reduce(min);
}

export function ascending(steps: Iterable<bigint>): bigint[] {
  return [...new Set(steps)].sort((a, b) => Number(a - b));
}
