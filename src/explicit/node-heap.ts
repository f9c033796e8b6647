/** A binary heap of nodes, least key first. A node is in it at most once. */
export class NodeHeap {
  private readonly nodes: Int32Array;
  /** Each node's index in `nodes`, or -1. */
  private readonly position: Int32Array;
  size = 0;

  constructor(private readonly keys: readonly bigint[] | Float64Array) {
    this.nodes = new Int32Array(keys.length);
    this.position = new Int32Array(keys.length).fill(-1);
  }

  /** Adds the node, or moves it up after its key has fallen. */
  update(node: number): void {
    const { nodes, keys } = this;
    const key = keys[node];
    let at = this.position[node] < 0 ? this.size++ : this.position[node];
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[nodes[parent]] <= key) break;
      this.place(nodes[parent], at);
      at = parent;
    }
    this.place(node, at);
  }

  pop(): number {
    const { nodes, keys } = this;
    const least = nodes[0];
    const last = nodes[--this.size];
    const key = keys[last];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && keys[nodes[child + 1]] < keys[nodes[child]]) child++;
      if (key <= keys[nodes[child]]) break;
      this.place(nodes[child], at);
      at = child;
    }
    this.place(last, at);
    this.position[least] = -1;
    return least;
  }

  private place(node: number, at: number): void {
    this.nodes[at] = node;
    this.position[node] = at;
  }
}
