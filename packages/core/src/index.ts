export { type Answer, explainAccess, isClosed } from "./access/explain.ts";
export { fieldsShown } from "./access/on-record.ts";
export { fieldRefusal, lackOf, projectNeeded, signInFirst } from "./access/refusals.ts";
export type { Reason } from "./access/rights.ts";
export { Engine, type Extension } from "./engine.ts";
export { listEvents, recordEvent } from "./events/log.ts";
export { Context } from "./library/context.ts";
export type { RecordData, Repository } from "./library/repository.ts";
export type {
  AccountOperationName,
  Authentication,
  Presented,
} from "./operations/authentication.ts";
export { runOnce } from "./operations/idempotent.ts";
export type { Operation } from "./operations/operation.ts";
export * as schemas from "./operations/schemas.ts";
export type { VerbName } from "./operations/verbs.ts";
export { noSuchRecord } from "./operations/verbs.ts";
export { readBoolean, readParameters } from "./plan/parameters.ts";
export { count, find, findById, page, readId } from "./read/find.ts";
export type { ValidatorContext } from "./rules/custom.ts";
export type { Session } from "./session.ts";
export type { Migrated, MigrateOptions } from "./store/migrate.ts";
export { type MigrationStatus, migrationStatus, rollBack } from "./store/migrations/history.ts";
export type { PlannedChange } from "./store/schema-change.ts";
export { BY_EXPIRY, EXPIRY } from "./store/sweep.ts";
export { showRows } from "./write/present.ts";
export { InvalidRecordError, type Problem, problemWith, refuseIfAny } from "./write/problems.ts";
export { readRow } from "./write/rows.ts";
export { Sealed, sealOne } from "./write/seal.ts";
export { checkLookups } from "./write/validate.ts";
export type { Change } from "./write/write.ts";
export * as writes from "./write/writes.ts";
