/** Prints the processor seconds of one solve of a DIMACS file in this process, with its check, and the optimum. */
import { readFileSync } from 'node:fs';
import { maxFlow, minCost, readProblem } from 'tacit-flow';

const [command, file] = process.argv.slice(2);
const problem = readProblem(readFileSync(file));
const start = process.cpuUsage();
const result = command === 'max-flow' ? maxFlow(problem) : minCost(problem);
const { user, system } = process.cpuUsage(start);
if (result.status !== 'optimal') throw new Error(result.message);
console.log(
  JSON.stringify({ seconds: (user + system) / 1e6, optimum: `${'cost' in result ? result.cost : result.value}` }),
);
