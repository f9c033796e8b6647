/** The kinds of problem that a file may hold. */
import type { Circuit } from '../circuit/circuit.js';
import type { Model } from '../model/model.js';
import type { CostMatrix } from '../problem/assignment.js';
import { InputError } from '../problem/errors.js';
import type { Network } from '../problem/network.js';
import type { Plan } from '../problem/plan.js';
import type { Project } from '../problem/project.js';

/** A problem that has been read and checked. `kind` tells which. */
export type CheckedProblem = Network | Model | Circuit | CostMatrix | Project | Plan;
export type Kind = CheckedProblem['kind'];
export type OfKind<Wanted extends Kind> = Extract<CheckedProblem, { kind: Wanted }>;

const KINDS: Readonly<Record<Kind, { readonly noun: string; readonly commands: string }>> = {
  network: { noun: 'a network', commands: 'max-flow, min-cost or over-time' },
  model: { noun: 'a model', commands: 'max-flow, min-cost or over-time' },
  circuit: { noun: 'a circuit', commands: 'max-flow or over-time' },
  assignment: { noun: 'a cost matrix', commands: 'assign' },
  project: { noun: 'a project', commands: 'tradeoff' },
  plan: { noun: 'a plan', commands: 'envelope' },
};

/** Documents, as users write them, have no `kind`. */
export function isChecked(input: unknown): input is CheckedProblem {
  if (typeof input !== 'object' || input === null || !('kind' in input)) return false;
  if (input.kind === 'network' || input.kind === 'assignment' || input.kind === 'project' || input.kind === 'plan')
    return 'denominator' in input;
  return typeof input.kind === 'string' && Object.hasOwn(KINDS, input.kind);
}

export function requireKind<Wanted extends Kind>(
  problem: CheckedProblem,
  wanted: readonly Wanted[],
  file?: string,
): OfKind<Wanted> {
  if (wanted.some((kind) => kind === problem.kind)) return problem as OfKind<Wanted>;
  const { noun, commands } = KINDS[problem.kind];
  const nouns = wanted.map((kind) => KINDS[kind].noun);
  const needed = [nouns.slice(0, -1).join(', '), nouns.at(-1)].filter(Boolean).join(' or ');
  throw new InputError(`expected ${needed}, but this is ${noun}. Solve it with ${commands}.`, { file });
}
