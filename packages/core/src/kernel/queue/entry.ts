import { INTERNAL_PREFIX, type Table, type Values } from "@plinth/types";

/**
 * The durable queue: one row for each piece of work that a consumer still has to do. It is written in the
 * transaction that causes it and deleted in the one that handles it, so neither a crash nor a slow
 * commit can skip or repeat one. Entries of one stream are handled in order.
 */
export const QUEUE: Table = {
  name: `${INTERNAL_PREFIX}deliveries`,
  columns: [
    { name: "id", kind: "text" },
    { name: "subscription", kind: "text" },
    { name: "event", kind: "text" },
    { name: "stream", kind: "text" },
    { name: "version", kind: "integer" },
    { name: "attempts", kind: "integer" },
    { name: "due_at", kind: "datetime" },
    { name: "error", kind: "text" },
    { name: "key", kind: "text" },
    { name: "project", kind: "text" },
    { name: "data", kind: "json" },
    // What only its consumer reads. It may be large, and so is no part of a `QueueEntry`.
    { name: "payload", kind: "json" },
    { name: "cause", kind: "json" },
    { name: "lease", kind: "text" },
  ],
  indexes: [
    { columns: ["subscription", "due_at"], unique: false },
    { columns: ["stream", "subscription", "version"], unique: false },
    { columns: ["event"], unique: false },
    { columns: ["key"], unique: true },
  ],
};

/** What travels from a piece of work to those that it sets off. */
export type Cause = { correlationId?: string; traceparent?: string; depth?: number };

export type QueueEntry = {
  id: string;
  /** The name of its consumer: that of a subscription, or `<kind>/<name>` for a job. */
  subscription: string;
  /** The id of a row in the event log, if that says what is to be done. */
  event: string | null;
  stream: string | null;
  version: number | null;
  attempts: number;
  /** Unset for a dead letter. */
  due_at: string | null;
  error: string | null;
  /** By which it can be found again, to replace or cancel it. */
  key: string | null;
  project: string | null;
  /** What it is about, in a few values. */
  data: Values | null;
  cause: Cause | null;
  /** Set while a process works on it outside a transaction, which it may do until `due_at`. */
  lease: string | null;
};

/** An entry that has never been tried is due whatever this machine's clock says. */
export const AT_ONCE = "2000-01-01T00:00:00.000Z";
/** An entry that is done, and stays only so that its key is known. */
export const SPENT = "9999-12-31T23:59:59.999Z";
