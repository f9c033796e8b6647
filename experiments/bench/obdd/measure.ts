/** `measure.ts WORKLOAD SIZE` runs one workload from a cold start. */
import { BddManager } from 'tacit-flow/bdd';
import { WORKLOADS } from './workloads.js';

export interface Measured {
  /** Processor time of all threads, the compiler's too. */
  readonly seconds: number;
  /** The satisfying assignments of the results, by which the contestants check each other. */
  readonly count: number;
}

const [name, size] = process.argv.slice(2);
const start = process.cpuUsage();
const { results, variables } = WORKLOADS[name](new BddManager(), Number(size));
const { user, system } = process.cpuUsage(start);
const count = results.reduce((sum, f) => sum + Number(f.satCount(variables)), 0);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, count } satisfies Measured));
