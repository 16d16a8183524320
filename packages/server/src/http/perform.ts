import { type Authentication, type Operation, runOnce, type Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type Json, msg } from "@plinth/types";
import type { Context } from "hono";

const LONGEST_KEY = 255;

/** The `Idempotency-Key` of a `POST`, if it has one. A malformed one is refused. */
export function idempotencyKeyOf({ req }: Context): string | undefined {
  const key = req.method === "POST" ? req.header("idempotency-key") : undefined;
  if (key === undefined || (key !== "" && key.length <= LONGEST_KEY)) return key;
  throw invalid(
    "Idempotency-Key",
    msg`An Idempotency-Key has 1 to ${LONGEST_KEY} characters. A UUID will do.`,
  );
}

/** Runs an operation for a request. A `POST` with an `Idempotency-Key` is run only once; `step` tells its operations apart, if it has several. */
export function perform(
  context: Context,
  session: Session,
  operation: Operation,
  input: unknown,
  authentication: Authentication,
  step = "",
): Promise<Json> {
  const key = idempotencyKeyOf(context);
  if (key === undefined) return operation.run(session, input);
  return runOnce(session, operation, input, {
    key,
    route: `${context.req.path.replace(/\/$/, "")} ${step}`,
    digest: authentication.digest,
  });
}
