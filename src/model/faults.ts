/** Input errors that show only once a model's rules are evaluated. Expansion and encoding word them alike. */
import { InputError } from '../problem/errors.js';
import type { ArcRule, Model, NodeRule } from './model.js';
import { nodeName } from './names.js';

/** One arc of a rule, by the fields of its ends. `time` matters only if the rule is timed. */
export interface ArcWitness {
  readonly tail: readonly bigint[];
  readonly head: readonly bigint[];
  readonly time?: bigint;
}

export function sourceIsSink(model: Model, node: readonly bigint[], sink?: NodeRule): InputError {
  return new InputError(`node ${nodeName(node)} is both a source and a sink`, sink?.place ?? { file: model.file });
}

export function negativeOnArc(
  rule: ArcRule,
  quantity: 'capacity' | 'transit',
  value: bigint,
  { tail, head, time }: ArcWitness,
): InputError {
  const what = quantity === 'transit' ? 'transit time' : quantity;
  const step = rule.timed && time !== undefined ? ` at step ${time}` : '';
  const arc = `the arc from ${nodeName(tail)} to ${nodeName(head)}`;
  return new InputError(`${arc} has the negative ${what} ${value}${step}`, rule.place);
}

export function needsHorizon(rule: ArcRule): InputError {
  const reason = 'this rule depends on "time", so the model can only be solved over time, with a horizon';
  return new InputError(reason, rule.place);
}
