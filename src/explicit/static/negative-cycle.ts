/**
 * A cycle of negative cost, or potentials that show there is none: Bellman and Ford's method with Tarjan's subtree
 * disassembly (1981), in O(nm) operations on `bigint`. When a potential falls, those that were derived from it will
 * fall too, so their nodes leave the tree and are not scanned until then. If the cause is among them, that is a cycle.
 */
import type { Budget } from '../../problem/budget.js';
import type { PricedResidual } from './shortest-paths.js';

const DETACHED = -1;

/** Returns the edges of such a cycle in order. Otherwise no `usable` edge is left with a negative reduced cost. */
export function findNegativeCycle(
  graph: PricedResidual,
  usable: (edge: number) => boolean,
  budget: Budget,
): number[] | undefined {
  const { nodeCount, first, head, opposite, cost, potential } = graph;
  const tree = new PathTree(nodeCount);
  const loweredBy = new Int32Array(nodeCount);
  const isQueued = new Uint8Array(nodeCount).fill(1);
  for (let pass = [...potential.keys()]; pass.length > 0; ) {
    budget.checkTime();
    const nextPass: number[] = [];
    for (const node of pass) {
      isQueued[node] = 0;
      if (!tree.has(node)) continue;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const to = head[edge];
        if (!usable(edge) || potential[node] + cost[edge] >= potential[to]) continue;
        tree.detachSubtree(to);
        if (!tree.has(node)) {
          const cycle = [edge];
          for (let at = node; at !== to; at = head[opposite[loweredBy[at]]]) cycle.push(loweredBy[at]);
          return cycle.reverse();
        }
        tree.attach(to, node);
        potential[to] = potential[node] + cost[edge];
        loweredBy[to] = edge;
        if (!isQueued[to]) nextPass.push(to);
        isQueued[to] = 1;
      }
    }
    pass = nextPass;
  }
  return undefined;
}

/** A tree as a ring of its nodes in preorder, with their depths. It starts as a star around an extra node. */
class PathTree {
  private readonly depth: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(root: number) {
    this.depth = new Int32Array(root + 1).fill(1, 0, root);
    this.next = new Int32Array(root + 1);
    this.previous = new Int32Array(root + 1);
    for (let node = 0; node <= root; node++) this.link(node, (node + 1) % (root + 1));
  }

  has(node: number): boolean {
    return this.depth[node] !== DETACHED;
  }

  attach(leaf: number, parent: number): void {
    this.depth[leaf] = this.depth[parent] + 1;
    this.link(leaf, this.next[parent]);
    this.link(parent, leaf);
  }

  detachSubtree(top: number): void {
    if (!this.has(top)) return;
    const { depth, next } = this;
    let after = next[top];
    for (; depth[after] > depth[top]; after = next[after]) depth[after] = DETACHED;
    depth[top] = DETACHED;
    this.link(this.previous[top], after);
  }

  private link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }
}
