import { transship } from '../../api/transship.js';
import { reportTransship } from '../../report/transshipment.js';
import type { CommandDefinition } from '../command.js';
import { loadProblem, problemOptions } from '../problem-options.js';
import { flowQuestionOptions, type QuestionFlags, questionsOf } from '../question-options.js';
import { budgetOptions, engineOptions, flowOptionsOf, orderingOption, type SolveFlags } from '../solve-options.js';
import { amountOption } from '../static-options.js';

export const command: CommandDefinition<SolveFlags & QuestionFlags & { readonly amount?: string }> = {
  summary: 'a schedule that meets the supplies within a horizon',
  examples: ['examples/relief.json', 'examples/relief.json --horizon 10^12'],
  options: () => [
    amountOption(),
    ...problemOptions(),
    ...engineOptions(),
    orderingOption(),
    ...budgetOptions(),
    ...flowQuestionOptions(),
  ],
  run(invocation) {
    const problem = loadProblem(invocation, 'over-time');
    const questions = questionsOf(invocation.flags, problem, 'over-time');
    const options = { ...flowOptionsOf(invocation, problem), amount: invocation.flags.amount };
    return reportTransship(transship(problem, options), problem, questions);
  },
};
