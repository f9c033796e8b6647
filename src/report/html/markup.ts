/** HTML in which every value is text, unless it is itself `Markup`. */
import { printable } from '../layout.js';

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` leave nothing. */
type Content = Markup | string | number | false | undefined | readonly Content[];

/** Attributes must stand in double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((source, part, at) => source + sourceOf(values[at - 1]) + part));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  const lines = `${content}`.split('\n').map(printable);
  return lines.join('\n').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A name that fits in a picture. */
export function shortened(name: string, most = 24): string {
  const characters = [...printable(name)];
  return (characters.length > most ? [...characters.slice(0, most - 1), '…'] : characters).join('');
}
