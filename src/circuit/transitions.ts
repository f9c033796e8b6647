/**
 * A circuit's transition relation as a conjunction of clusters, each of which ties some latches' y to their next values.
 * A product takes in one cluster after another, and quantifies a variable as soon as no later cluster reads it.
 */
import type { Bdd, Variables } from '../../bdd/index.js';
import type { Space } from '../problem/space.js';
import type { Circuit, Literal } from './circuit.js';

const CLUSTER_NODES = 2000;

export class Transitions {
  private readonly clusters: Bdd[];
  /** For each cluster, what may be quantified with it. */
  private readonly lastInputs: Variables[];
  private readonly lastInputsAndLatches: Variables[];

  /** `space` has a coordinate for each latch, and `inputs` a variable for each input. */
  constructor(
    circuit: Circuit,
    private readonly space: Space,
    inputs: Variables,
  ) {
    this.clusters = space.manager.scope(() => clustered(space, nextValues(circuit, space, inputs)));
    const lastReader = new Map(
      this.clusters.flatMap((cluster, index) => cluster.support().map((variable) => [variable, index] as const)),
    );
    const schedule = (variables: Variables): Variables[] =>
      this.clusters.map((_, index) =>
        Object.freeze(variables.filter((variable) => (lastReader.get(variable) ?? 0) === index)),
      );
    this.lastInputs = schedule(inputs);
    this.lastInputsAndLatches = schedule([...inputs, ...space.x]);
  }

  arcsFrom(tails: Bdd): Bdd {
    return this.product(tails, this.lastInputs);
  }

  successors(states: Bdd): Bdd {
    return this.product(states, this.lastInputsAndLatches).rename(this.space.renaming('y', 'x'));
  }

  private product(states: Bdd, schedule: readonly Variables[]): Bdd {
    const { clusters } = this;
    return this.space.manager.iterate({ index: 0, product: states }, ({ index, product }) =>
      index < clusters.length
        ? { index: index + 1, product: product.andExists(clusters[index], schedule[index]) }
        : undefined,
    ).product;
  }
}

/** A gate's OBDD is given up after its last reader. */
function nextValues({ gates, next }: Circuit, { manager, x }: Space, inputs: Variables): Bdd[] {
  const values = [manager.false, ...[...x, ...inputs].map((variable) => manager.variable(variable))];
  const readers = new Int32Array(values.length + gates.length);
  for (const literal of [...gates.flat(), ...next]) readers[literal >> 1]++;
  const functionOf = (literal: Literal): Bdd => (literal & 1 ? values[literal >> 1].not() : values[literal >> 1]);
  for (const [left, right] of gates) {
    values.push(manager.scope(() => functionOf(left).and(functionOf(right))));
    for (const signal of [left >> 1, right >> 1]) if (--readers[signal] === 0) values[signal].dispose();
  }
  return next.map(functionOf);
}

function clustered({ manager, y }: Space, next: readonly Bdd[]): Bdd[] {
  const clusters = [manager.true];
  for (const latch of [...y.keys()].sort((a, b) => y[b] - y[a])) {
    const tie = manager.variable(y[latch]).iff(next[latch]);
    const last = clusters[clusters.length - 1];
    const joined = tie.size() <= CLUSTER_NODES && last.size() <= CLUSTER_NODES ? last.and(tie) : undefined;
    if (joined && joined.size() <= CLUSTER_NODES) clusters[clusters.length - 1] = joined;
    else clusters.push(tie);
  }
  return clusters;
}
