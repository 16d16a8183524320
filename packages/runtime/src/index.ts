export type { Context, RecordData, Repository, ValidatorContext } from "@plinth/core";
export { FileSystemDriver, type FileSystemOptions } from "@plinth/driver-fs";
export { MemoryDriver } from "@plinth/driver-memory";
export { type KnexConfig, SqlDriver } from "@plinth/driver-sql";
export { type Diagnostic, LoadError } from "@plinth/schema";
export { serveWebSockets } from "@plinth/server";
export type {
  AccountTools,
  ActionDefinition,
  AggregateQuery,
  Api,
  ChangesOf,
  DomainEvent,
  Driver,
  Filter,
  FilterOf,
  HandlerContext,
  Hooks,
  JobOptions,
  Json,
  Logger,
  MailRequest,
  Page,
  Query,
  QueryOf,
  RouteContext,
  Row,
  SortOf,
  TypedContext,
  User,
} from "@plinth/types";
export {
  ConflictError,
  DuplicateError,
  ForbiddenError,
  NotFoundError,
  PlinthError,
  ValidationError,
} from "@plinth/types";
export type { ContextOptions } from "./context.ts";
export {
  defineAggregate,
  defineCommand,
  defineEvent,
  defineQuery,
  defineRoute,
  defineSubscription,
} from "./for-logic.ts";
export { type NewUser, Plinth, type PlinthOptions } from "./plinth.ts";
export { createServer, type ServerOptions } from "./server.ts";
