import { type ErrorInit, InternalError, PlinthError } from "@plinth/types";

/** A mistake in the app's own code, which its author should be told of. */
export class LogicError extends PlinthError {
  constructor(init: ErrorInit) {
    super("INTERNAL_ERROR", 500, init);
  }
}

/** The app's own code has thrown something that is not one of our errors. */
export class HandlerError extends InternalError {}
