export {
  type Answer,
  explainAccess,
  isClosed,
  rolesIn,
  rolesToExplain,
  summariseAnswer,
} from "./access/explain.ts";
export { fieldsShown } from "./access/on-record.ts";
export { fieldRefusal, lackOf, projectNeeded, signInFirst } from "./access/refusals.ts";
export type { Reason } from "./access/rights.ts";
export { answerTooLarge, bytesOf } from "./budget.ts";
export type { Cluster, Follower } from "./cluster/cluster.ts";
export { Relay } from "./cluster/relay.ts";
export { Embedder } from "./embeddings/embedder.ts";
export { Engine } from "./engine.ts";
export { type AuthEvent, recordAuthEvent } from "./events/auth-events.ts";
export {
  countDeliveries,
  findFailedDelivery,
  listDeadLetters,
  retryDeadLetters,
  skipDeadLetters,
} from "./events/dead-letters.ts";
export { Dispatcher, type Serving } from "./events/dispatcher.ts";
export { listEvents } from "./events/log.ts";
export { replay } from "./events/replay.ts";
export { type Download, findDownload } from "./files/download.ts";
export { Spool } from "./files/spool.ts";
export {
  checkUploadSize,
  requireAnyUpload,
  storeUpload,
  type UploadTarget,
  uploadTarget,
} from "./files/upload.ts";
export type { Happening, Listener } from "./host.ts";
export { type Extension, Host } from "./host.ts";
export { runApart, runningCode } from "./library/ambient.ts";
export { Context } from "./library/context.ts";
export type { RecordData, Repository } from "./library/repository.ts";
export { paramsSchema } from "./logic/actions.ts";
export { Chores } from "./logic/background.ts";
export { compileLogic } from "./logic/compile/compile-logic.ts";
export type { Module } from "./logic/compile/module.ts";
export {
  defineAggregate,
  defineCommand,
  defineEvent,
  defineQuery,
  defineSubscription,
} from "./logic/define.ts";
export { EVERY_OBJECT, HOOK_NAMES } from "./logic/hook-table.ts";
export type { Handler, Logic, Procedure } from "./logic/logic.ts";
export { requireDemand } from "./logic/procedures.ts";
export type {
  AccountOperationName,
  Authentication,
  Presented,
} from "./operations/authentication.ts";
export { camelCase, isOffered, mayUse } from "./operations/catalog.ts";
export { runOnce } from "./operations/idempotent.ts";
export type { Operation } from "./operations/operation.ts";
export * as schemas from "./operations/schemas.ts";
export { shapeOf } from "./operations/shape.ts";
export type { VerbName } from "./operations/verbs.ts";
export { noSuchRecord } from "./operations/verbs.ts";
export { readBoolean, readParameters } from "./plan/parameters.ts";
export { count, find, findById, page, readId } from "./read/find.ts";
export { readRelated } from "./read/related.ts";
export {
  broadcastsFor,
  type Notice,
  type Watch,
  watchBroadcast,
  watchRecords,
} from "./realtime/watch.ts";
export type { ValidatorContext } from "./rules/custom.ts";
export type { Session } from "./session.ts";
export type { Migrated, MigrateOptions } from "./store/migrate.ts";
export { type MigrationStatus, migrationStatus, rollBack } from "./store/migrations/history.ts";
export type { PlannedChange } from "./store/schema-change.ts";
export { BY_EXPIRY, EXPIRY } from "./store/sweep.ts";
export { loadTransfer } from "./transfer/load.ts";
export { showRows } from "./write/present.ts";
export { InvalidRecordError, type Problem, problemWith, refuseIfAny } from "./write/problems.ts";
export { readRow } from "./write/rows.ts";
export { Sealed, sealOne } from "./write/seal.ts";
export { checkLookups } from "./write/validate.ts";
export type { Change } from "./write/write.ts";
export * as writes from "./write/writes.ts";
