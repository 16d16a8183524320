import {
  type Json,
  type LimitName,
  msg,
  PlinthError,
  type Scalar,
  withDeadline,
} from "@plinth/types";
import type { Session } from "../session.ts";
import { tookTooLong } from "../transaction/unit.ts";
import { runWithin } from "./ambient.ts";
import { HandlerError, LogicError } from "./errors.ts";
import { redactError } from "./redact.ts";

export interface CodeOptions {
  /** For messages, as in `orders.afterCreate`. */
  readonly name: string;
  readonly isReadOnly?: boolean;
  readonly secrets?: readonly Scalar[];
  /** Whether it gets a transaction if none is running. */
  readonly isAtomic?: boolean;
  readonly limit?: "transaction_seconds" | "bulk_seconds";
}

function enter(session: Session, { name, isReadOnly = false, secrets = [] }: CodeOptions): Session {
  const { frame, limits } = session;
  const trail = [...frame.trail, name];
  if (trail.length > limits.call_depth) {
    throw new LogicError({
      message: msg`Hooks and calls are nested over ${limits.call_depth} deep, so nothing was stored: … → ${trail.slice(-4).join(" → ")}. End the recursion, as with \`isModified\`.`,
      code: "RECURSION_LIMIT",
    });
  }
  return session.inFrame({
    ...frame,
    runs: [...frame.runs, {}],
    trail,
    isReadOnly,
    secrets: [...frame.secrets, ...secrets],
  });
}

function inTime<T>(
  { frame, limits }: Session,
  work: Promise<T>,
  name: string,
  limit: LimitName,
): Promise<T> {
  const run = frame.runs.at(-1) ?? {};
  return withDeadline(limits[limit] * 1000, work, () => {
    run.expiry = tookTooLong(name, limit, limits);
    return run.expiry;
  });
}

/** Half of what would be noticed as a hang. */
const LONG_HOLD_MS = 2_000;

/** Warns if the code kept every other write waiting for long. */
async function watchWriter<T>(
  { unit, engine }: Session,
  name: string,
  work: Promise<T>,
): Promise<T> {
  const started = performance.now();
  try {
    return await work;
  } finally {
    const heldMs = Math.min(performance.now() - started, unit?.age ?? 0);
    const { rowLocks } = unit?.datasource ? engine.driver(unit.datasource).capabilities : {};
    if (heldMs >= LONG_HOLD_MS && !rowLocks)
      engine.host.logger.warn(
        { operation: name, ms: Math.round(heldMs) },
        "this code held up every other write; give it `transaction: false`, or move its wait into a job or a webhook",
      );
  }
}

/**
 * Runs a function of the app's, bounded in depth and in time. Inside a transaction it gets a
 * savepoint of its own, so that its calls take turns and none outlives it.
 */
export async function runCode<T>(
  outer: Session,
  options: CodeOptions,
  code: (session: Session) => T | Promise<T>,
): Promise<T> {
  const { name, isAtomic, limit = "transaction_seconds" } = options;
  const session = enter(outer, options);
  function run(inside: Session): Promise<T> {
    const running = runWithin(inside, async () => code(inside));
    const work = inTime(inside, running, name, limit);
    return inside.engine.host.isDev ? watchWriter(inside, name, work) : work;
  }
  try {
    return await (session.unit || isAtomic ? session.atomically("code", run, name) : run(session));
  } catch (error) {
    throw asOurs(error, session.frame.secrets);
  }
}

/** An error whose details JSON cannot hold could not be sent, and is a fault like any other. */
function asOurs(error: unknown, secrets: readonly Scalar[]): PlinthError {
  if (!(error instanceof PlinthError)) return new HandlerError(redactError(error, secrets));
  try {
    JSON.stringify(error.details);
    return error;
  } catch (cause) {
    return new HandlerError(new Error(`The details of a ${error.name} must be JSON.`, { cause }));
  }
}

/** What the caller will get. A value that JSON cannot hold fails here, while the work can still be undone. */
export function asJson(value: unknown): Json {
  return JSON.parse(JSON.stringify(value) ?? "null");
}
