import { maxFlow } from '../../api/max-flow.js';
import { reportMaxFlow } from '../../report/max-flow.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { type QuestionFlags, questionOptions, questionsOf } from '../question-options.js';
import { budgetOptions, engineOptions, flowOptionsOf, orderingOption, type SolveFlags } from '../solve-options.js';

export const command: CommandDefinition<SolveFlags & QuestionFlags> = {
  summary: 'the maximum flow, and the cut that limits it',
  examples: [
    'examples/ferries.json',
    'examples/town.tntp --source 1 --sink 2 --json',
    'examples/ferries.json --flow-on island:pier --side-of pier',
  ],
  options: () => [
    ...problemOptions(),
    ...engineOptions(),
    orderingOption(),
    ...budgetOptions(),
    ...questionOptions('static'),
  ],
  run(invocation) {
    const problem = loadProblem(invocation, 'static');
    const questions = questionsOf(invocation.flags, problem, 'static');
    return reportMaxFlow(maxFlow(problem, flowOptionsOf(invocation, problem)), problem, questions);
  },
};
