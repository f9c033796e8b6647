import { transship } from '../../api/transship.js';
import { reportTransship } from '../../report/transshipment.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { budgetOptions, engineOptions, flowOptionsOf, type SolveFlags } from '../solve-options.js';
import { amountOption } from '../static-options.js';

export const command: CommandDefinition<SolveFlags & { readonly amount?: string }> = {
  summary: 'a schedule that meets the supplies within a horizon',
  examples: ['examples/relief.json', 'examples/relief.json --horizon 10^12'],
  options: () => [amountOption(), ...problemOptions(), ...engineOptions(), ...budgetOptions()],
  run(invocation) {
    const problem = loadProblem(invocation, 'over-time');
    const options = { ...flowOptionsOf(invocation, problem), amount: invocation.flags.amount };
    return reportTransship(transship(problem, options), problem);
  },
};
