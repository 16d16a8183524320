import { Message, msg, render, type Text, type Translate } from "./message.ts";
import type { Values } from "./values.ts";

export type ErrorCode =
  | "INVALID_REQUEST"
  | "VALIDATION_ERROR"
  | "UNAUTHORIZED"
  | "FORBIDDEN"
  | "NOT_FOUND"
  | "CONFLICT"
  | "LIMIT_EXCEEDED"
  | "RATE_LIMIT_EXCEEDED"
  | "INTERNAL_ERROR"
  | "NOT_IMPLEMENTED"
  | "UNAVAILABLE";

/**
 * A message, or a message with more. A custom `code` reaches the caller as `details.error_code`. A `status` from 400 to
 * 499 replaces that of the error's class.
 */
export type ErrorInit =
  Text | { message: Text; code?: string; status?: number; details?: Values; cause?: unknown };

/** What a caller is told about an error. */
export type ErrorBody = { code: ErrorCode; message: string; details: Values };

function checkedStatus(status: number): number {
  if (Number.isInteger(status) && status >= 400 && status <= 499) return status;
  throw new RangeError(`An error's status must be a whole number from 400 to 499, not ${status}.`);
}

/** The base of every error that Plinth throws. Its message and details are safe to show. */
export class PlinthError extends Error {
  readonly code: ErrorCode;
  /** The HTTP status that stands for this error. */
  readonly status: number;
  readonly details: Values;
  readonly #text: Text;

  constructor(code: ErrorCode, status: number, init: ErrorInit) {
    const given = typeof init === "string" || init instanceof Message ? { message: init } : init;
    super(render(given.message), given.cause === undefined ? undefined : { cause: given.cause });
    this.name = new.target.name;
    this.code = code;
    this.status = given.status === undefined ? status : checkedStatus(given.status);
    this.details = { ...given.details };
    if (given.code !== undefined) this.details.error_code = given.code;
    this.#text = given.message;
  }

  /** The message, before it is put into a language. */
  get text(): Text {
    return this.#text;
  }

  toBody(translate?: Translate): ErrorBody {
    return { code: this.code, message: render(this.#text, translate), details: this.details };
  }
}

/** 400: the request itself is malformed, as with an unknown operator. */
export class InvalidRequestError extends PlinthError {
  constructor(init: ErrorInit) {
    super("INVALID_REQUEST", 400, init);
  }
}

/**
 * 400: a record or an input breaks a rule. A hook throws one to refuse a write.
 *
 * ```ts
 * throw new ValidationError("A shipped order cannot be changed.");
 * ```
 */
export class ValidationError extends PlinthError {
  constructor(init: ErrorInit) {
    super("VALIDATION_ERROR", 400, init);
  }
}

/** 401: the request has no credential, or a bad one. */
export class UnauthorizedError extends PlinthError {
  constructor(
    message: Text,
    reason: "NO_AUTH_HEADER" | "INVALID_TOKEN" | "TOKEN_EXPIRED" | "MFA_REQUIRED",
    more: Values = {},
  ) {
    super("UNAUTHORIZED", 401, { message, details: { reason, ...more } });
  }
}

/** 403: the caller is known, and may not do this. */
export class ForbiddenError extends PlinthError {
  constructor(init: ErrorInit) {
    super("FORBIDDEN", 403, init);
  }
}

/** 404: there is no such thing, or none that the caller may know of. */
export class NotFoundError extends PlinthError {
  constructor(init: ErrorInit) {
    super("NOT_FOUND", 404, init);
  }
}

/** 409: the write does not fit what is stored. For a record whose version has moved on, it is 412. */
export class ConflictError extends PlinthError {
  constructor(init: ErrorInit, status: 409 | 412 = 409) {
    super("CONFLICT", status, init);
  }
}

/** 501: the app has declared this, and lacks the code or the setting for it. */
export class NotImplementedError extends PlinthError {
  constructor(init: ErrorInit) {
    super("NOT_IMPLEMENTED", 501, init);
  }
}

/** 503: a store or a service is away or busy. The same request may succeed later. */
export class UnavailableError extends PlinthError {
  constructor(init: ErrorInit) {
    super("UNAVAILABLE", 503, init);
  }
}

/** The app cannot start as it is set up: a bad setting, file or store. */
export class SetupError extends PlinthError {
  constructor(init: ErrorInit) {
    super("INTERNAL_ERROR", 500, init);
  }
}

/** A fault that the caller can do nothing about. What happened is in `cause`, for the log alone. */
export class InternalError extends PlinthError {
  constructor(cause: unknown) {
    const message = msg`Something went wrong on the server. Its log has the cause.`;
    super("INTERNAL_ERROR", 500, { message, cause });
  }
}

/** The message of something that was thrown, for a person who runs the server. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(reasonOf).join("; ");
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and the database clients put on their errors. */
export function codeOf(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

/** For a log. A database error's `detail` and `where` can quote a record, so only these parts go in. */
export function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, cause } = error;
  return { name, message, stack, ...(cause !== undefined && { cause: describeError(cause) }) };
}

/** Whether a check passes. Only our own errors count as a no. */
export function succeeds(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof PlinthError) return false;
    throw error;
  }
}
