/** `--html`: the result as a page. What draws it is loaded only when it is asked for. */

import { resolve } from 'node:path';
import { Option } from 'commander';
import { InputError } from '../problem/errors.js';
import { QUESTION_KEYS } from '../problem/proof.js';
import type { Report } from '../report/report.js';
import type { Invocation } from './command.js';

export interface HtmlFlags {
  readonly html?: string;
}

export function htmlOptions(command: string): Option[] {
  if (!Object.hasOwn(QUESTION_KEYS, command)) return [];
  return [new Option('--html <file>', 'write a page with pictures of the result')];
}

export function checkHtmlFlags(file: string, { html }: HtmlFlags): void {
  if (html === undefined) return;
  if (html === '' || html.startsWith('-')) throw new InputError('--html needs the name of a file, such as flow.html');
  if (resolve(html) === resolve(file)) throw new InputError('--html would overwrite the problem. Name another file.');
}

export async function writePage(
  command: string,
  { file, flags, io }: Pick<Invocation<HtmlFlags>, 'file' | 'flags' | 'io'>,
  report: Report,
  result?: object,
): Promise<void> {
  if (flags.html === undefined) return;
  const { pageOf } = await import('../report/html/page.js');
  io.writeFile(flags.html, await pageOf(command, file, report, result));
}
