import { TRANSSHIPMENT_ALGORITHMS } from '../explicit/transshipment/algorithms.js';
import { Budget } from '../problem/budget.js';
import { InputError } from '../problem/errors.js';
import { machinesOfModel, poseJobs } from '../problem/jobs.js';
import type { Transshipment } from '../problem/transshipment.js';
import type { JobPlan, JobsResult, Quickest } from '../problem/transshipment-results.js';
import { quickestExplicitly, type TransshipmentJob } from './explicit-transshipment.js';
import { requestedMethod } from './method.js';
import { type FlowOptions, type NetworkProblem, type Problem, settleProblem } from './problem.js';

/**
 * The fewest steps in which networked machines can run all their unit jobs, verified. The option `horizon` ends the
 * search at that step. Bad input throws an `InputError`.
 */
export function jobs(input: Problem, options: FlowOptions = {}): JobsResult {
  const budget = new Budget(options);
  const problem = settleProblem(input, options, 'over-time');
  const pose = jobsOf(problem);
  const { algorithm } = requestedMethod(options, { explicit: TRANSSHIPMENT_ALGORITHMS });
  const latest = options.horizon === undefined ? undefined : problem.horizon;
  return quickestExplicitly({ problem, pose, algorithm, budget }, latest, planOf);
}

function jobsOf(problem: NetworkProblem): TransshipmentJob['pose'] {
  if (problem.kind === 'model') {
    if (problem.supplies.length === 0) throw new InputError('the model has no jobs. Give them in a supply line.');
    return (network) => poseJobs(network, machinesOfModel(network));
  }
  const machines = problem.kind === 'network' && problem.machines;
  if (machines) return (network) => poseJobs(network, machines);
  throw new InputError(
    `the ${problem.kind} has no machines. JSON names them as in "machines": {"a": {"jobs": 7, "speed": 1}}.`,
  );
}

function planOf(result: Quickest, { network: { nodes, arcs } }: Transshipment): JobPlan {
  const { schedule = [], amount, horizon } = result;
  const isRunning = (arc: number): boolean => arcs[arc].head === nodes.length - 1;
  return {
    ...result,
    makespan: amount === 0n ? 0n : horizon + 1n,
    schedule: schedule.filter(({ arc }) => !isRunning(arc)),
    executed: schedule.flatMap(({ arc, ...use }) =>
      isRunning(arc) ? [{ machine: nodes[arcs[arc].tail], ...use }] : [],
    ),
  };
}
