/** The `p max` and `p min` files of the first DIMACS implementation challenge. */
import { InputError } from '../problem/errors.js';
import type { Arc, Network } from '../problem/network.js';
import { FieldScanner } from './field-scanner.js';
import type { Format } from './format.js';
import { numberedNodes } from './numbered-nodes.js';
import { describe } from './quantity.js';
import { denominatorsOf, inCommonUnits, type Units } from './units.js';

const [ARC, COMMENT, NODE, PROBLEM] = [...'acnp'].map((letter) => letter.charCodeAt(0));
const LOWER_CASE = 0x20;
const SHORTEST_ARC_LINE = 'a1 1 1'.length;

export const dimacs: Format = {
  name: 'dimacs',
  extensions: ['.max', '.min', '.dimacs', '.dmx'],
  signature: /^\s*c\s|^[ \t]*p[ \t]+[a-z]+[ \t]+\d/im,
  options: [],
  read(source, { file }) {
    const bytes = source.bytes();
    return inCommonUnits((units) => new DimacsReader(bytes, units, file).read());
  },
};

class DimacsReader {
  private readonly fields: FieldScanner;
  private nodes: readonly string[] = [];
  private arcs: Arc[] = [];
  private arcCount = 0;
  private readonly roles = new Map<number, string>();
  private readonly supplies = new Map<number, bigint>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly units: Units,
    private readonly file?: string,
  ) {
    this.fields = new FieldScanner(bytes, file);
  }

  read(): Network {
    const { fields, file } = this;
    if (this.nextLine() !== PROBLEM) fields.fail('expected a line such as "p max NODES ARCS" before all but comments');
    const place = { file, line: fields.line };
    const problem = fields.word('problem').toLowerCase();
    if (problem !== 'max' && problem !== 'min') fields.fail(`the problem ${describe(problem)} is neither max nor min`);
    this.nodes = numberedNodes(fields.count('number of nodes'), place);
    const declaredArcs = fields.count('number of arcs');
    fields.endLine();

    // Room is made once, but not for more arcs than the file can hold.
    this.arcs = new Array(Math.min(declaredArcs, Math.ceil(this.bytes.length / SHORTEST_ARC_LINE)));
    this.readLines(problem === 'min');
    if (this.arcCount !== declaredArcs) {
      throw new InputError(`this line announces ${declaredArcs} arcs, but the file has ${this.arcCount}`, place);
    }
    const nodesWith = (role: string): number[] =>
      [...this.roles.keys()].filter((node) => this.roles.get(node) === role);
    return {
      kind: 'network',
      nodes: this.nodes,
      arcs: this.arcs,
      sources: nodesWith('s'),
      sinks: nodesWith('t'),
      supplies: this.supplies,
      release: new Map(),
      deadline: new Map(),
      rate: new Map(),
      denominator: denominatorsOf(this.units),
    };
  }

  private readLines(hasCosts: boolean): void {
    for (let letter = this.nextLine(); letter >= 0; letter = this.nextLine()) {
      if (letter === ARC) this.readArc(hasCosts);
      else if (letter === NODE && hasCosts) this.readSupply();
      else if (letter === NODE) this.readTerminal();
      else this.fields.fail('after the p line, every line starts with a, n or c');
      this.fields.endLine();
    }
  }

  /** The letter of the next line that is no comment; -1 at the end. */
  private nextLine(): number {
    for (;;) {
      const letter = this.fields.startLine() | LOWER_CASE;
      if (letter !== COMMENT) return letter;
      this.fields.skipLine();
    }
  }

  private readArc(hasCosts: boolean): void {
    const { fields, units } = this;
    const tail = this.readNode('tail');
    const head = this.readNode('head');
    const lower = hasCosts ? fields.amount('lower bound', units.flow) : 0n;
    const unit = units.flow.denominator;
    const capacity = fields.amount('capacity', units.flow);
    const cost = hasCosts ? fields.amount('cost', units.cost) : 0n;
    if (capacity < 0n) fields.fail('the capacity is negative');
    if (hasCosts && lower < 0n) fields.fail('the lower bound is negative');
    // A decimal capacity may just have made the unit finer.
    if (hasCosts && lower * units.flow.denominator > capacity * unit)
      fields.fail('the lower bound is more than the capacity');
    this.arcs[this.arcCount++] = { tail, head, capacity, transit: 0n, cost, lower };
  }

  private readTerminal(): void {
    const node = this.readNode('node');
    const role = this.fields.word('role, s or t,').toLowerCase();
    if (role !== 's' && role !== 't') this.fields.fail(`a node is s or t, not ${describe(role)}`);
    if ((this.roles.get(node) ?? role) !== role) this.fields.fail(`node ${node + 1} is both a source and a sink`);
    this.roles.set(node, role);
  }

  private readSupply(): void {
    const node = this.readNode('node');
    if (this.supplies.has(node)) this.fields.fail(`node ${node + 1} has a supply already`);
    this.supplies.set(node, this.fields.amount('supply', this.units.flow));
  }

  private readNode(what: string): number {
    const number = this.fields.count(what);
    if (number < 1 || number > this.nodes.length) {
      this.fields.fail(`the ${what} ${number} is outside 1..${this.nodes.length}, the nodes of the p line`);
    }
    return number - 1;
  }
}
