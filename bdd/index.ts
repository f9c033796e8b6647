export { Bdd, type BinaryOperator } from './bdd.js';
export { BddError, BddLimitError, type BddResource } from './errors.js';
export { BddInt, type IntegerOperand } from './integer.js';
export {
  type BddLimits,
  BddManager,
  type BddManagerOptions,
  type BddStatistics,
  type WeightedNumber,
} from './manager.js';
export { arrange, type Ordering } from './ordering.js';
export type { Assignment, VariablePairs, Variables } from './variables.js';
