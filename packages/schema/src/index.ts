export type {
  Automation,
  EventTrigger,
  MailAction,
  NamedAction,
  ScheduleTrigger,
  Step,
  StepAction,
  TimerTrigger,
  WebhookAction,
} from "./automation/automation.ts";
export { isChangeOf } from "./automation/run-inputs.ts";
export { fillText, placeholdersIn, type Template } from "./automation/template.ts";
export { BoundedPattern, PatternTimeout } from "./bounded-pattern.ts";
export { isBuiltInField, isShipped } from "./built-ins/built-ins.ts";
export { findPackage } from "./built-ins/package-root.ts";
export type { MailConfig } from "./config/accounts.ts";
export { type CharacterKind, MOST_PASSWORD_BYTES, type PasswordPolicy } from "./config/auth.ts";
export type { BackupsConfig } from "./config/backups.ts";
export { type Config, type Cors, DEFAULT_DATASOURCE, type Environment } from "./config/config.ts";
export type { EventSource } from "./config/events.ts";
export {
  type IdentitySource,
  type Issuer,
  isLoopback,
  isSecureUrl,
  type Provider,
} from "./config/providers.ts";
export type { AiConfig, BucketConfig, FilesConfig } from "./config/services.ts";
export { isWithin, type StaticConfig } from "./config/static.ts";
export { type Diagnostic, diagnose, formatDiagnostic, LoadError } from "./diagnostics.ts";
export { editorSchemas } from "./editor/schemas.ts";
export { divide } from "./expressions/decimal.ts";
export { type Scope, toText } from "./expressions/term.ts";
export { isOperator, type Operator, operatorsOf, readOperator } from "./fields/atomic.ts";
export type { Autonumber } from "./fields/autonumber.ts";
export { convert } from "./fields/convert.ts";
export { describeValue, Refusal } from "./fields/field-type.ts";
export type { FileRules } from "./fields/file.ts";
export { checkFormat, isEmail } from "./fields/formats.ts";
export type { Formula } from "./fields/formula.ts";
export { parseNewId } from "./fields/id.ts";
export { parseJson } from "./fields/json.ts";
export { parseLocation } from "./fields/location.ts";
export { parseNumber, storeDecimal } from "./fields/number.ts";
export { readOperand } from "./fields/operand.ts";
export type { Summary } from "./fields/summary.ts";
export type { Thumbnail } from "./fields/thumbnails.ts";
export { parseVector } from "./fields/vector.ts";
export { invalid, wrongParameter } from "./filters/errors.ts";
export { planFilter } from "./filters/filter.ts";
export { applyOperator } from "./filters/operators.ts";
export {
  along,
  type Path,
  readableFields,
  resolveField,
  resolvePath,
  resolveRelation,
} from "./filters/path.ts";
export { partsAt, singleValueAt } from "./filters/single-values.ts";
export { asItIs, type Subject, subjectFor } from "./filters/subject.ts";
export { isEmptyFilter, readFilter } from "./filters/syntax.ts";
export { extractLocale, type LocaleReview, reviewLocale } from "./i18n/maintain.ts";
export { canonicalLocale } from "./i18n/negotiate.ts";
export { type Described, type Description, localize } from "./i18n/phrasebook.ts";
export { compileJsonSchema, type SchemaCheck } from "./json-schema.ts";
export { type AppSource, type LoadedApp, loadApp } from "./load.ts";
export {
  type AccountMailName,
  isAccountMail,
  type MailTemplate,
  type MailWording,
  wordingFor,
} from "./mail/mail-template.ts";
export type { Migration, MigrationStep } from "./migrations/migration.ts";
export { compileTransform, type Transform } from "./migrations/transform.ts";
export type {
  ActionModel,
  Computed,
  Field,
  LogicFile,
  Lookup,
  Model,
  ObjectModel,
  Relation,
  Seed,
} from "./model.ts";
export { FINDING_AID } from "./objects/finding-aid.ts";
export { columnsMadeFrom } from "./objects/hidden-columns.ts";
export { MOST_INDEXED_BYTES } from "./objects/indexes.ts";
export { labelFor } from "./objects/names.ts";
export { BY_AGE } from "./objects/table.ts";
export { ALLOW_KEYS } from "./permissions/grants.ts";
export {
  ACTIONS,
  type Action,
  type Audience,
  byAction,
  type Grant,
} from "./permissions/permissions.ts";
export {
  ANY_ROLE,
  EVERYTHING,
  IMPLIED_ROLES,
  isPermission,
  isRoleName,
} from "./permissions/roles.ts";
export { namesUser } from "./permissions/terms.ts";
export type {
  Check,
  Guard,
  NoOverlap,
  Rule,
  StateMachine,
  Trigger,
  UniqueKey,
  Validator,
} from "./rules/rule.ts";
export { SEARCH_COLUMN, searchedColumnsOf } from "./search/compile-search.ts";
export { EMBEDDING_DONE, EMBEDDING_DUE, type Embedding } from "./search/embedding.ts";
export { OVERFLOW_TOKEN, type Word, wordsIn } from "./search/words.ts";
export { listAppFiles } from "./source/discover.ts";
export { didYouMean, nearest } from "./suggest.ts";
export { naturalKey, orderColumnOf } from "./text/natural-order.ts";
export type { Schedule } from "./time/cron.ts";
export { type Duration, readDuration } from "./time/duration.ts";
export { later } from "./time/relative.ts";
export { findZone, mendZone, type TimeZone, UTC } from "./time/zone.ts";
