import { type Authentication, type Operation, runOnce, type Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type Json, msg } from "@plinth/types";
import type { Context } from "hono";

const LONGEST_KEY = 255;

/** Runs an operation for a request. A `POST` with an `Idempotency-Key` is run only once; `step` tells its operations apart, if it has several. */
export function perform(
  { req }: Context,
  session: Session,
  operation: Operation,
  input: unknown,
  authentication: Authentication,
  step = "",
): Promise<Json> {
  const key = req.method === "POST" ? req.header("idempotency-key") : undefined;
  if (key === undefined) return operation.run(session, input);
  if (key === "" || key.length > LONGEST_KEY)
    throw invalid(
      "Idempotency-Key",
      msg`An Idempotency-Key has 1 to ${LONGEST_KEY} characters. A UUID will do.`,
    );
  return runOnce(session, operation, input, {
    key,
    route: `${req.path.replace(/\/$/, "")} ${step}`,
    digest: authentication.digest,
  });
}
