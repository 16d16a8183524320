export type { ChangesOf, FilterOf, QueryOf, SortOf } from "@plinth/types";
export type { Account } from "./accounts.ts";
export { type Change, type Client, createClient } from "./client.ts";
export type { ClientOptions } from "./connection.ts";
export {
  ApiError,
  ConflictError,
  ForbiddenError,
  NetworkError,
  NotFoundError,
  RateLimitError,
  UnauthorizedError,
  ValidationError,
} from "./errors.ts";
export type { ImportOptions, ImportResult, UploadedFile } from "./files.ts";
export type { TokenStore, Tokens } from "./login.ts";
export type { ListenOptions, Unsubscribe } from "./realtime/listen.ts";
export type { LiveList } from "./realtime/live.ts";
