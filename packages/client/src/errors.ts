import type { ErrorBody, ErrorCode, Values } from "@plinth/types";

/** The server refused a call, or could not be asked. */
export class ApiError extends Error {
  readonly code: ErrorCode | "NETWORK_ERROR";
  /** 0 if there was no answer. */
  readonly status: number;
  readonly details: Values;
  /** Finds the call in the server's log. */
  readonly requestId: string | undefined;

  constructor(
    status: number,
    { code, message, details }: { code: ApiError["code"]; message: string; details: Values },
    requestId?: string,
    cause?: unknown,
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.name = new.target.name;
    this.code = code;
    this.status = status;
    this.details = details;
    this.requestId = requestId;
  }
}

/** 400: a record or an input breaks a rule. */
export class ValidationError extends ApiError {
  /** The first message for each field that is wrong. */
  get fields(): Record<string, string> {
    return (this.details.fields ?? {}) as Record<string, string>;
  }
}

/** 401: the caller is not signed in, or their login has ended. */
export class UnauthorizedError extends ApiError {
  /** Set if the login needs its second factor. Give it to `auth.loginWithMfa`. */
  get mfaToken(): string | undefined {
    return this.details.mfa_token as string | undefined;
  }
}

/** 403: the caller may not do this. */
export class ForbiddenError extends ApiError {}
/** 404: there is no such thing, or none that the caller may know of. */
export class NotFoundError extends ApiError {}
/** 409 or 412: the write does not fit what is stored now. */
export class ConflictError extends ApiError {}

/** 429: the caller has to wait before trying again. */
export class RateLimitError extends ApiError {
  get retryAfterSeconds(): number {
    return Number(this.details.retry_after ?? 1);
  }
}

/** No answer came. A write may or may not have happened. */
export class NetworkError extends ApiError {
  constructor(url: string, cause: unknown) {
    super(
      0,
      { code: "NETWORK_ERROR", message: `There was no answer from ${url}.`, details: {} },
      undefined,
      cause,
    );
  }
}

const CLASSES: Partial<Record<ErrorCode, typeof ApiError>> = {
  VALIDATION_ERROR: ValidationError,
  UNAUTHORIZED: UnauthorizedError,
  FORBIDDEN: ForbiddenError,
  NOT_FOUND: NotFoundError,
  CONFLICT: ConflictError,
  RATE_LIMIT_EXCEEDED: RateLimitError,
};

/** An answer that is not Plinth's own, such as a proxy's, still gives an `ApiError`. */
export function errorFrom({ status, url, headers }: Response, body: unknown): ApiError {
  const error = (body as { error?: Partial<ErrorBody> } | undefined)?.error;
  if (typeof error?.code !== "string")
    return new ApiError(status, {
      code: "UNAVAILABLE",
      message: `${url} answered ${status}, and not as Plinth does. Check the client's url.`,
      details: {},
    });
  const { code, message = "", details = {} } = error;
  return new (CLASSES[code] ?? ApiError)(
    status,
    { code, message, details },
    headers.get("x-request-id") ?? undefined,
  );
}

const STATUSES: Partial<Record<ErrorCode, number>> = {
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 413,
  RATE_LIMIT_EXCEEDED: 429,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
};

/** One that came on a stream, and so has no status of its own. */
export function errorIn(body: ErrorBody): ApiError {
  return new (CLASSES[body.code] ?? ApiError)(STATUSES[body.code] ?? 400, body);
}

export function badCall(message: string): ApiError {
  return new ApiError(0, { code: "INVALID_REQUEST", message, details: {} });
}
