import type { Session } from "../session.ts";
import type { QueueEntry } from "./entry.ts";
import type { RetryPolicy } from "./retries.ts";

/** One try at one entry of the queue. */
export interface Attempt {
  readonly entry: QueueEntry;
  /** Trusted code, in the entry's project and with the ids of what has caused it. */
  readonly session: Session;
  /** Aborts when the app closes. */
  readonly stopping: AbortSignal | undefined;
  /** What was queued with the entry. `Payload` is the consumer's own word for it. */
  payload<Payload>(session?: Session): Promise<Payload>;
  /** Commits the work together with the entry's removal, so that it takes effect exactly once. */
  atomically(session: Session, work: (inside: Session) => Promise<unknown>): Promise<void>;
  /** Does the work in no transaction, while no other process takes the entry. After a crash it is done again. */
  leased(work: () => Promise<unknown>): Promise<void>;
  /** For a consumer that changes the entry itself: locks it until the transaction ends, or else ends the attempt. */
  claim(inside: Session): Promise<void>;
}

/** Something that takes its work from the queue: a subscription, an automation, a command, mail or a webhook. */
export interface Consumer {
  readonly retries: RetryPolicy;
  /** For one that only waits on another service: how many entries it takes at once. A reload does not wait for those. */
  readonly width?: number;
  /** Does an entry's work, in one of the attempt's three ways. What it throws is a failure. */
  handle(attempt: Attempt): Promise<void>;
}

/** The kinds of work that the operator knows as jobs. */
export type JobKind = "schedule" | "automation" | "command" | "mail" | "webhook" | "erasure";

/** A subscription is named after its file, and so never has a slash. */
export function jobConsumer(kind: JobKind, name: string): string {
  return `${kind}/${name}`;
}

/** Gives nothing for a subscription. */
export function jobOf(consumer: string): { kind: JobKind; name: string } | undefined {
  const [kind, name] = consumer.split("/");
  return name === undefined ? undefined : { kind: kind as JobKind, name };
}
