/**
 * Maximum flow by incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck 2011), in O(n²m). As in
 * the method of Boykov and Kolmogorov, a tree grows from the source and one from the sink, and both are mended after
 * each augmentation. Here they stay trees of shortest paths, which gives the bound.
 * It computes with floats, and so refuses a network unless `foldExactly` proves them exact.
 */
import type { Budget } from '../../problem/budget.js';
import { merged } from '../../problem/deferred.js';
import { InputError } from '../../problem/errors.js';
import type { FlowAndCut, FlowProblem } from './flow-problem.js';
import { type FoldedNetwork, foldExactly } from './folded-network.js';
import { NodeQueue } from './node-queue.js';

const NONE = -1;
/** In place of an edge to a parent. */
const TERMINAL = -2;
const ORPHAN = -3;
const NODES_BETWEEN_CHECKS = 256;

export function ibfs(problem: FlowProblem, budget: Budget, network = foldExactly(problem)): FlowAndCut {
  if (!network) {
    throw new InputError('ibfs needs amounts of flow below 2^53, and these may be larger. Use --algorithm dinic.');
  }
  budget.checkTime();
  fillPathsOfOneEdge(network);
  fillPathsOfTwoEdges(network);
  const sourceSide = search(network, budget);
  sourceSide[problem.source] = 1;
  return merged(network.takeFlow(), { sourceSide });
}

/** The paths with one edge between the arcs of the terminals. Short paths carry most of an image's flow, and need no tree. */
function fillPathsOfOneEdge({ edgeCount, head, residual, terminal }: FoldedNetwork): void {
  for (let pair = 0; pair < edgeCount; pair += 2) {
    const edge = terminal[head[pair]] > 0 ? pair + 1 : pair;
    const from = head[edge ^ 1];
    const to = head[edge];
    const amount = Math.min(terminal[from], 0 - terminal[to], residual[edge]);
    if (amount <= 0) continue;
    terminal[from] -= amount;
    terminal[to] += amount;
    residual[edge] -= amount;
    residual[edge ^ 1] += amount;
  }
}

/** Once those of one edge are full, these all lead through a node that has nothing left at a terminal. */
function fillPathsOfTwoEdges({ first, next, head, residual, terminal }: FoldedNetwork): void {
  for (let node = 0; node < first.length; node++) {
    if (terminal[node] !== 0) continue;
    for (let back = first[node], on = back; back !== NONE && on !== NONE; ) {
      const offered = Math.min(terminal[head[back]], residual[back ^ 1]);
      const wanted = Math.min(0 - terminal[head[on]], residual[on]);
      if (offered <= 0) back = next[back];
      if (wanted <= 0) on = next[on];
      const amount = Math.min(offered, wanted);
      if (amount <= 0) continue;
      terminal[head[back]] -= amount;
      residual[back ^ 1] -= amount;
      residual[back] += amount;
      residual[on] -= amount;
      residual[on ^ 1] += amount;
      terminal[head[on]] += amount;
    }
  }
}

class Tree {
  /** No node is deeper than this. Those that are as deep have not been scanned, and are in `frontier`. */
  depth = 2;

  constructor(
    /** Of its labels: 1 for the source's tree, and -1 for the sink's. */
    readonly sign: number,
    /** Where `edge` leads from a node to its parent, the flow of this tree runs along `edge ^ turn`. */
    readonly turn: number,
    /** It may also have nodes that have since left the tree. */
    readonly frontier: NodeQueue,
  ) {}
}

/** Marks with 1 the nodes that the source reaches in the end. Its tree grows on after the sink's has stopped. */
function search({ first, next, head, residual, terminal }: FoldedNetwork, budget: Budget): Uint8Array {
  const nodeCount = terminal.length;
  const fromSource = new Tree(1, 1, new NodeQueue(nodeCount));
  const toSink = new Tree(-1, 0, new NodeQueue(nodeCount));
  /** A node's depth times the sign of its tree, or 0 if it is in neither. */
  const label = new Int32Array(nodeCount);
  /** The edge from a node to its parent. No edge of the node before it leads to another at the same depth. */
  const parent = new Int32Array(nodeCount);
  const current = new Int32Array(nodeCount);
  const orphans = new NodeQueue(nodeCount);

  /** The first two levels. With the short paths full the trees do not meet there, so each node can look for its own parent. */
  function plant(): void {
    for (let node = 0; node < nodeCount; node++) {
      label[node] = Math.sign(terminal[node]);
      parent[node] = TERMINAL;
      if (terminal[node] !== 0) continue;
      for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
        const above = terminal[head[edge]];
        const tree = above > 0 ? fromSource : toSink;
        if (above === 0 || residual[edge ^ tree.turn] === 0) continue;
        label[node] = 2 * tree.sign;
        parent[node] = edge;
        current[node] = edge;
        tree.frontier.add(node);
        break;
      }
    }
  }

  /** One pass, which makes the tree one deeper. */
  function grow(tree: Tree): void {
    const { frontier, sign } = tree;
    const level = sign * tree.depth++;
    for (let left = frontier.size; left > 0; left -= NODES_BETWEEN_CHECKS) {
      budget.checkTime();
      scanSome(tree, Math.min(left, NODES_BETWEEN_CHECKS), level);
    }
  }

  function scanSome(tree: Tree, count: number, level: number): void {
    const { sign, turn, frontier } = tree;
    for (let left = count; left > 0; left--) {
      const node = frontier.take();
      for (let edge = first[node]; edge !== NONE && label[node] === level; ) {
        const other = head[edge];
        const along = edge ^ 1 ^ turn;
        if (Math.imul(sign, label[other]) > 0 || residual[along] === 0) edge = next[edge];
        else if (label[other] !== 0) augment(along);
        else {
          label[other] = level + sign;
          parent[other] = edge ^ 1;
          current[other] = first[other];
          frontier.add(other);
        }
      }
      // It may have sunk while it waited.
      if (label[node] === level + sign) frontier.add(node);
    }
  }

  /** `bridge` leads from the source's tree into the sink's. */
  function augment(bridge: number): void {
    const from = head[bridge ^ 1];
    const to = head[bridge];
    const amount = roomAbove(toSink, to, roomAbove(fromSource, from, residual[bridge]));
    residual[bridge] -= amount;
    residual[bridge ^ 1] += amount;
    sendAndMend(fromSource, from, amount);
    sendAndMend(toSink, to, amount);
  }

  /** How much of `amount` fits on the path between the node and the tree's terminal. */
  function roomAbove({ turn }: Tree, start: number, amount: number): number {
    let node = start;
    let room = amount;
    for (let edge = parent[node]; edge !== TERMINAL; node = head[edge], edge = parent[node]) {
      room = Math.min(room, residual[edge ^ turn]);
    }
    return Math.min(room, Math.abs(terminal[node]));
  }

  function sendAndMend(tree: Tree, start: number, amount: number): void {
    let node = start;
    for (let edge = parent[node]; edge !== TERMINAL; node = head[edge], edge = parent[node]) {
      const along = edge ^ tree.turn;
      residual[along] -= amount;
      residual[along ^ 1] += amount;
      if (residual[along] === 0) orphan(node);
    }
    terminal[node] -= tree.sign * amount;
    if (terminal[node] === 0) orphan(node);
    while (orphans.size > 0) {
      const lost = orphans.take();
      if (!adopt(tree, lost)) relabel(tree, lost);
    }
  }

  function orphan(node: number): void {
    parent[node] = ORPHAN;
    orphans.add(node);
  }

  /** Finds the node a parent that leaves its depth as it is, if there is one. */
  function adopt({ sign, turn }: Tree, node: number): boolean {
    const above = label[node] - sign;
    if (above === 0) return false;
    for (let edge = current[node]; edge !== NONE; edge = next[edge]) {
      if (label[head[edge]] !== above || residual[edge ^ turn] === 0) continue;
      parent[node] = edge;
      current[node] = edge;
      return true;
    }
    return false;
  }

  /** Hangs the node as high as it can be, or takes it out of the tree if that is too deep. It loses its children. */
  function relabel(tree: Tree, node: number): void {
    const { sign, turn } = tree;
    let least = tree.depth;
    let best = NONE;
    for (let edge = first[node]; edge !== NONE; edge = next[edge]) {
      const other = head[edge];
      const depth = Math.imul(sign, label[other]);
      if (depth <= 0) continue;
      if (parent[other] === (edge ^ 1)) orphan(other);
      if (depth >= least || residual[edge ^ turn] === 0) continue;
      least = depth;
      best = edge;
    }
    label[node] = best === NONE ? 0 : sign * (least + 1);
    parent[node] = best;
    current[node] = best;
    if (least + 1 === tree.depth) tree.frontier.add(node);
  }

  plant();
  do {
    grow(fromSource);
    if (fromSource.frontier.size > 0) grow(toSink);
  } while (fromSource.frontier.size > 0);
  const reached = new Uint8Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) if (label[node] > 0) reached[node] = 1;
  return reached;
}
