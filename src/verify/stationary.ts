/** Whether a network changes with time, for the checkers whose proofs need that it does not. */
import { type Arc, type Network, type Piece, piecesOf, type Window } from '../problem/network.js';
import { activeSteps, overlap, stepCount } from './steps.js';

/** The pieces of an arc that can carry flow anywhere within the horizon, in order. */
export function usablePieces(arc: Arc, horizon: bigint): Piece[] {
  if (arc.tail === arc.head) return [];
  return piecesOf(arc).filter((piece) => piece.capacity !== 0n && stepCount(entrySteps(arc, piece, horizon)) > 0n);
}

/** Whether every piece and terminal can be used either at all steps or at none. */
export function staysTheSame(network: Network, horizon: bigint): boolean {
  const isAlwaysOpen = (arc: Arc): boolean =>
    !arc.open ||
    usablePieces(arc, horizon).every((piece) => stepCount(entrySteps(arc, piece, horizon)) > horizon - piece.transit);
  const isSteady = (terminal: number): boolean =>
    network.rate.get(terminal) === 0n ||
    [0n, horizon + 1n].includes(stepCount(activeSteps(network, horizon, terminal)));
  const { arcs, sources, sinks, supplies } = network;
  return supplies.size === 0 && arcs.every(isAlwaysOpen) && sources.every(isSteady) && sinks.every(isSteady);
}

function entrySteps({ open }: Arc, { transit }: Piece, horizon: bigint): Window {
  return overlap([0n, horizon - transit], open ?? [0n, horizon]);
}
