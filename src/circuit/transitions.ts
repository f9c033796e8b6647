/**
 * A circuit's transition relation, as the product of clusters that each tie some latches' y to their next values.
 * The product takes in one cluster after another, and quantifies a variable as soon as no later cluster reads it.
 */
import type { Bdd, Variables } from '../../bdd/index.js';
import type { Space } from '../problem/space.js';
import type { Circuit, Literal } from './circuit.js';

const CLUSTER_NODES = 2000;

export class Transitions {
  /** `space` has a coordinate for each latch, and `inputs` a variable for each input. */
  constructor(
    private readonly circuit: Circuit,
    private readonly space: Space,
    private readonly inputs: Variables,
  ) {}

  arcsFrom(tails: Bdd): Bdd {
    return this.product(tails, this.inputs);
  }

  successors(states: Bdd): Bdd {
    const { space } = this;
    return this.product(states, [...this.inputs, ...space.x]).rename(space.renaming('y', 'x'));
  }

  private product(states: Bdd, quantified: Variables): Bdd {
    const { manager } = this.space;
    return manager.scope(() => {
      const clusters = manager.scope(() => clustered(this.space, this.nextValues(states)));
      const lastReader = new Map(
        clusters.flatMap((cluster, index) => cluster.support().map((variable) => [variable, index] as const)),
      );
      return manager.iterate({ index: 0, product: states }, ({ index, product }) => {
        if (index === clusters.length) return undefined;
        const due = quantified.filter((variable) => (lastReader.get(variable) ?? 0) === index);
        return { index: index + 1, product: product.andExists(clusters[index], due) };
      }).product;
    });
  }

  /** Right only on `states`. Elsewhere all latches read as 0, so that logic which those states never use costs nothing. */
  private nextValues(states: Bdd): Bdd[] {
    const { gates, next } = this.circuit;
    const { manager, x } = this.space;
    const values = [
      manager.false,
      ...x.map((variable) => manager.variable(variable).and(states)),
      ...this.inputs.map((variable) => manager.variable(variable)),
    ];
    const readers = new Int32Array(values.length + gates.length);
    for (const literal of [...gates.flat(), ...next]) readers[literal >> 1]++;
    const functionOf = (literal: Literal): Bdd => (literal & 1 ? values[literal >> 1].not() : values[literal >> 1]);
    for (const [left, right] of gates) {
      values.push(manager.scope(() => functionOf(left).and(functionOf(right))));
      for (const signal of [left >> 1, right >> 1]) if (--readers[signal] === 0) values[signal].dispose();
    }
    return next.map(functionOf);
  }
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
