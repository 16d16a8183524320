import { createHash } from "node:crypto";
import { EVERYTHING, type Model, wrongParameter } from "@plinth/schema";
import {
  allOf,
  type Condition,
  type DomainEvent,
  INTERNAL_PREFIX,
  idIs,
  isStorableText,
  msg,
  type ReadPlan,
  type Row,
  type Scalar,
  type Table,
  type Values,
} from "@plinth/types";
import { scalarsIn } from "../../kernel/code/redact.ts";
import { type Feature, inMainStore } from "../../kernel/feature.ts";
import { QUEUE, type QueueEntry } from "../../kernel/queue/entry.ts";
import type { Session } from "../../kernel/session.ts";
import { mainReader } from "../../kernel/transaction/main-store.ts";
import { readParameters } from "../plan/parameters.ts";
import { type Listing, readJournal } from "../read/journal.ts";

/** What has happened, in the datasource that holds the accounts. */
export const EVENTS: Table = {
  name: `${INTERNAL_PREFIX}events`,
  columns: [
    { name: "id", kind: "text" },
    { name: "name", kind: "text" },
    { name: "payload", kind: "json" },
    // The payload without its sensitive values, if it has any.
    { name: "shown", kind: "json" },
    { name: "at", kind: "datetime" },
    { name: "user", kind: "text" },
    { name: "project", kind: "text" },
    { name: "correlation_id", kind: "text" },
    { name: "stream", kind: "text" },
    { name: "version", kind: "integer" },
  ],
  indexes: [
    { columns: ["at"], unique: false },
    { columns: ["name", "at"], unique: false },
    { columns: ["stream", "version"], unique: true },
  ],
};

export type StoredEvent = {
  id: string;
  name: string;
  payload: Values;
  shown: Values | null;
  at: string;
  user: string | null;
  project: string | null;
  correlation_id: string | null;
  stream: string | null;
  version: number | null;
};

const EVENT_COLUMNS: readonly string[] = EVENTS.columns.map(({ name }) => name);

const LONGEST_STREAM = 500;

/** Streams of different projects never meet. A long name is hashed, to fit in an index. */
export function streamKey(project: string | undefined, name: string): string {
  const key = project === undefined ? name : `${project} ${name}`;
  return key.length > LONGEST_STREAM ? createHash("sha256").update(key).digest("hex") : key;
}

export async function readEvents(
  session: Session,
  plan: Omit<ReadPlan, "table" | "columns">,
): Promise<StoredEvent[]> {
  return (await (
    await mainReader(session)
  ).read({ ...plan, table: EVENTS.name, columns: EVENT_COLUMNS })) as StoredEvent[];
}

/** The log keeps an event for as long as an entry of the queue points to it. */
export async function readEventOf(session: Session, { event }: QueueEntry): Promise<StoredEvent> {
  return (await readEvents(session, { where: idIs(String(event)) }))[0] as StoredEvent;
}

/** The values in its payload that may not be shown. */
export function secretsOf({ payload, shown }: StoredEvent): Scalar[] {
  const kept = shown ? scalarsIn(shown) : undefined;
  return kept ? scalarsIn(payload).filter((value) => !kept.includes(value)) : [];
}

/** The change of a built-in object is stored under its full name, and an app knows it by the short one. */
function respell(model: Model, event: string, spelling: "name" | "shortName"): string {
  return event.replace(
    /^[^.]+(?=\.(created|updated|deleted)$)/,
    (object) => model.find(object)?.[spelling] ?? object,
  );
}

/** As a handler sees it. */
export function eventFrom({
  id,
  name,
  payload,
  at,
  user,
  correlation_id: correlationId,
  stream,
  version,
}: StoredEvent): DomainEvent {
  return {
    id,
    name,
    payload: structuredClone(payload),
    at,
    user: user === null ? null : { id: user },
    correlationId,
    stream,
    version,
  };
}

/** The same, under the name by which the app knows it. */
export function eventFor({ engine }: Session, event: StoredEvent): DomainEvent {
  return { ...eventFrom(event), name: respell(engine.model, event.name, "shortName") };
}

/** As the operator sees it. */
export function listed({ shown, ...event }: StoredEvent): Row {
  return { ...event, payload: shown ?? event.payload };
}

/** The latest events first. A caller in a project gets those of that project. */
export async function listEvents(session: Session, query: unknown): Promise<Listing<Row>> {
  session.requirePermission(EVERYTHING);
  const {
    name,
    limit = session.limits.page_size,
    skip,
  } = readParameters(query, ["name", "limit", "skip"]);
  if (name !== undefined && (typeof name !== "string" || !isStorableText(name)))
    throw wrongParameter("name", msg`text`, name);
  const terms = Object.entries({
    name: name && respell(session.engine.model, name, "name"),
    project: session.caller.project,
  }).flatMap(([column, value]): Condition[] =>
    value === undefined ? [] : [{ op: "=", column, value }],
  );
  const journal = {
    beside: session.engine.model.builtIns.users,
    table: EVENTS,
    where: allOf(terms),
    descending: true,
  };
  const { items, meta } = await readJournal(session, journal, { limit, skip });
  return { items: (items as StoredEvent[]).map(listed), meta };
}

/** The transactional outbox: an event is logged, and queued for its subscriptions, in the transaction that causes it. */
export const outbox: Feature = { tables: inMainStore(EVENTS, QUEUE) };
