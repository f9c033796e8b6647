/**
 * The bow graph and the fan graph of Köhler, Langkau and Skutella (2002; Steiner 2009, section 4.5.2). An arc whose transit time
 * grows with the inflow becomes a row of regulating arcs, each as wide as the pieces that are at least so fast, and from
 * each an arc without a capacity leads to the head. The fan graph is the time expansion of that, without waiting inside
 * the row. Both are relaxations, as units that enter together may travel at different speeds, and both have the values
 * of the parallel bow graph, on which all other solvers work.
 */
import type { OverTimeCertificate, Schedule, UnboundedCertificate } from '../../problem/certificates.js';
import type { ArrivalCertificate } from '../../problem/earliest-arrival.js';
import type { Arc, Capacity, Network } from '../../problem/network.js';
import { type Bow, bowsOf } from './bow-graph.js';
import { unboundedOverTime } from './unbounded.js';

const INSTANT = { transit: 0n, cost: 0n, lower: 0n };

/** Nodes keep their numbers, and the first regulating arc of a row has that of the arc that it stands for. */
export function regulatedNetwork(network: Network, horizon: bigint): Network {
  const piecesByArc = network.arcs.map((): Bow[] => []);
  for (const bow of bowsOf(network, horizon)) piecesByArc[bow.arc].push(bow);
  const nodes = [...network.nodes];
  const arcs: Arc[] = [...network.arcs];
  network.arcs.forEach(({ tail, head, open, pieces }, arc) => {
    if (!pieces) return;
    let capacity: Capacity = 0n;
    let faster = tail;
    for (const [piece, { transit, capacity: width }] of piecesByArc[arc].entries()) {
      const node = nodes.push(`piece ${piece} of arc ${arc}`) - 1;
      if (piece > 0) arcs.push({ ...INSTANT, tail: node, head: faster, capacity });
      arcs.push({ ...INSTANT, tail: node, head, capacity: 'inf', transit, open });
      capacity = capacity === 'inf' || width === 'inf' ? 'inf' : capacity + width;
      faster = node;
    }
    arcs[arc] = { ...INSTANT, tail, head: faster, capacity };
  });
  return { ...network, nodes, arcs };
}

export function regulatedFlow(
  network: Network,
  horizon: bigint,
  solve: (regulated: Network) => OverTimeCertificate | UnboundedCertificate,
): OverTimeCertificate | UnboundedCertificate {
  const certificate = unboundedOverTime(network, horizon) ?? solve(regulatedNetwork(network, horizon));
  if (certificate.status === 'unbounded') return certificate;
  const { schedule, cut } = certificate;
  return { ...certificate, schedule: ownEntries(network, schedule), cut: cut.slice(0, network.nodes.length) };
}

export function regulatedArrivals(
  network: Network,
  horizon: bigint,
  solve: (regulated: Network) => ArrivalCertificate,
): ArrivalCertificate {
  const { schedule, taken, cuts } = solve(regulatedNetwork(network, horizon));
  const ownCuts = cuts.map(({ step, cut }) => ({ step, cut: cut.slice(0, network.nodes.length) }));
  return { schedule: ownEntries(network, schedule), taken, cuts: ownCuts };
}

function ownEntries({ arcs }: Network, schedule: Schedule): Schedule {
  return schedule.filter(({ arc }) => arc < arcs.length);
}
