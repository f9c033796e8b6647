import { info } from '../../api/info.js';
import { reportInfo } from '../../report/info.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { budgetOptions, flowOptionsOf, orderingOption, type SolveFlags } from '../solve-options.js';

export const command: CommandDefinition<SolveFlags> = {
  summary: 'the sizes of a problem, without solving it',
  examples: ['examples/town.tntp --horizon 2^30'],
  options: () => [...problemOptions(), orderingOption(), ...budgetOptions()],
  run(invocation) {
    const problem = loadProblem(invocation, 'static');
    return reportInfo(info(problem, flowOptionsOf(invocation, problem)));
  },
};
