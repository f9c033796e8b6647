import type { NetworkProblem } from '../api/problem.js';
import type { MaxFlow, MaxFlowResult } from '../problem/results.js';
import { answersJson, answersText, arcsText, isAnyAsked, type Questions } from './answers.js';
import { arrow, facts, summary } from './layout.js';
import { counted, exact, grouped, readable } from './numbers.js';
import { methodText, reportUnsolved, solvedJson, statisticsText } from './outcome.js';
import type { Report } from './report.js';

export function reportMaxFlow(result: MaxFlowResult, problem: NetworkProblem, questions: Questions): Report {
  if (result.status !== 'optimal') return reportUnsolved(result);
  const { status, value, denominator, nodes, flow, cut, statistics } = result;
  return {
    status,
    json: () => ({
      ...solvedJson(result),
      ...answersJson(result, questions),
      flow: flow?.map((amount) => exact(amount, denominator)),
      cut,
    }),
    text: () => [
      `Maximum flow: ${readable(value, denominator)}`,
      facts({
        Network: `${counted(nodes, 'node')}${problem.kind === 'network' ? `, ${counted(problem.arcs.length, 'arc')}` : ''}`,
        Engine: methodText(result),
        OBDDs: statisticsText(statistics),
        Verified: 'the flow is feasible, and a cut of the same capacity proves it maximal',
      }),
      ...(isAnyAsked(questions) ? answersText(result, questions) : [details(result, problem)]),
    ],
  };
}

function details(result: MaxFlow, problem: NetworkProblem): string {
  const { value, flow, cut, denominator } = result;
  if (value === 0n) return 'No path with room for flow leads from a source to a sink.';
  if (problem.kind !== 'network' || !flow || !cut) return arcsText(result);
  const { nodes, arcs } = problem;
  const sourceSide = new Set(cut);
  const isBefore = nodes.map((name) => sourceSide.has(name));
  const full = [...arcs.keys()].filter(
    (arc) => isBefore[arcs[arc].tail] && !isBefore[arcs[arc].head] && flow[arc] > 0n,
  );
  full.sort((first, second) => Number(flow[second] - flow[first]));
  const title = `Bottleneck: ${counted(full.length, 'full arc')}, with ${counted(cut.length, 'node')} on the source side`;
  return summary(
    title,
    full,
    (arc) => [arrow(nodes[arcs[arc].tail], nodes[arcs[arc].head]), grouped(flow[arc], denominator)],
    [1],
  );
}
