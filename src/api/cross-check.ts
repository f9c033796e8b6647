/** Solves a problem in every way that applies, and compares the answers. */
import { InputError, VerificationError } from '../problem/errors.js';
import type { CrossCheck, CrossCheckRun } from '../problem/results.js';
import { arrivalContest } from './contests/arrivals.js';
import type { Contest, Contestant } from './contests/contest.js';
import { flowContest } from './contests/flows.js';
import { type FlowOptions, type Problem, requireTerminals, settleProblem } from './problem.js';

export type CrossCheckOptions = Omit<FlowOptions, 'engine' | 'algorithm'>;

const CONTESTS: readonly Contest[] = [flowContest, arrivalContest];

/** A baseline may need years where the default needs a second. */
const SECONDS_PER_RUN = 10;

/** The budgets hold for each run on its own; `timeout` defaults to 10 seconds. */
export function crossCheck(input: Problem, options: CrossCheckOptions = {}): CrossCheck {
  const problem = settleProblem(input, options, 'over-time');
  const runs: CrossCheckRun[] = [];
  let refusal: InputError | undefined;
  for (const contestant of CONTESTS.flatMap((contest) => contest(input, problem))) {
    try {
      runs.push(run(contestant, { ...options, timeout: options.timeout ?? SECONDS_PER_RUN }));
    } catch (error) {
      // An algorithm refuses what it does not apply to. Bad input is what all of them refuse.
      if (!(error instanceof InputError) || error.place.line !== undefined) throw error;
      refusal ??= error;
    }
  }
  if (runs.length === 0) {
    if (refusal === undefined) requireTerminals(problem);
    throw refusal;
  }
  const denominator = problem.kind === 'network' ? problem.denominator.flow : 1n;
  return { ...compare(runs), ...(denominator !== 1n && { denominator }), runs };
}

function run({ solve, ...method }: Contestant, options: FlowOptions): CrossCheckRun {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    const { status, value, verified = false, message } = solve(options);
    return { ...method, status, value, verified, seconds: seconds(), message };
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
