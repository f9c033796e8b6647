/** The time-cost curve of a project, and a Gantt chart of its plan. */
import type { Corner, MissedDeadline, Project, Tradeoff } from '../../problem/project.js';
import { counted, grouped } from '../numbers.js';
import { axis, bands, chart } from './chart.js';
import { figure } from './figure.js';
import { type Markup, shortened } from './markup.js';

const MOST_BARS = 80;
const MOST_DOTS = 200;
const MOST_LABELS = 10;

export async function tradeoffFigures(project: Project, result: Tradeoff | MissedDeadline): Promise<Markup[]> {
  const curve = await curveFigure(result);
  if (project.activities.length === 0) return [curve];
  return [curve, await (result.status === 'optimal' ? planFigure(project, result) : overrunFigure(project, result))];
}

async function curveFigure(result: Tradeoff | MissedDeadline): Promise<Markup> {
  const { curve, denominator } = result;
  const [normal, shortest] = [curve[0], curve[curve.length - 1]];
  const [x, y] = [axis('duration', [normal.duration]), axis('cost', [shortest.cost], denominator)];
  const at = { x: ({ duration }: Corner) => x.at(duration), y: ({ cost }: Corner) => y.at(cost) };
  const title = ({ duration, cost }: Corner): string =>
    `${counted(duration, 'step')} for ${grouped(cost, denominator)}`;
  const chosen = result.status === 'optimal' ? [result] : [];
  const text = ({ cost }: Corner): string => grouped(cost, denominator);
  return figure({
    title: 'Time-cost curve',
    caption: `The least cost of finishing within each duration: from ${title(normal)} to ${title(shortest)}.`,
    legend: { chosen: chosen.length > 0 && `the plan below: ${title(chosen[0])}` },
    body: await chart((plot) => ({
      x: { ...x.scale, inset: 30 },
      y: { ...y.scale, grid: true, nice: true, insetTop: 12 },
      marks: [
        plot.ruleY([0]),
        plot.line(curve, { ...at, strokeWidth: 2.5, className: 'full' }),
        plot.dot(curve.length <= MOST_DOTS ? curve : [], { ...at, title, fill: 'currentColor', className: 'full' }),
        plot.text(curve.length <= MOST_LABELS ? curve : [], { ...at, text, dx: 8, dy: -13, textAnchor: 'start' }),
        plot.dot(chosen, { ...at, title, r: 7, strokeWidth: 3, className: 'chosen' }),
      ],
    })),
  });
}

interface Bar {
  readonly id: string;
  readonly start: bigint;
  readonly duration: bigint;
  readonly slack: bigint;
  readonly note: string;
}

function planFigure(project: Project, { activities, duration, denominator }: Tradeoff): Promise<Markup> {
  const bars = activities.map((activity, index) => {
    const saved = project.activities[index].duration - activity.duration;
    return { ...activity, note: saved > 0n ? `−${grouped(saved)} for ${grouped(activity.cost, denominator)}` : '' };
  });
  const shown = bars.sort((a, b) => Number(a.slack - b.slack)).slice(0, MOST_BARS);
  const part =
    bars.length > MOST_BARS ? ` These are the ${MOST_BARS} of ${grouped(bars.length)} with the least slack.` : '';
  const notes = shown.some(({ note }) => note) ? ' Notes give the steps saved, and their cost.' : '';
  return gantt('Plan', `Every activity at its earliest start.${notes}${part}`, shown, duration);
}

function overrunFigure({ activities }: Project, { path }: MissedDeadline): Promise<Markup> {
  const shortest = new Map(
    activities.map(({ id, duration, crash }) => [id, crash.reduce((rest, { steps }) => rest - steps, duration)]),
  );
  let end = 0n;
  const bars = path.map((id) => {
    const duration = shortest.get(id) ?? 0n;
    end += duration;
    return { id, start: end - duration, duration, slack: 0n, note: '' };
  });
  const part = bars.length > MOST_BARS ? ` These are the first ${MOST_BARS}.` : '';
  const caption = `These activities follow each other, and take ${counted(end, 'step')} at their shortest.${part}`;
  return gantt('Why the deadline is missed', caption, bars.slice(0, MOST_BARS), end);
}

async function gantt(title: string, caption: string, unsorted: readonly Bar[], duration: bigint): Promise<Markup> {
  const bars = unsorted.toSorted((a, b) => Number(a.start - b.start)).map((bar, row) => ({ ...bar, row }));
  const x = axis('step', [duration]);
  const end = (bar: Bar): number => x.at(bar.start + bar.duration);
  const latest = (bar: Bar): number => x.at(bar.start + bar.duration + bar.slack);
  const about = (bar: Bar): string =>
    `start ${grouped(bar.start)}, duration ${grouped(bar.duration)}, slack ${grouped(bar.slack)}`;
  const span = { x1: (bar: Bar) => x.at(bar.start), x2: end, y: 'row', title: about, inset: 1, rx: 3 };
  const [critical, loose] = [true, false].map((wanted) => bars.filter(({ slack }) => (slack === 0n) === wanted));
  const milestones = bars.filter((bar) => bar.duration === 0n);
  return figure({
    title,
    caption,
    legend: {
      cut: 'critical: a delay here delays the project',
      used: loose.length > 0 && 'not critical',
      idle: loose.length > 0 && 'slack',
    },
    body: await chart((plot) => ({
      ...bands(bars.map(({ id }) => shortened(id))),
      marginTop: 8,
      marginRight: 120,
      x: { ...x.scale, grid: true, domain: [0, x.at(duration) || 1] },
      marks: [
        plot.ruleY(loose, { x1: end, x2: latest, y: 'row', strokeWidth: 3, className: 'idle' }),
        plot.barX(loose, { ...span, className: 'used' }),
        plot.barX(critical, { ...span, className: 'cut' }),
        plot.dot(milestones, { x: end, y: 'row', symbol: 'diamond', fill: 'currentColor', title: about }),
        plot.text(bars, { x: latest, y: 'row', text: 'note', textAnchor: 'start', dx: 6 }),
      ],
    })),
  });
}
