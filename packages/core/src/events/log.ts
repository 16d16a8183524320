import { EVERYTHING, wrongParameter } from "@plinth/schema";
import {
  allOf,
  type Condition,
  INTERNAL_PREFIX,
  isStorableText,
  msg,
  type Row,
  type Table,
  type Values,
} from "@plinth/types";
import { v7 as uuidv7 } from "uuid";
import { readParameters } from "../plan/parameters.ts";
import { type Listing, readJournal } from "../read/journal.ts";
import type { Session } from "../session.ts";

/** What has happened, in the datasource that holds the accounts. */
export const EVENTS: Table = {
  name: `${INTERNAL_PREFIX}events`,
  columns: [
    { name: "id", kind: "text" },
    { name: "name", kind: "text" },
    { name: "payload", kind: "json" },
    { name: "at", kind: "datetime" },
    { name: "user", kind: "text" },
    { name: "project", kind: "text" },
    { name: "correlation_id", kind: "text" },
  ],
  indexes: [
    { columns: ["at"], unique: false },
    { columns: ["name", "at"], unique: false },
  ],
};

/** Appends to the log, in the session's transaction. */
export async function recordEvent(session: Session, name: string, payload: Values): Promise<void> {
  const { user, project, request } = session.caller;
  const transaction = await session.transaction(session.engine.model.builtIns.users);
  await transaction.insert(EVENTS.name, {
    id: uuidv7(),
    name,
    payload,
    at: new Date().toISOString(),
    user: user?.id ?? null,
    project: project ?? null,
    correlation_id: request?.correlationId ?? null,
  });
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
  const terms = Object.entries({ name, project: session.caller.project }).flatMap(
    ([column, value]): Condition[] => (value === undefined ? [] : [{ op: "=", column, value }]),
  );
  const journal = {
    beside: session.engine.model.builtIns.users,
    table: EVENTS,
    where: allOf(terms),
    descending: true,
  };
  return readJournal(session, journal, { limit, skip });
}
