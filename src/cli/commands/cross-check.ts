import { crossCheck } from '../../api/cross-check.js';
import { reportCrossCheck } from '../../report/cross-check.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { budgetOptions, flowOptionsOf, orderingOption, type SolveFlags } from '../solve-options.js';

export const command: CommandDefinition<SolveFlags> = {
  summary: 'solve with every engine and algorithm that applies, and compare',
  examples: ['examples/ferries.json', 'examples/town.tntp --source 1 --sink 2 --horizon 60 --timeout 10'],
  options: () => [...problemOptions(), orderingOption(), ...budgetOptions()],
  run(invocation) {
    const problem = loadProblem(invocation, invocation.flags.horizon === undefined ? 'static' : 'over-time');
    return reportCrossCheck(crossCheck(problem, flowOptionsOf(invocation, problem)));
  },
};
