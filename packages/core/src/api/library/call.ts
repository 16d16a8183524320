import { InternalError, PlinthError } from "@plinth/types";
import { joinRunning } from "../../kernel/code/ambient.ts";
import type { Session } from "../../kernel/session.ts";

/** Runs a program's call. What it throws is one of our errors, in the caller's language. */
export async function callForProgram<T>(
  session: Session,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  try {
    // The test app's contexts stand in for requests, one for each call.
    return await joinRunning(session.answerBudget ? session.withNewBudget() : session, work);
  } catch (error) {
    const failure = error instanceof PlinthError ? error : new InternalError(error);
    const { message, details } = failure.toBody(session.translate);
    throw Object.assign(failure, { message, details });
  }
}
