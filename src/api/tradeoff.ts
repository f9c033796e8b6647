import { criticalPath, shortestDurations } from '../explicit/tradeoff/critical-path.js';
import { CurveTracer, TRADEOFF_ALGORITHMS } from '../explicit/tradeoff/curve.js';
import { type CheckedProblem, isChecked, requireKind } from '../formats/kinds.js';
import { type ProjectDocument, readDuration, readProjectDocument } from '../formats/project-document.js';
import { type Quantity, readFraction } from '../formats/quantity.js';
import { Budget } from '../problem/budget.js';
import { InputError } from '../problem/errors.js';
import type { Aim, Project, TradeoffResult } from '../problem/project.js';
import type { SolveOptions } from '../problem/results.js';
import { verifyCurve, verifyOverrun, verifyPlan } from '../verify/tradeoff.js';
import { limitResult, requestedMethod } from './method.js';

/** At most one of the three may be given. Default: the plan with normal durations. */
export interface TradeoffOptions extends Omit<SolveOptions, 'ordering'> {
  /** The cheapest plan that takes at most so many steps. */
  readonly deadline?: Quantity;
  /** The shortest plan that costs at most so much. */
  readonly budget?: Quantity;
  /** The plan that gains most if each step saved earns so much; of several, the longest. */
  readonly reward?: Quantity;
}

const AIMS = ['deadline', 'budget', 'reward'] as const;

/** The least cost of every duration of a project, and one plan with its slacks, verified. Bad input throws an `InputError`. */
export function tradeoff(input: ProjectDocument | CheckedProblem, options: TradeoffOptions = {}): TradeoffResult {
  const budget = new Budget(options);
  const project = isChecked(input) ? requireKind(input, ['project']) : readProjectDocument(input);
  const aim = aimOf(project, options);
  const { algorithm = 'all-min-cuts' } = requestedMethod(options, { explicit: TRADEOFF_ALGORITHMS });
  const method = { engine: 'explicit', algorithm } as const;
  try {
    const tracer = new CurveTracer(project, algorithm, budget);
    const curve = verifyCurve(project, tracer.segments(aim));
    const { denominator } = project;
    const proven = { verified: true, ...method, curve, ...(denominator !== 1n && { denominator }) } as const;
    const plan = tracer.plan();
    if (aim?.kind === 'deadline' && plan.duration > aim.amount) {
      const path = criticalPath(project, shortestDurations(project));
      verifyOverrun(project, path, aim.amount);
      const message = `the shortest duration is ${curve[curve.length - 1].duration}, and the deadline is ${aim.amount}`;
      return { status: 'infeasible', ...proven, message, path: path.map((index) => project.activities[index].id) };
    }
    verifyPlan(project, curve, aim, plan);
    return { status: 'optimal', ...proven, ...plan };
  } catch (error) {
    return limitResult(error, method);
  }
}

function aimOf(project: Project, options: TradeoffOptions): Aim | undefined {
  const [kind, other] = AIMS.filter((name) => options[name] !== undefined);
  if (other) throw new InputError(`give a ${kind} or a ${other}, not both`);
  if (!kind) return undefined;
  if (kind === 'deadline') return { kind, amount: readDuration(options.deadline, 'the deadline') };
  const { numerator, denominator } = readFraction(options[kind], `the ${kind}`);
  if (numerator < 0n) throw new InputError(`the ${kind} ${options[kind]} is negative`);
  // Costs are whole in the project's units, so the same are at most a budget rounded down, or below a reward rounded up.
  const roundUp = kind === 'reward' ? denominator - 1n : 0n;
  return { kind, amount: (numerator * project.denominator + roundUp) / denominator };
}
