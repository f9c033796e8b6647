/** Changes of the variable order. Each returns the new edges of the roots, or throws and leaves all as it was. */
import { unmoved } from './compiled.js';
import { BddError } from './errors.js';
import type { Edge } from './kernel/edge.js';
import type { Kernel } from './kernel/kernel.js';
import { Layers } from './kernel/layers.js';
import { type Block, sift } from './kernel/sift.js';
import { substitute, variableAt } from './kernel/substitute.js';
import type { Variable, VariableOrder, Variables } from './variables.js';

/** The variables take, in the given sequence, the levels that they hold between them. */
export function reorder(
  kernel: Kernel,
  order: VariableOrder,
  roots: readonly Edge[],
  variables: Variables<Variable>,
): Edge[] {
  const levels = order.levelsOf(variables);
  if (levels.length < variables.length) throw new BddError('a variable appears twice in the order');
  const moves = unmoved(order.count);
  variables.forEach((variable, index) => {
    moves[order.levelOf(variable)] = levels[index];
  });
  order.requireGroupsKept(moves);
  const moved = substitute(kernel, roots, (level) => variableAt(kernel, moves[level]));
  order.move(moves);
  return moved;
}

/** The store must hold no dead nodes. */
export function siftAll(kernel: Kernel, order: VariableOrder, roots: readonly Edge[]): Edge[] {
  if (kernel.count === 0) return [...roots];
  const layers = new Layers(kernel, roots);
  const moves = new Int32Array(order.count);
  let next = 0;
  for (const { first, end } of sift(layers, blocksOf(order, layers))) {
    for (let level = first; level < end; level++) moves[level] = next++;
  }
  const moved = layers.writeBack(roots, moves);
  order.move(moves);
  return moved;
}

interface Stretch extends Block {
  readonly first: number;
  end: number;
  readonly layers: number[];
}

/** Each group is a block, and so is each other variable. Those that no node tests travel with a neighbour. */
function blocksOf(order: VariableOrder, { levels }: Layers): Stretch[] {
  const blocks: Stretch[] = [];
  levels.forEach((level, layer) => {
    let first = level;
    while (order.isTied(first)) first--;
    const last = blocks.at(-1);
    if (last === undefined) blocks.push({ first: 0, end: order.count, layers: [layer] });
    else if (first <= levels[layer - 1]) last.layers.push(layer);
    else {
      last.end = first;
      blocks.push({ first, end: order.count, layers: [layer] });
    }
  });
  return blocks;
}
