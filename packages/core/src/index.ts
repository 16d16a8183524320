export { Context } from "./api/library/context.ts";
export type { RecordData, Repository } from "./api/library/repository.ts";
export { paramsSchema } from "./api/logic/actions.ts";
export { compileLogic } from "./api/logic/compile/compile-logic.ts";
export type { Module } from "./api/logic/compile/module.ts";
export {
  defineAggregate,
  defineCommand,
  defineEvent,
  defineQuery,
  defineRoute,
  defineSubscription,
} from "./api/logic/define.ts";
export { requireDemand } from "./api/logic/procedures.ts";
export { authoriseRoute, runRoute } from "./api/logic/routes.ts";
export type {
  Authentication,
  Presented,
} from "./api/operations/authentication.ts";
export { camelCase, isOffered, mayUse } from "./api/operations/catalog.ts";
export { reading, writing } from "./api/operations/define.ts";
export { refuseDeveloperKey, requireOperator } from "./api/operations/guards.ts";
export { runOnce } from "./api/operations/idempotent.ts";
export { viewOf } from "./api/operations/object-view.ts";
export * as schemas from "./api/operations/schemas.ts";
export type { VerbName } from "./api/operations/verbs.ts";
export { noSuchRecord } from "./api/operations/verbs.ts";
export { App } from "./app.ts";
export type { Summary } from "./features/backups/format.ts";
export { loadBackups } from "./features/backups/load.ts";
export { backupStatus } from "./features/backups/status.ts";
export {
  countDeliveries,
  findFailure,
  listDeadLetters,
  retryDeadLetters,
  skipDeadLetters,
} from "./features/delivery/dead-letters.ts";
export { replay } from "./features/delivery/replay.ts";
export { eraseUser } from "./features/erasure/erase.ts";
export { type Download, findDownload } from "./features/files/download.ts";
export { findLinked } from "./features/files/links.ts";
export { Spool } from "./features/files/spool.ts";
export { thumbnailOf } from "./features/files/thumbnails.ts";
export {
  checkUploadSize,
  requireAnyUpload,
  storeUpload,
  type UploadTarget,
  uploadTarget,
} from "./features/files/upload.ts";
export { countFailedJobs, findJob, type Job, listJobs } from "./features/jobs/list.ts";
export { cancelJobs, retryJobs, runJob } from "./features/jobs/manage.ts";
export { type AccountMail, sendAccountMail } from "./features/mail/account.ts";
export { LiveQuery } from "./features/realtime/live-query.ts";
export {
  broadcastsFor,
  type Notice,
  WATCH_PARAMETERS,
  type Watch,
  watchBroadcast,
  watchRecords,
} from "./features/realtime/watch.ts";
export type { Progress } from "./features/transfer/copy.ts";
export { loadTransfer } from "./features/transfer/load.ts";
export {
  type Answer,
  allRolesIn,
  explainAccess,
  isClosed,
  rolesIn,
  rolesToExplain,
  summariseAnswer,
} from "./kernel/access/explain.ts";
export { fieldsShown } from "./kernel/access/on-record.ts";
export { fieldRefusal, lackOf, projectNeeded, signInFirst } from "./kernel/access/refusals.ts";
export type { Reason } from "./kernel/access/rights.ts";
export type { BackgroundTasks } from "./kernel/background.ts";
export type { Change } from "./kernel/change.ts";
export type { Cluster, Follower } from "./kernel/cluster/cluster.ts";
export { joinRunning, runApart, runningCode } from "./kernel/code/ambient.ts";
export { LogicError } from "./kernel/code/errors.ts";
export type { Handler } from "./kernel/code/hook-table.ts";
export { EVERY_OBJECT, HOOK_NAMES } from "./kernel/code/hook-table.ts";
export type { HttpRoute, Logic, Procedure, RoutedProcedure } from "./kernel/code/logic.ts";
export type { Engine } from "./kernel/engine.ts";
export { BY_EXPIRY, EXPIRY } from "./kernel/expiry.ts";
export { type Feature, inMainStore, type WriteObserver } from "./kernel/feature.ts";
export { Host } from "./kernel/host.ts";
export type { CommittedEvent, Listener } from "./kernel/listener.ts";
export type {
  Navigation,
  Operation,
  Redirect,
  Route,
  RoutedOperation,
  SignedInput,
} from "./kernel/operation.ts";
export {
  describeProblem,
  InvalidRecordError,
  type Problem,
  problemWith,
  refuseIfAny,
} from "./kernel/problems.ts";
export { QUEUE } from "./kernel/queue/entry.ts";
export { readRow } from "./kernel/read-row.ts";
export type { Session } from "./kernel/session.ts";
export { isTracing, readTraceparent, traced } from "./kernel/tracing.ts";
export { lockName } from "./kernel/transaction/named-lock.ts";
export { Vault } from "./kernel/vault.ts";
export type { Migrated, MigrateOptions } from "./migrate/migrate.ts";
export { type MigrationStatus, migrationStatus, rollBack } from "./migrate/migrations/history.ts";
export type { PlannedChange } from "./migrate/schema-change.ts";
export { type AuthEvent, recordAuthEvent } from "./records/outbox/auth-events.ts";
export { listEvents } from "./records/outbox/log.ts";
export { readBoolean, readId, readParameters } from "./records/plan/parameters.ts";
export { chosenAsJson } from "./records/read/as-json.ts";
export { count, find, findById, page } from "./records/read/find.ts";
export type { Choice } from "./records/read/json-members.ts";
export { readRelated } from "./records/read/related.ts";
export type { ValidatorContext } from "./records/rules/custom.ts";
export * as writes from "./records/write/entry-points.ts";
export { HashedPassword, hashPasswords } from "./records/write/passwords.ts";
export { showRows } from "./records/write/present.ts";
export { checkLookups } from "./records/write/validate.ts";
