import fc from 'fast-check';

/** The names that a term may use, and the ready-made formulas. */
interface Names {
  readonly numbers: readonly string[];
  readonly formulas: readonly string[];
}

/** Makes each choice from a list of numbers. A smaller number is a simpler choice, so models shrink. */
class Writer {
  private next = 0;
  private quantifiers = 0;

  constructor(private readonly choices: readonly number[]) {}

  between(low: number, high: number): number {
    return low + ((this.choices[this.next++] ?? 0) % (high - low + 1));
  }

  pick<T>(...options: T[]): T {
    return options[this.between(0, options.length - 1)];
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === count;
  }

  number(names: Names, depth: number): string {
    const name = () => this.pick(...names.numbers);
    const inner = () => this.number(names, depth - 1);
    const small = () =>
      this.pick(
        name,
        () => `(${inner()} mod 4 - 1)`,
        () => `${this.between(0, 3)}`,
      )();
    if (depth <= 0) return this.oneIn(3) ? `(${this.between(-3, 5)})` : name();
    return this.pick(
      name,
      () => `(${inner()} ${this.pick('+', '-', '*')} ${inner()})`,
      () => `(${inner()} ${this.pick('&', '|', 'xor')} ${inner()})`,
      () => `(${inner()} ${this.pick('div', 'mod')} ${this.between(1, 5)})`,
      () => `(${inner()} ${this.pick('<<', '>>')} ${small()})`,
      () => `${this.pick('min', 'max')}(${inner()}, ${inner()})`,
      () => `${this.pick('abs', 'popcount')}(${inner()})`,
      () => `(-${inner()})`,
      () => `bit(${inner()}, ${small()})`,
      () => `(${inner()}^${this.between(0, 3)})`,
      () => `((${this.between(-2, 3)})^(${this.pick(...names.numbers.filter((name) => name !== 'last'))} - 1))`,
      () => `(if ${this.formula(names, depth - 1)} then ${inner()} else ${inner()})`,
    )();
  }

  formula(names: Names, depth: number): string {
    const inner = () => this.formula(names, depth - 1);
    const comparison = () =>
      `${this.number(names, depth)} ${this.pick('!=', '<=', '>=', '<', '>', '=')} ${this.number(names, depth - 1)}`;
    if (depth <= 0) return this.oneIn(6) ? this.pick('true', 'false', ...names.formulas) : comparison();
    return this.pick(
      comparison,
      comparison,
      () => `(${inner()} or ${inner()})`,
      () => `(${inner()} and ${inner()})`,
      () => `(not ${inner()})`,
      () => `(if ${inner()} then ${inner()} else ${inner()})`,
      () => {
        const [name, low] = [`k${this.quantifiers++}`, this.between(-2, 1)];
        const body = this.formula({ ...names, numbers: [name, name, ...names.numbers] }, depth - 1);
        return `(${this.pick('exists', 'forall')} ${name}: ${low}..${low + this.between(0, 3)}, ${body})`;
      },
    )();
  }

  natural(names: Names, bound: number): string {
    const number = () => this.number(names, 2);
    return this.pick(
      () => `${this.between(1, bound - 1)}`,
      () => `${number()} mod ${bound}`,
      () => `min(abs(${number()}), ${bound - 1})`,
    )();
  }

  capacity(names: Names): string {
    if (!this.oneIn(6)) return this.natural(names, 7);
    return this.oneIn(3) ? 'inf' : `if ${this.formula(names, 1)} then inf else ${this.natural(names, 7)}`;
  }

  move(field: string, names: Names): string {
    return this.pick(
      () => `${field}' = ${field} + 1`,
      () => `${field}' > ${field}`,
      () => `abs(${field}' - ${field}) = 1`,
      () => `${field} - ${field}' = ${this.between(-2, 1)}`,
      () => `(exists step: 0..1, ${field}' xor ${field} = 1 << step)`,
      () => `(-${field}' = ${this.number(names, 1)} or 1 + ${field}' = ${this.number(names, 1)})`,
      () => `${field}' = ${this.number(names, 2)}`,
    )();
  }

  model(timed: boolean): string {
    const fields = ['x', 'y', 'z'].slice(0, this.pick(1, 2, 2, 3));
    const low = this.between(-3, 2);
    const others = fields.slice(1).map((field) => {
      const first = this.between(-2, 1);
      return `, ${field}: ${first}..${first + this.between(0, 5 - fields.length)}`;
    });
    const plain = { numbers: fields, formulas: [] };
    const node = { numbers: [...fields, 'last'], formulas: ['special'] };
    const moment = { ...node, numbers: [...node.numbers, ...(timed ? ['time', 'time'] : [])] };
    const arc = { ...moment, numbers: [...moment.numbers, ...fields.map((field) => `${field}'`)] };
    const where = this.oneIn(3) ? ` where x = ${low} or ${this.formula(plain, 1)} or ${this.formula(plain, 1)}` : '';
    const lines = [
      `param last = ${low + this.between(1, fields.length === 1 ? 6 : 3)}`,
      `node x: ${low}..last${others.join('')}${where}`,
      `let special = ${this.formula(plain, 1)}`,
      `let weight = ${this.number(moment, 1)}`,
    ];
    // The first rule leads from the sources to the sinks, so that most models carry flow.
    const light = timed ? ` and time mod ${this.between(2, 4)} != ${this.between(0, 3)}` : '';
    lines.push(`arc x' = x + 1${light} capacity 1 + weight mod 3 transit ${this.between(0, 1)}`);
    for (let rules = this.between(1, 3); rules > 0; rules--) {
      const parts = fields.filter(() => !this.oneIn(3)).map((field) => this.move(field, arc));
      if (parts.length === 0 || this.oneIn(2)) parts.push(this.formula(arc, 2));
      const cost = this.oneIn(3) ? ` cost ${this.number(node, 1)}` : '';
      lines.push(
        `arc ${parts.join(' and ')}`,
        `  capacity ${this.capacity(arc)} transit ${this.natural(arc, 3)}${cost}`,
      );
    }
    lines.push(`source x = ${low}${this.oneIn(5) ? ' and special' : ''}`, 'sink x = last');
    if (this.oneIn(4)) lines.push(`sink x > ${low} and ${this.formula(node, 1)}`);
    lines.push(`horizon ${this.between(3, 9)}`);
    return `${lines.join('\n')}\n`;
  }
}

/** The text of a valid model with at most 36 nodes and a horizon. It depends on `time` exactly if `timed`. */
export function randomModel({ timed }: { timed: boolean }): fc.Arbitrary<string> {
  const choices = fc.array(fc.noBias(fc.nat(5039)), { minLength: 400, maxLength: 400 });
  return choices.map((list) => new Writer(list).model(timed));
}
