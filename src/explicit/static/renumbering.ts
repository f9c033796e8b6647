/** New numbers for the nodes, and how arrays follow them. */
export class Renumbering {
  /** For each node, its new number. */
  readonly numberOf: Int32Array;
  private readonly copy: Float64Array;

  constructor(nodeCount: number) {
    this.numberOf = new Int32Array(nodeCount);
    this.copy = new Float64Array(nodeCount);
  }

  /** For an array with an entry for each node. */
  move(entries: Int32Array | Float64Array): void {
    const { numberOf, copy } = this;
    for (let node = 0; node < copy.length; node++) copy[numberOf[node]] = entries[node];
    entries.set(copy);
  }
}

/** For an array whose entries are nodes. */
export function rename(nodes: Int32Array, numberOf: Int32Array): void {
  for (let at = 0; at < nodes.length; at++) nodes[at] = numberOf[nodes[at]];
}
