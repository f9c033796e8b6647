/** The basis of the network simplex method: a rooted tree that also keeps its nodes on a ring, in preorder. */
import { type Renumbering, rename } from './renumbering.js';

export const NONE = -1;

export class SpanningTree {
  readonly root: number;
  readonly parent: Int32Array;
  /** The arc between a node and its parent; `NONE` for an artificial one, which leads to or from the root. */
  readonly arc: Int32Array;
  /** How much more can go from a node to its parent, and from the parent to it. */
  readonly roomUp: Float64Array;
  readonly roomDown: Float64Array;
  /** A node's subtree is the `size` nodes on the ring from it to `last`. */
  readonly size: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly last: Int32Array;

  /** The root is a new node, number `order.length`. `order` has the others, parents before their children. */
  constructor(order: Int32Array, parentOf: (node: number) => number) {
    const count = order.length + 1;
    this.root = order.length;
    this.parent = new Int32Array(count).fill(NONE);
    this.arc = new Int32Array(count).fill(NONE);
    this.roomUp = new Float64Array(count);
    this.roomDown = new Float64Array(count);
    this.size = new Int32Array(count).fill(1);
    this.next = new Int32Array(count).fill(this.root);
    this.previous = new Int32Array(count).fill(this.root);
    this.last = new Int32Array(count).fill(this.root);
    const { parent, size, next, last } = this;
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      parent[node] = parentOf(node);
      last[node] = node;
      this.link(node, next[parent[node]]);
      this.link(parent[node], node);
    }
    // Children stand on the ring in the reverse of `order`, so the last to pass its end up has the right one.
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at];
      size[parent[node]] += size[node];
      last[parent[node]] = last[node];
    }
  }

  /**
   * Cuts off the subtree of `top`, makes its node `newTop` its root, and hangs it below `newParent`. `apex` is the
   * lowest common ancestor of the two. The caller then sets the arc and the rooms of `newTop`.
   */
  rehang(top: number, newTop: number, newParent: number, apex: number): void {
    const { parent, size, last, next } = this;
    const moved = size[top];
    const before = this.previous[top];
    this.link(before, next[last[top]]);
    this.replaceLast(parent[top], last[top], before);
    for (let node = parent[top]; node !== apex; node = parent[node]) size[node] -= moved;

    const end = this.reorder(top, newTop);
    this.reverseStem(top, newTop, end);

    parent[newTop] = newParent;
    this.link(end, next[newParent]);
    this.link(newParent, newTop);
    this.replaceLast(newParent, newParent, end);
    for (let node = newParent; node !== apex; node = parent[node]) size[node] += moved;
  }

  /** Numbers the nodes along the ring, and leaves their new numbers in `renumbering`. The root keeps its own. */
  renumber(renumbering: Renumbering): void {
    const { root, parent, arc, roomUp, roomDown, size, next, previous, last } = this;
    const { numberOf } = renumbering;
    for (let number = 0, node = next[root]; number <= root; number++, node = next[node]) numberOf[node] = number;
    for (const nodes of [parent.subarray(0, root), next, previous, last]) rename(nodes, numberOf);
    for (const entries of [parent, arc, roomUp, roomDown, size, next, previous, last]) renumbering.move(entries);
  }

  /** Each node on the way up to `top` follows with what its subtree has before and after the child's. Returns the end. */
  private reorder(top: number, newTop: number): number {
    const { parent, last, next, previous } = this;
    let end = last[newTop];
    let beforeChild = previous[newTop];
    let afterChild = next[end];
    for (let child = newTop; child !== top; child = parent[child]) {
      const node = parent[child];
      const beforeNode = previous[node];
      this.link(end, node);
      end = beforeChild;
      if (last[node] !== last[child]) {
        this.link(end, afterChild);
        end = last[node];
        afterChild = next[end];
      }
      beforeChild = beforeNode;
    }
    return end;
  }

  /** Turns each parent on the way from `newTop` to `top` into a child. */
  private reverseStem(top: number, newTop: number, end: number): void {
    const { parent, arc, roomUp, roomDown, size, last } = this;
    const moved = size[top];
    // Point the stem downwards first, so that each node can then take over from its new parent, top first.
    for (let below = NONE, node = newTop; below !== top; ) {
      const above = parent[node];
      parent[node] = below;
      below = node;
      node = above;
    }
    for (let node = top; node !== newTop; node = parent[node]) {
      const below = parent[node];
      arc[node] = arc[below];
      roomUp[node] = roomDown[below];
      roomDown[node] = roomUp[below];
      size[node] = moved - size[below];
      last[node] = end;
    }
    size[newTop] = moved;
    last[newTop] = end;
  }

  private replaceLast(from: number, old: number, end: number): void {
    const { parent, last } = this;
    for (let node = from; node !== NONE && last[node] === old; node = parent[node]) last[node] = end;
  }

  private link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }
}
