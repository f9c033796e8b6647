import type { CheckedProblem } from '../../formats/kinds.js';
import type { SavedSolution } from '../../formats/solution/file.js';
import type { Budget } from '../../problem/budget.js';
import { reject } from '../../verify/listed.js';

/** A saved solution before its checker. Only `problem` can be trusted. */
export interface Case extends SavedSolution {
  readonly problem: CheckedProblem;
  readonly budget: Budget;
}

export function wrongKind({ command, certificate }: Case): never {
  return reject(`a certificate of the kind "${certificate.kind}" does not answer ${command}`);
}
