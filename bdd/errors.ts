/** A manager or a handle was used in a way that has no meaning. */
export class BddError extends Error {
  override readonly name: string = 'BddError';
}

export type BddResource = 'nodes' | 'memory' | 'time' | 'steps' | 'depth';

/** An operation ran out of a resource and was abandoned. The manager and all live handles stay valid. */
export class BddLimitError extends BddError {
  override readonly name = 'BddLimitError';

  constructor(
    readonly resource: BddResource,
    message: string,
  ) {
    super(message);
  }
}
