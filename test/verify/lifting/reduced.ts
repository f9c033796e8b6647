/** The small networks of a model's text, as the checker builds them. */
import { BddManager } from '../../../bdd/index.js';
import { encodeReducible } from '../../../src/api/input/reducible.js';
import { reduceShipment } from '../../../src/api/input/shipment.js';
import { Budget } from '../../../src/problem/budget.js';
import { Grid } from '../../../src/verify/lifting/boxes/grid.js';
import { Lattice } from '../../../src/verify/lifting/boxes/lattice.js';
import { holdsArc, pointsOf } from '../../../src/verify/lifting/boxes/members.js';
import { modelOf } from '../../model-text.js';

export const budget = new Budget();
export const PLAIN = { folds: [], splits: [] };
export const fold = (start, period, copies) => ({ folds: [{ start, period, copies }] });

/** Without `encodedTo`, the flow is static. */
export function encoded(text, encodedTo = undefined) {
  const model = modelOf(text);
  const supplies = model.supplies.length > 0 ? reduceShipment({ model, budget }).supplies : undefined;
  return { model, supplies, ...encodeReducible(new BddManager(), { model, supplies }, { encodedTo }, budget) };
}

export function latticeOf(text, encodedTo = undefined) {
  return new Lattice(encoded(text, encodedTo).network, encodedTo === undefined);
}

/** `steps` may leave out whatever is plain. */
export function gridOf(lattice, ...steps) {
  const axes = lattice.axes.map((_, axis) => ({ ...PLAIN, ...steps[axis] }));
  return new Grid(lattice, axes, budget).complete();
}

export function arcsOf(grid, bundle) {
  const [tails, heads] = [bundle.tail, bundle.head].map(({ runs }) => [...pointsOf(runs)]);
  return tails.flatMap((tail) => heads.map((head) => ({ tail, head }))).filter((arc) => holdsArc(grid, bundle, arc));
}
