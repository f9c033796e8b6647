import { expect, test } from 'vitest';
import { BddManager, writeDot } from '../../bdd/index.js';
import { bit, build, holdsInAnyOrder, ROWS, table } from './truth-tables.js';

/** Follows the drawing as a reader would. */
function valueIn(dot, row) {
  let value = true;
  for (let at = 'f0', style = 'solid'; at !== 'n1'; ) {
    const [, next, head] = dot.match(new RegExp(` ${at} -> (\\w+) \\[style=${style}, arrowhead=(\\w+)`));
    if (head === 'odot') value = !value;
    at = next;
    style = bit(row, Number(dot.match(new RegExp(`  ${at} \\[label="(\\w+)"`))[1])) ? 'solid' : 'dashed';
  }
  return value;
}

test("a drawing shows the function, the root's complement included", () => {
  holdsInAnyOrder(table, (manager, a) => {
    const f = build(manager, a);
    const [plain, complement] = [writeDot([f]), writeDot([f.not()])];
    expect(ROWS.map((row) => valueIn(plain, row))).toEqual(a);
    expect(ROWS.map((row) => !valueIn(complement, row))).toEqual(a);
  });
});

test('names stay text', () => {
  const manager = new BddManager();
  const dot = writeDot([manager.variable(manager.declare(['a"];\\N'])[0])], ['x\n&lt;']);
  expect(dot).toContain('[label="a\\"];\\\\N"]');
  expect(dot).toContain('label="x &amp;lt;"');
});
