/** Observable Plot without a browser. The libraries are slow to load, so they are loaded on the first call. */
import type * as Plot from '@observablehq/plot';

/** The SVG of each plot that `describe` returns. */
export async function drawPlots(describe: (plot: typeof Plot) => readonly Plot.PlotOptions[]): Promise<string[]> {
  const [plot, { parseHTML }] = await Promise.all([import('@observablehq/plot'), import('linkedom')]);
  const { document } = parseHTML('<html></html>');
  return describe(plot).map((options) => plot.plot({ ...options, document }).outerHTML);
}
