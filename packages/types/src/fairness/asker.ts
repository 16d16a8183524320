import { PlinthError, UnavailableError } from "../errors.ts";
import { msg } from "../message.ts";

/** Whom a store works for. It tells the store whose share the work comes out of, and when to give a read up. */
export interface Asker {
  /** Work with one key shares one caller's part of a store. A program's own work has none, and may use all of it. */
  readonly key: string | undefined;
  /** How long one read may take, its wait for a turn included. */
  readonly readSeconds: number;
  /** Whether nobody waits for the answer any more. */
  hasLeft(): boolean;
}

/** Work that may be long asks this now and then. Once it gives an error, the work ends with that. */
export type Stop = () => Error | undefined;

/** 499, as nginx logs it. Nobody is there to read this. */
export class CallerLeftError extends PlinthError {
  constructor() {
    super("INVALID_REQUEST", 499, msg`The caller closed the connection before the answer.`);
  }
}

/** 503: a read has reached `limits.read_seconds`. */
export class ReadTimeoutError extends UnavailableError {
  constructor(seconds: number) {
    super({
      message: msg`The read took over ${seconds} seconds and was stopped. Narrow its filter, add an index, or raise limits.read_seconds in the config.`,
      details: { limit: seconds, name: "read_seconds" },
    });
  }
}

/** The `Stop` of a read that begins now. */
export function stopFor(
  asker: Asker,
  seconds: number = asker.readSeconds,
  late: () => Error = () => new ReadTimeoutError(seconds),
): Stop {
  const deadline = performance.now() + seconds * 1000;
  return () => {
    if (asker.hasLeft()) return new CallerLeftError();
    return performance.now() > deadline ? late() : undefined;
  };
}
