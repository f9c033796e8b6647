/** Growth, fitted by least squares to the upper half of a curve, where lower-order terms matter least. */
import type { Points } from './chart.js';

const FEWEST_POINTS = 3;

/** The e of y = c · x^e. */
function exponentOf(points: Points): number {
  return slopeOf(points.map(([x, y]) => [Math.log(x), Math.log(y)]));
}

/** As in `n^1.02`; a dash for a curve that is too short. */
export function powerText(variable: string, points: Points): string {
  return points.length < FEWEST_POINTS ? '-' : `${variable}^${twoPlaces(exponentOf(points))}`;
}

/** The b of y = c · b^x, as in `2.00^n`. */
export function exponentialText(variable: string, points: Points): string {
  if (points.length < FEWEST_POINTS) return '-';
  return `${twoPlaces(Math.exp(slopeOf(points.map(([x, y]) => [x, Math.log(y)]))))}^${variable}`;
}

function slopeOf(all: Points): number {
  const points = all.slice((all.length - 1) >> 1);
  const meanOf = (term: (point: Points[number]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [meanX, meanY] = [meanOf(([x]) => x), meanOf(([, y]) => y)];
  return meanOf(([x, y]) => (x - meanX) * (y - meanY)) / meanOf(([x]) => (x - meanX) ** 2);
}

function twoPlaces(value: number): string {
  return value.toFixed(2).replace('-0.00', '0.00');
}
