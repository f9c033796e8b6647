/** A slip in a name is legal, as it makes a new node, but changes the answer. These warnings point to likely ones. */
import type { Network } from '../problem/network.js';
import { didYouMean } from '../problem/suggest.js';
import { describe } from './quantity.js';

const MAX_WARNINGS = 5;

export function suspicionsAbout(network: Network): string[] {
  const warnings: string[] = [];
  for (const suspicions of [lookAlikes(network.nodes), strayTerminals(network)]) {
    for (const warning of suspicions) if (warnings.push(warning) === MAX_WARNINGS) return warnings;
  }
  return warnings;
}

function* lookAlikes(nodes: readonly string[]): Generator<string> {
  const spellings = new Map<string, string>();
  const pair = (first: string, second: string): string =>
    `${describe(first)} and ${describe(second)} look alike, but are two nodes`;
  for (const name of nodes) {
    if (name.trim() === '') yield `the name ${describe(name)} is blank`;
    const plain = name.normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ').replace(/\.$/, '');
    if (plain === name) continue;
    const earlier = spellings.get(plain);
    if (earlier === undefined) spellings.set(plain, name);
    else yield pair(earlier, name);
  }
  for (const name of nodes) {
    const other = spellings.get(name);
    if (other !== undefined) yield pair(name, other);
  }
}

function* strayTerminals({
  nodes,
  arcs,
  sources,
  sinks,
  supplies,
  release,
  deadline,
  rate,
  machines,
}: Network): Generator<string> {
  const isTouched = new Uint8Array(nodes.length);
  for (const { tail, head } of arcs) isTouched[tail] = isTouched[head] = 1;
  const terminals = new Set([...sources, ...sinks, ...supplies.keys()]);
  for (const terminal of terminals) {
    if (isTouched[terminal]) continue;
    const hint = didYouMean(
      nodes[terminal],
      nodes.filter((_, node) => isTouched[node]),
    );
    yield `no arc touches the terminal ${describe(nodes[terminal])}. ${hint}`.trimEnd();
  }
  for (const machine of machines?.keys() ?? []) terminals.add(machine);
  // A file without terminals gets them from options.
  if (terminals.size === 0) return;
  for (const [key, limits] of Object.entries({ release, deadline, rate })) {
    for (const node of limits.keys()) {
      if (!terminals.has(node))
        yield `${key} restricts only terminals, and ${describe(nodes[node])} is not one in this file`;
    }
  }
}
