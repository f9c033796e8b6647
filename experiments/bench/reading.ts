/** Reading a file ten times as large takes at most twelve times the time and memory. */
import { gzipSync } from 'node:zlib';
import { runCommand } from './processes.js';
import { scratchFile } from './scratch.js';
import type { Settings } from './suite.js';
import { printTable, secondsText } from './table.js';
import { median } from './timing.js';

interface Usage {
  readonly seconds: number;
  readonly megabytes: number;
}

const MOST_GROWTH = 12;

/** Starting Node.js and loading the library do not count. */
const MEASURE = `
import { readFileSync } from 'node:fs';
import { readProblem } from ${JSON.stringify(import.meta.resolve('tacit-flow'))};
const [time, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
readProblem(readFileSync(process.argv[2]), { onWarning() {} });
const { user, system } = process.cpuUsage(time);
const megabytes = (process.resourceUsage().maxRSS * 1024 - memory) / 2 ** 20;
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));`;

function lines(count: number, line: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => line(index + 1)).join(separator);
}

/** Arc number `arc` of `count`, among a quarter as many nodes. */
function ends(arc: number, count: number): [tail: number, head: number] {
  return [1 + (arc % (count / 4)), 1 + ((arc * 7919 + (arc >> 3)) % (count / 4))];
}

const dimacs = (count: number): string =>
  `p max ${count / 4} ${count}\n${lines(count, (arc) => `a ${ends(arc, count).join(' ')} ${arc % 997}`)}\n`;

/** Each makes a file of so many arcs, activities, costs, gates or rules. */
const FILES: Readonly<Record<string, readonly [size: number, make: (count: number) => string | Uint8Array]>> = {
  DIMACS: [200_000, dimacs],
  'DIMACS, gzip': [200_000, (count) => gzipSync(dimacs(count))],
  'JSON network': [
    20_000,
    (count) =>
      `{"arcs": [${lines(count, (arc) => JSON.stringify({ from: ends(arc, count)[0], to: ends(arc, count)[1], capacity: arc % 997 }), ',\n')}]}`,
  ],
  'JSON plan': [
    10_000,
    (count) =>
      `{"activities": [${lines(count, (id) => JSON.stringify({ id, duration: 3, uses: 1, after: id > 1 ? [id >> 1] : [] }), ',\n')}]}`,
  ],
  'CSV arcs': [20_000, (count) => `from,to,capacity\n${lines(count, (arc) => `${ends(arc, count)},${arc % 997}`)}`],
  'CSV arcs, quotes and decimals': [
    10_000,
    (count) => `from;to;capacity\n${lines(count, (arc) => `"${ends(arc, count).join('";"')}";${arc % 997},5`)}`,
  ],
  'CSV project': [
    10_000,
    (count) =>
      `id,after,duration,crash time,cost per day\n${lines(count, (id) => `${id},${id >> 1 || ''},9,4,${id % 97}`)}`,
  ],
  'CSV matrix': [
    50_000,
    (count) => lines(100, (row) => lines(count / 100, (column) => `${(row * column) % 997}`, ',')),
  ],
  TNTP: [
    20_000,
    (count) =>
      `<NUMBER OF NODES> ${count / 4}\n${lines(count, (arc) => `${ends(arc, count).join('\t')}\t${arc % 997}.5\t1\t2.5\t;`)}`,
  ],
  'ProGen/max': [
    10_000,
    (count) =>
      `${count} 1 0 0\n0 1 1 1 [0]\n${lines(count, (job) => `${job} 1 1 ${job + 1} [1]`)}\n${count + 1} 1 0\n` +
      `${lines(count + 2, (job) => `${job - 1} 1 2 1`)}\n5\n`,
  ],
  ISCAS: [
    20_000,
    (count) => `INPUT(g0)\nq = DFF(g${count})\n${lines(count, (gate) => `g${gate} = AND(q, g${gate - 1})`)}`,
  ],
  AIGER: [
    20_000,
    (count) =>
      `aag ${count + 2} 1 1 0 ${count}\n2\n4 ${2 * count + 4}\n${lines(count, (gate) => `${2 * gate + 4} ${2 * gate + 2} 3`)}\n`,
  ],
  model: [
    500,
    (count) => `node x: 0..${count}\n${lines(count, (rule) => `arc x = ${rule} and x' = x - 1 capacity ${rule}`)}`,
  ],
};

export function run({ quick }: Settings): void {
  const script = scratchFile('read.mjs', MEASURE);
  function measure(content: string | Uint8Array): Usage {
    const file = scratchFile('input', content);
    const runs = Array.from(
      { length: quick ? 1 : 3 },
      (): Usage => JSON.parse(runCommand(process.execPath, [script, file]).stdout),
    );
    return {
      seconds: median(runs.map(({ seconds }) => seconds)),
      megabytes: median(runs.map(({ megabytes }) => megabytes)),
    };
  }

  const steep: string[] = [];
  const rows = Object.entries(FILES).map(([title, [size, make]]) => {
    const count = quick ? size / 5 : size;
    const content = make(10 * count);
    const [small, large] = [measure(make(count)), measure(content)];
    const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    if (Math.max(...growth) > MOST_GROWTH) steep.push(title);
    const usage = [secondsText(large.seconds), `${Math.round(large.megabytes)} MB`];
    return [
      title,
      `${(content.length / 2 ** 20).toFixed(1)} MB`,
      ...usage,
      ...growth.map((factor) => factor.toFixed(1)),
    ];
  });
  printTable(['format', 'larger file', 'time', 'memory', 'growth of time', 'growth of memory'], rows);
  if (steep.length > 0 && !quick)
    throw new Error(`More than ${MOST_GROWTH} times the time or memory: ${steep.join('; ')}`);
}
