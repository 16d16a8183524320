export type { Context, RecordData, Repository, ValidatorContext } from "@plinth/core";
export { FileSystemDriver, type FileSystemOptions } from "@plinth/driver-fs";
export { MemoryDriver } from "@plinth/driver-memory";
export { type KnexConfig, SqlDriver } from "@plinth/driver-sql";
export { type Diagnostic, LoadError } from "@plinth/schema";
export type {
  AggregateQuery,
  Driver,
  Filter,
  FilterOf,
  Json,
  Logger,
  Page,
  Query,
  QueryOf,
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
export { type NewUser, Plinth, type PlinthOptions } from "./plinth.ts";
export { createServer, type ServerOptions } from "./server.ts";
