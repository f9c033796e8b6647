/** What the public functions share when the explicit engine runs. */
import { InputError, LimitError } from '../problem/errors.js';
import type { Limit, Method, SolveOptions } from '../problem/results.js';

/** The algorithm that the options ask for, if any. */
export function requestedAlgorithm<Name extends string>(
  { engine = 'auto', algorithm }: SolveOptions,
  algorithms: Readonly<Record<Name, unknown>>,
): Name | undefined {
  if (engine !== 'auto' && engine !== 'explicit') throw new InputError(`there is no engine "${engine}"`);
  if (algorithm === undefined || Object.hasOwn(algorithms, algorithm)) return algorithm as Name | undefined;
  throw new InputError(`there is no algorithm "${algorithm}" here. Use one of ${Object.keys(algorithms).join(', ')}.`);
}

/** A budget that ran out is a result. Any other error is thrown on. */
export function limitResult(error: unknown, method: Method): Limit {
  if (!(error instanceof LimitError)) throw error;
  return { status: 'limit', ...method, resource: error.resource, message: error.message };
}
