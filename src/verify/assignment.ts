/** Checks an assignment against prices that no other can beat, or a set of rows that has too few columns. */
import type { AssignmentCertificate, CostMatrix, Goal } from '../problem/assignment.js';
import { reject } from './listed.js';

export function verifyAssignment(matrix: CostMatrix, goal: Goal, certificate: AssignmentCertificate): void {
  if (certificate.status === 'infeasible') {
    checkHallViolator(matrix, certificate.rows, certificate.columns);
    return;
  }
  const { rows, columns, row, column, cost } = matrix;
  const { assignment, rowPrices, columnPrices } = certificate;
  if (assignment.length !== rows.length || rowPrices.length !== rows.length || columnPrices.length !== columns.length) {
    reject(`the lengths do not fit ${rows.length} rows and ${columns.length} columns`);
  }
  const isTaken = indexSet(assignment, columns, 'column');
  const isBetter = (first: bigint, second: bigint): boolean => (goal === 'maximize' ? first > second : first < second);
  columnPrices.forEach((price, index) => {
    if (isTaken[index] ? isBetter(0n, price) : price !== 0n) reject(`column ${index} must not have the price ${price}`);
  });

  const isPaired = new Uint8Array(rows.length);
  for (let pair = 0; pair < cost.length; pair++) {
    const price = rowPrices[row[pair]] + columnPrices[column[pair]];
    if (isBetter(cost[pair], price)) reject(`row ${row[pair]} with column ${column[pair]} beats their prices`);
    if (assignment[row[pair]] === column[pair] && cost[pair] === price) isPaired[row[pair]] = 1;
  }
  if (isPaired.includes(0)) reject(`row ${isPaired.indexOf(0)} may not have its column at their prices`);
  const total = assignment.reduce((sum, taken, index) => sum + rowPrices[index] + columnPrices[taken], 0n);
  if (total !== certificate.cost) reject(`the assignment costs ${total}, not ${certificate.cost}`);
}

function checkHallViolator(matrix: CostMatrix, rows: readonly number[], columns: readonly number[]): void {
  const [hasRow, hasColumn] = [indexSet(rows, matrix.rows, 'row'), indexSet(columns, matrix.columns, 'column')];
  if (columns.length >= rows.length) reject(`${columns.length} columns are enough for ${rows.length} rows`);
  matrix.row.forEach((row, pair) => {
    if (hasRow[row] && !hasColumn[matrix.column[pair]])
      reject(`row ${row} may also have column ${matrix.column[pair]}`);
  });
}

function indexSet(indexes: readonly number[], { length }: readonly string[], what: string): Uint8Array {
  const members = new Uint8Array(length);
  for (const index of indexes) {
    if (!Number.isInteger(index) || index < 0 || index >= length) reject(`there is no ${what} ${index}`);
    if (members[index]) reject(`${what} ${index} is listed twice`);
    members[index] = 1;
  }
  return members;
}
