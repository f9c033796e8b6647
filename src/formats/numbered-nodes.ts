import { InputError, type Place } from '../problem/errors.js';

/** A header can ask for any number of nodes in a few bytes, and each costs memory. */
const MAX_NODES = 2 ** 25;

/** The names `1` to `count`. */
export function numberedNodes(count: number, place: Place): string[] {
  if (count > MAX_NODES)
    throw new InputError(`${count} nodes are more than the ${MAX_NODES} that can be listed`, place);
  const names = new Array<string>(count);
  for (let node = 0; node < count; node++) names[node] = `${node + 1}`;
  return names;
}
