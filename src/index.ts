export { type AssignOptions, assign } from './api/assign.js';
export { type ConvertOptions, convert } from './api/convert.js';
export { type CrossCheckOptions, crossCheck } from './api/cross-check.js';
export { decompose } from './api/decompose.js';
export type { DemandOptions } from './api/demands.js';
export { type EarliestArrivalOptions, earliestArrival } from './api/earliest-arrival.js';
export { type EnvelopeOptions, envelope } from './api/envelope.js';
export { type FeasibleOptions, feasible } from './api/feasible.js';
export { info } from './api/info.js';
export { jobs } from './api/jobs.js';
export { type LexFlowOptions, lexFlow } from './api/lex-flow.js';
export { type LexMaxOptions, lexMax } from './api/lex-max.js';
export { maxFlow } from './api/max-flow.js';
export { type Measurement, type MeasureOptions, measure, type ObddShape } from './api/measure.js';
export { type MinCostOptions, minCost } from './api/min-cost.js';
export { overTime } from './api/over-time.js';
export type { FlowOptions, Problem } from './api/problem.js';
export type { AnyResult } from './api/proofs.js';
export { quickest } from './api/quickest.js';
export { saveSolution } from './api/save-solution.js';
export { type SnapshotOptions, snapshot } from './api/snapshot.js';
export { type TradeoffOptions, tradeoff } from './api/tradeoff.js';
export { transship } from './api/transship.js';
export {
  type Verification,
  type VerifiedClaim,
  type VerifyInput,
  type VerifyOptions,
  verifySolution,
} from './api/verify-solution.js';
export type { Circuit } from './circuit/circuit.js';
export type { ArcDocument, PieceDocument } from './formats/arc-document.js';
export type { CostDocument } from './formats/cost-document.js';
export type { ReadOptions } from './formats/format.js';
export type { CheckedProblem } from './formats/kinds.js';
export type { NetworkDocument } from './formats/network-document.js';
export type { PlanDocument } from './formats/plan-document.js';
export type { ActivityDocument, ProjectDocument } from './formats/project-document.js';
export type { Quantity } from './formats/quantity.js';
export { readProblem } from './formats/read.js';
export { type ArcDefinition, defineModel, type ModelNode, type ModelRules, type ModelTerms } from './model/builder.js';
export type { Model } from './model/model.js';
export type { ConditionLike, IntegerLike, IntegerRange, ModelCondition, ModelInteger } from './model/terms.js';
export type { Assignment, AssignResult, CostMatrix, MatrixInfo, NoAssignment } from './problem/assignment.js';
export type { BudgetOptions, Progress } from './problem/budget.js';
export type { Schedule, ScheduleEntry } from './problem/certificates.js';
export type {
  Arrival,
  EarliestArrival,
  EarliestArrivalResult,
  Snapshot,
  SnapshotResult,
} from './problem/earliest-arrival.js';
export type { Contradiction, EnvelopeResult, Envelopes, PlanInfo, ResourceEnvelope } from './problem/envelope.js';
export { InputError, LimitError, VerificationError } from './problem/errors.js';
export type { MinCost, MinCostResult, NegativeCycle, UnmetSupplies } from './problem/min-cost.js';
export type { Network } from './problem/network.js';
export type { Plan } from './problem/plan.js';
export type {
  Corner,
  MissedDeadline,
  PlannedActivity,
  Project,
  ProjectInfo,
  Tradeoff,
  TradeoffResult,
} from './problem/project.js';
export type {
  ArcFlow,
  CrossCheck,
  CrossCheckRun,
  FlowOverTime,
  FlowQuestions,
  Info,
  Limit,
  MaxFlow,
  MaxFlowResult,
  OverTimeResult,
  PathStop,
  Solution,
  Unbounded,
} from './problem/results.js';
export type { Decomposition, FeasibleResult, LexFlow, LexFlowResult, StaticFlow } from './problem/static-flows.js';
export type {
  JobPlan,
  JobsResult,
  LexMax,
  LexMaxResult,
  Move,
  Quickest,
  QuickestResult,
  Transshipped,
  TransshipResult,
  UnmetInTime,
} from './problem/transshipment-results.js';
