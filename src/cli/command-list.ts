import type { CommandDefinition } from './command.js';

/** In the order of `--help`. A command's code is loaded only when it is called. */
export const COMMANDS: Readonly<Record<string, () => Promise<{ command: CommandDefinition }>>> = {
  'max-flow': () => import('./commands/max-flow.js'),
  'over-time': () => import('./commands/over-time.js'),
  'earliest-arrival': () => import('./commands/earliest-arrival.js'),
  snapshot: () => import('./commands/snapshot.js'),
  'lex-max': () => import('./commands/lex-max.js'),
  transship: () => import('./commands/transship.js'),
  quickest: () => import('./commands/quickest.js'),
  jobs: () => import('./commands/jobs.js'),
  'min-cost': () => import('./commands/min-cost.js'),
  feasible: () => import('./commands/feasible.js'),
  'lex-flow': () => import('./commands/lex-flow.js'),
  assign: () => import('./commands/assign.js'),
  tradeoff: () => import('./commands/tradeoff.js'),
  envelope: () => import('./commands/envelope.js'),
  info: () => import('./commands/info.js'),
  convert: () => import('./commands/convert.js'),
  verify: () => import('./commands/verify.js'),
  'cross-check': () => import('./commands/cross-check.js'),
  sweep: () => import('./commands/sweep.js'),
};
