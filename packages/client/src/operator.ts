import type { Paging, Values } from "@plinth/types";
import type { Call, Connection } from "./connection.ts";

export interface LoggedEvent {
  id: string;
  name: string;
  at: string;
  user: string | null;
  payload: Values;
}

export interface DeadLetter {
  id: string;
  subscription: string;
  attempts: number;
  error: string;
  event: LoggedEvent;
}

/** Something that is scheduled, waits or has failed. */
export interface QueuedJob {
  id: string;
  kind: string;
  name: string;
  status: "scheduled" | "failed" | "waiting";
  due_at: string | null;
  attempts: number;
  last_result: { status: "ok" | "running" | "failed"; at?: string; error: string | null } | null;
}

type Coverage = "all" | "some" | "none";

export interface RolePermissions extends Record<"read" | "create" | "update" | "delete", Coverage> {
  object: string;
  role: string;
  /** The fields that the role cannot read, and those that it cannot set. */
  hidden: string[];
  locked: string[];
}

type Listing<Item> = { items: Item[]; meta: { has_next: boolean } };

export interface OperatorCalls {
  listEvents(query?: Paging & { name?: string }): Promise<Listing<LoggedEvent>>;
  listDeadLetters(query?: Paging): Promise<Listing<DeadLetter>>;
  retryDeadLetter(id: string): Promise<{ count: number }>;
  skipDeadLetter(id: string): Promise<{ count: number }>;
  listJobs(
    query?: Paging & Partial<Pick<QueuedJob, "name" | "status">>,
  ): Promise<Listing<QueuedJob>>;
  listPermissions(): Promise<{ items: RolePermissions[] }>;
  /** Under `plinth dev`, why the files as last saved could not be loaded. */
  listProblems(): Promise<{ items: string[] }>;
}

export function operatorCallsOn(connection: Connection): OperatorCalls {
  const send = <Answer>(method: string, path: string, call?: Call): Promise<Answer> =>
    connection.send(method, `/api/v1/admin/${path}`, call);
  return {
    listEvents: (query) => send("GET", "events", { query }),
    listDeadLetters: (query) => send("GET", "dead-letters", { query }),
    retryDeadLetter: (id) => send("POST", `dead-letters/${encodeURIComponent(id)}/retry`),
    skipDeadLetter: (id) => send("DELETE", `dead-letters/${encodeURIComponent(id)}`),
    listJobs: (query) => send("GET", "jobs", { query }),
    listPermissions: () => send("GET", "permissions"),
    listProblems: () => send("GET", "problems"),
  };
}
