import type { Session } from "@plinth/core";
import {
  describeError,
  type ErrorBody,
  InternalError,
  type Logger,
  NotImplementedError,
  PlinthError,
} from "@plinth/types";

/** An error as any protocol may show it, in the caller's language. A fault of the server's is logged, and not repeated. */
export function describeFailure(
  { caller, translate }: Session,
  thrown: unknown,
  logger: Logger,
): ErrorBody {
  const error = thrown instanceof PlinthError ? thrown : new InternalError(thrown);
  if (isFault(error))
    logger.error(
      { correlation_id: caller.request?.correlationId, error: describeError(thrown) },
      "request failed",
    );
  return error.toBody(translate);
}

export function isFault(error: unknown): boolean {
  return (
    !(error instanceof PlinthError) ||
    (error.status >= 500 && !(error instanceof NotImplementedError))
  );
}
