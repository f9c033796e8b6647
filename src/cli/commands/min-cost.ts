import { Option } from 'commander';
import { minCost } from '../../api/min-cost.js';
import { reportMinCost } from '../../report/min-cost.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { budgetOptions, engineOptions, flowOptionsOf, type SolveFlags } from '../solve-options.js';

export const command: CommandDefinition<SolveFlags & { readonly amount?: string }> = {
  summary: 'the cheapest flow that meets the supplies, or sends an amount',
  examples: ['examples/depots.json', 'examples/depots.json --source north --sink mill --amount 12.5'],
  options: () => [
    new Option('--amount <K>', 'send exactly this much from the sources to the sinks').helpGroup('Problem:'),
    ...problemOptions(),
    ...engineOptions(),
    ...budgetOptions(),
  ],
  run(invocation) {
    const problem = loadProblem(invocation, 'static');
    const options = { ...flowOptionsOf(invocation, problem), amount: invocation.flags.amount };
    return reportMinCost(minCost(problem, options), problem.kind);
  },
};
