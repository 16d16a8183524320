import { type Caller, ConflictError, describeError } from "@plinth/types";
import { OUTSIDE_CODE } from "../code/frame.ts";
import type { Engine } from "../engine.ts";
import type { Session } from "../session.ts";
import { traced } from "../tracing.ts";
import { type Attempt, type Consumer, jobOf } from "./consumer.ts";
import type { QueueEntry } from "./entry.ts";
import { Lease } from "./lease.ts";
import { acknowledge, claim, hasRowLocks, readPayload, reschedule } from "./queue.ts";
import { afterFailure } from "./retries.ts";

/** Another process has the entry, or it has changed, so this one's work is undone. */
class AlreadyTaken extends ConflictError {}

function callerOf({ project, cause }: QueueEntry): Caller {
  const { correlationId, traceparent } = cause ?? {};
  return {
    isSystem: true,
    project: project ?? undefined,
    request: correlationId ? { correlationId, traceparent, address: "", isDev: false } : undefined,
  };
}

/** Hands an entry to its consumer, and notes in the queue what has come of it. */
export class QueueAttempt implements Attempt {
  readonly entry: QueueEntry;
  readonly session: Session;
  readonly stopping: AbortSignal | undefined;
  #lease: Lease | undefined;

  constructor(engine: Engine, entry: QueueEntry, stopping?: AbortSignal) {
    this.entry = entry;
    this.stopping = stopping;
    this.session = engine
      .session(callerOf(entry), "library")
      .inFrame({ ...OUTSIDE_CODE, depth: entry.cause?.depth ?? 0 })
      .correlated();
  }

  /** Gives false if another process has the entry. It throws only if the store cannot be reached. */
  async by(consumer: Consumer): Promise<boolean> {
    const { id, subscription: name, attempts, cause } = this.entry;
    const attributes = { "messaging.message.id": id, "plinth.attempt": attempts + 1 };
    const span = { kind: "CONSUMER", traceparent: cause?.traceparent, attributes } as const;
    try {
      return await traced(`process ${name}`, span, () =>
        consumer.handle(this).then(
          () => true,
          (error) => (error instanceof AlreadyTaken ? false : Promise.reject(error)),
        ),
      );
    } catch (error) {
      await this.#noteFailure(consumer, error);
      return true;
    }
  }

  async payload<Payload>(session: Session = this.session): Promise<Payload> {
    const payload = await readPayload(session, this.entry);
    if (payload === undefined) throw new AlreadyTaken("");
    return payload as Payload;
  }

  async claim(inside: Session): Promise<void> {
    if (!(await claim(inside, this.entry))) throw new AlreadyTaken("");
  }

  atomically(session: Session, work: (inside: Session) => Promise<unknown>): Promise<void> {
    // With one writer, an early claim would make every other write wait for the work's outside calls. But work
    // with a key may replace its own entry.
    const claimsFirst = hasRowLocks(session) || this.entry.key !== null;
    return session.atomically("code", async (inside) => {
      if (claimsFirst) await this.claim(inside);
      await work(inside);
      if (!claimsFirst) await this.claim(inside);
      await acknowledge(inside, this.entry);
    });
  }

  async leased(work: () => Promise<unknown>): Promise<void> {
    const lease = await Lease.take(this.session, this.entry);
    if (!lease) throw new AlreadyTaken("");
    this.#lease = lease;
    await lease.during(work);
    await this.session.atomically("record", (inside) => acknowledge(inside, this.entry));
  }

  async #noteFailure({ retries }: Consumer, error: unknown): Promise<void> {
    const { session, entry } = this;
    const changes: Partial<QueueEntry> = afterFailure(entry, retries, error, session.clock.now());
    const [isDead, isJob] = [changes.due_at === null, jobOf(entry.subscription) !== undefined];
    // Only a subscription's dead letter holds up its stream.
    if (isDead && isJob) changes.stream = null;

    const facts = isJob
      ? { job: entry.subscription, id: entry.id }
      : { subscription: entry.subscription, event: entry.event };
    session.engine.host.logger[isDead ? "error" : "warn"](
      {
        correlation_id: session.caller.request?.correlationId,
        ...facts,
        attempts: changes.attempts,
        error: describeError(error),
      },
      `${isJob ? "a job" : "an event"} ${isDead ? "is now a dead letter" : "will be tried again"}`,
    );
    await (this.#lease ? this.#lease.change(changes) : reschedule(session, entry, changes));
  }
}
