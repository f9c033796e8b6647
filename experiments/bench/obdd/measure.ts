/** `measure.ts WORKLOAD SIZE` runs one workload from a cold start. */
import { BddManager } from 'tacit-flow/bdd';
import { WORKLOADS } from './workloads.js';

export interface Measured {
  readonly seconds: number;
  /** The satisfying assignments of the results, by which the contestants check each other. */
  readonly count: number;
}

const [name, size] = process.argv.slice(2);
const start = performance.now();
const { results, variables } = WORKLOADS[name](new BddManager(), Number(size));
const seconds = (performance.now() - start) / 1000;
const count = results.reduce((sum, f) => sum + Number(f.satCount(variables)), 0);
console.log(JSON.stringify({ seconds, count } satisfies Measured));
