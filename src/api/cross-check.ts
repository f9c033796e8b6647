/** Solves a problem in every way that applies, and compares the answers. */

import { type CostDocument, isCostDocument, readCostDocument } from '../formats/cost-document.js';
import { isChecked } from '../formats/kinds.js';
import type { PlanDocument } from '../formats/plan-document.js';
import { isProjectDocument, type ProjectDocument, readProjectDocument } from '../formats/project-document.js';
import { InputError, VerificationError } from '../problem/errors.js';
import type { CrossCheck, CrossCheckRun } from '../problem/results.js';
import { arrivalContest } from './contests/arrivals.js';
import type { Contest, Contestant } from './contests/contest.js';
import { envelopeContest } from './contests/envelopes.js';
import { flowContest } from './contests/flows.js';
import { projectContest } from './contests/projects.js';
import { assignmentContest, demandContest, lexFlowContest } from './contests/static.js';
import { transshipmentContest } from './contests/transshipments.js';
import type { DemandOptions } from './demands.js';
import { denominatorKey } from './denominator.js';
import { isPlan, settlePlan } from './plan.js';
import { type Problem, requireTerminals, settleProblem } from './problem.js';

export type CrossCheckOptions = Omit<DemandOptions, 'engine' | 'algorithm'>;

const CONTESTS: readonly Contest[] = [flowContest, arrivalContest, demandContest, lexFlowContest, transshipmentContest];

/** A baseline may need years where the default needs a second. */
const SECONDS_PER_RUN = 10;

/** The budgets hold for each run on its own; `timeout` defaults to 10 seconds. */
export function crossCheck(
  input: Problem | CostDocument | ProjectDocument | PlanDocument,
  options: CrossCheckOptions = {},
): CrossCheck {
  if (isPlan(input)) return runAll(envelopeContest(settlePlan(input, options)), options);
  if (isCostDocument(input)) return crossCheck(readCostDocument(input), options);
  if (isChecked(input) && input.kind === 'assignment') return runAll(assignmentContest(input), options);
  if (isChecked(input) && input.kind === 'project') {
    return runAll(projectContest(input, { ...options, timeout: options.timeout ?? SECONDS_PER_RUN }), options);
  }
  if (isProjectDocument(input)) return crossCheck(readProjectDocument(input), options);
  const problem = settleProblem(input, options, 'over-time');
  const contestants = CONTESTS.flatMap((contest) => contest(input, problem, options));
  if (contestants.length === 0) requireTerminals(problem);
  const denominator = problem.kind === 'network' ? problem.denominator.flow : 1n;
  return { ...runAll(contestants, options), ...denominatorKey(denominator) };
}

function runAll(contestants: readonly Contestant[], options: CrossCheckOptions): CrossCheck {
  const runs: CrossCheckRun[] = [];
  let refusal: InputError | undefined;
  for (const contestant of contestants) {
    try {
      runs.push(run(contestant, { ...options, timeout: options.timeout ?? SECONDS_PER_RUN }));
    } catch (error) {
      // An algorithm refuses what it does not apply to. Bad input is what all of them refuse.
      if (!(error instanceof InputError) || error.place.line !== undefined) throw error;
      refusal ??= error;
    }
  }
  if (runs.length === 0) throw refusal;
  return { ...compare(runs), runs };
}

function run({ solve, ...method }: Contestant, options: DemandOptions): CrossCheckRun {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    const { status, value, denominator, verified = false, message } = solve(options);
    return { ...method, status, value, denominator, verified, seconds: seconds(), message };
  } catch (error) {
    if (!(error instanceof VerificationError)) throw error;
    return { ...method, status: 'rejected', verified: false, seconds: seconds(), message: error.message };
  }
}

export function compare(runs: readonly CrossCheckRun[]): Pick<CrossCheck, 'agree' | 'compared'> {
  const finished = runs.filter(({ status }) => status !== 'limit');
  const peersOf = (one: CrossCheckRun): CrossCheckRun[] => finished.filter(({ command }) => command === one.command);
  return {
    agree: finished.every(
      (one) =>
        one.status !== 'rejected' &&
        peersOf(one).every(({ status, value }) => status === one.status && value === one.value),
    ),
    compared: finished.filter((one) => peersOf(one).length > 1).length,
  };
}
