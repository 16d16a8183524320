import type { Session } from "@plinth/core";
import { callerKey, msg, RateLimitError } from "@plinth/types";

const RETRY_MS = 5_000;

/** How many sockets and event streams each caller has open in this process. */
export class StreamCounts {
  readonly #counts = new Map<string, number>();
  readonly #callers = new Map<object, string>();

  /** Throws if the caller may open no more. The operator may open any number. */
  requireRoom({ caller, limits }: Session): void {
    const name = caller.user ? "streams_per_user" : "streams_per_address";
    if (caller.isOperator || (this.#counts.get(callerKey(caller)) ?? 0) < limits[name]) return;
    throw new RateLimitError(
      msg`You have ${limits[name]} sockets and streams open. Close one, or raise limits.${name} in the config.`,
      name,
      limits,
      RETRY_MS,
    );
  }

  /** Counts a stream against this caller, and no longer against the one who had it before. */
  assign(stream: object, session: Session): void {
    const key = callerKey(session.caller);
    if (this.#callers.get(stream) === key) return;
    this.requireRoom(session);
    this.release(stream);
    this.#callers.set(stream, key);
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  release(stream: object): void {
    const key = this.#callers.get(stream);
    if (key === undefined) return;
    this.#callers.delete(stream);
    const left = (this.#counts.get(key) ?? 0) - 1;
    if (left > 0) this.#counts.set(key, left);
    else this.#counts.delete(key);
  }
}
