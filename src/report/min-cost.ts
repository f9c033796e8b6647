import type { NetworkProblem } from '../api/problem.js';
import { columnsOf } from '../problem/arc-columns.js';
import type { MinCost, MinCostResult, NegativeCycle } from '../problem/min-cost.js';
import { reportUnmet } from './demands.js';
import { arrow, facts, SUMMARY_ROWS, summary } from './layout.js';
import { counted, exact, exactList, grouped, readable } from './numbers.js';
import { methodJson, methodText, reportUnsolved } from './outcome.js';
import type { Report } from './report.js';

/** A model does not number its arcs and nodes, so its report names them. */
export function reportMinCost(result: MinCostResult, kind: NetworkProblem['kind']): Report {
  if (result.status === 'limit') return reportUnsolved(result);
  if (result.status === 'infeasible') return reportUnmet(result);
  if (result.status === 'unbounded') return reportCycle(result);
  const { status, verified, cost, amount, network, flow, potential } = result;
  const units = network.denominator;
  return {
    status,
    json: () => ({
      status,
      cost: exact(cost, units.flow * units.cost),
      verified,
      ...methodJson(result),
      amount: exact(amount, units.flow),
      flow: exactList(flow, units.flow),
      arcs:
        kind !== 'network'
          ? network.arcs.map(({ tail, head }) => [network.nodes[tail], network.nodes[head]])
          : undefined,
      nodeNames: network.nodes,
      potential: exactList(potential, units.cost),
    }),
    text: () => [
      `Minimum cost: ${readable(cost, units.flow * units.cost)}`,
      facts({
        Amount: readable(amount, units.flow),
        Network: `${counted(network.nodes.length, 'node')}, ${counted(flow.length, 'arc')}`,
        Engine: methodText(result),
        Verified: 'the flow is feasible, and node potentials prove that none is cheaper',
      }),
      usedArcs(result),
    ],
  };
}

function usedArcs({ network, flow }: MinCost): string {
  const { nodes, denominator } = network;
  const { tail, head } = columnsOf(network);
  const used: number[] = [];
  for (let arc = 0; arc < flow.length; arc++) if (flow[arc] !== 0n) used.push(arc);
  return summary(
    `Flow on ${counted(used.length, 'arc')}`,
    used,
    (arc) => [arrow(nodes[tail[arc]], nodes[head[arc]]), grouped(flow[arc], denominator.flow)],
    [1],
  );
}

function reportCycle(result: NegativeCycle): Report {
  const { status, verified, message, cycle } = result;
  const stops = cycle.length > SUMMARY_ROWS ? [...cycle.slice(0, SUMMARY_ROWS), '…'] : cycle;
  return {
    status,
    json: () => ({ status, verified, ...methodJson(result), message, cycle }),
    text: () => [
      `Unbounded: ${message}`,
      facts({
        Cycle: arrow(...stops, cycle[0]),
        Engine: methodText(result),
        Verified: 'a feasible flow exists, and each unit around the cycle makes it cheaper',
      }),
    ],
  };
}
