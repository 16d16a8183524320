import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { ObjectModel } from "@plinth/schema";
import {
  allOf,
  anyOf,
  type Condition,
  cell,
  fullNameOf,
  type Row,
  type Table,
  type Values,
} from "@plinth/types";
import { IDEMPOTENCY_KEYS } from "../../api/operations/idempotent.ts";
import { consumersInQueue } from "../../kernel/queue/agenda.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { QUEUE } from "../../kernel/queue/entry.ts";
import { forConsumer, IS_DEAD } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainTransaction } from "../../kernel/transaction/main-store.ts";
import { AUDIT } from "../../records/audit/audit.ts";
import { EVENTS, type StoredEvent } from "../../records/outbox/log.ts";
import { readPageOfScan } from "../../records/read/bounded.ts";
import { about } from "../../records/read/journal.ts";
import { TRASH, type TrashEntry } from "../../records/trash/trash.ts";
import { type Person, Scrubber } from "./person.ts";

/** One of Plinth's own tables in which an address or a name may stay behind. */
interface Trace {
  readonly table: Table;
  /** What to change in a row that concerns the person. Null removes it. */
  scrub(row: Row, scrubber: Scrubber): Values | null;
}

const ROWS_AT_ONCE = 500;

/** A name that happens to be one of a select's options, or a lookup's id, is no name there. */
const FIXED_TYPES = ["select", "multiselect", "lookup", "master_detail"];

function scrubPayload(name: string, payload: Values, scrubber: Scrubber): Values {
  const { id } = scrubber.person;
  if (name.startsWith(`${fullNameOf("users")}.`) && payload.id === id) return { id };
  const scrubbed = scrubber.scrub(payload) as Values;
  if (!name.startsWith("auth.") || (payload.user_id ?? id) !== id) return scrubbed;
  // These have the user's earlier addresses too, and where they signed in from.
  const personal = ["email", "address"].filter((key) => key in payload);
  return { ...scrubbed, ...Object.fromEntries(personal.map((key) => [key, null])) };
}

const IN_EVENTS: Trace = {
  table: EVENTS,
  scrub(row, scrubber) {
    const { name, payload, shown } = row as StoredEvent;
    return {
      payload: scrubPayload(name, payload, scrubber),
      shown: shown && scrubPayload(name, shown, scrubber),
    };
  },
};

const IN_TRASH: Trace = {
  table: TRASH,
  scrub(row, scrubber) {
    const { data, types } = row as TrashEntry;
    const free = Object.entries(data).filter(([name]) => !FIXED_TYPES.includes(types[name] ?? ""));
    return { data: { ...data, ...(scrubber.scrub(Object.fromEntries(free)) as Values) } };
  },
};

function inColumn(table: Table, column: string): Trace {
  return { table, scrub: (row, scrubber) => ({ [column]: scrubber.scrub(cell(row, column)) }) };
}

/** A first try at a mail may be the app's farewell, so that stays. It is encrypted. */
const IN_QUEUE: Trace = {
  table: { ...QUEUE, columns: QUEUE.columns.filter(({ name }) => name !== "payload") },
  scrub(row, scrubber) {
    const isTheirMail = scrubber.person.emails.includes(String((row.data as Values | null)?.to));
    if (isTheirMail && row.error !== null) return null;
    const error = scrubber.scrub(cell(row, "error"));
    return { error, data: isTheirMail ? { to: null } : cell(row, "data") };
  },
};

function isChangedBy(row: Row, changes: Values | null): boolean {
  return changes === null || !isDeepStrictEqual({ ...row, ...changes }, row);
}

/** Reads a table page by page, and writes only for the rows that change. `beside` is an object in its datasource. */
async function search(
  session: Session,
  beside: ObjectModel,
  { table, scrub }: Trace,
  where: Condition,
  scrubber: Scrubber,
): Promise<void> {
  const plan = { table: table.name, columns: table.columns.map(({ name }) => name) };
  const order = [{ column: "id", descending: false }];
  async function store(inside: Session, ids: string[]): Promise<void> {
    const transaction = await inside.transaction(beside);
    const found: Condition = { op: "in", column: "id", value: ids };
    for (const row of await transaction.read({ ...plan, where: found, order, lock: "delete" })) {
      const changes = scrub(row, scrubber);
      if (changes) await transaction.update(table.name, row.id, changes);
      else await transaction.delete(table.name, row.id);
    }
  }

  for (let after: string | undefined = ""; after !== undefined; await setImmediate()) {
    const rest = allOf([where, { op: ">", column: "id", value: after }]);
    const { rows, size } = await readPageOfScan(
      await session.readerOfAllProjects(beside),
      { ...plan, where: rest, order },
      ROWS_AT_ONCE,
    );
    const ids = rows
      .filter((row) => scrubber.concerns(row) && isChangedBy(row, scrub(row, scrubber)))
      .map(({ id }) => id);
    if (ids.length > 0) await session.atomically("bulk", (inside) => store(inside, ids));
    after = rows.length < size ? undefined : rows.at(-1)?.id;
  }
}

/** What must go with the user's record: its history, and its values in the event of its deletion, before that is delivered. */
export async function scrubOwnTraces(
  session: Session,
  person: Person,
  since: string,
): Promise<void> {
  const { users } = session.engine.model.builtIns;
  const deleted = allOf([
    { op: "=", column: "name", value: `${users.name}.deleted` },
    { op: ">=", column: "at", value: since },
  ]);
  await search(session, users, IN_EVENTS, deleted, new Scrubber(person));

  if (!session.engine.storedTables(users.datasource).has(AUDIT.name)) return;
  const transaction = await mainTransaction(session);
  const where = about(session, users, person.id);
  for (const { id } of await transaction.read({ table: AUDIT.name, columns: ["id"], where }))
    await transaction.delete(AUDIT.name, id);
}

/** All mail, and the other jobs that have failed. There may be a million timers beside them. */
async function searchQueue(session: Session, scrubber: Scrubber): Promise<void> {
  const { users } = session.engine.model.builtIns;
  for (const name of await consumersInQueue(session)) {
    const where = allOf([forConsumer(name), ...(jobOf(name)?.kind === "mail" ? [] : [IS_DEAD])]);
    await search(session, users, IN_QUEUE, where, scrubber);
  }
}

/** Takes the person out of the event log, the history, the trash, stored answers and the queue, in every datasource. */
export async function scrubThePast(session: Session, person: Person): Promise<void> {
  const { engine } = session;
  const scrubber = new Scrubber(person);
  const theirProject = anyOf([
    { op: "=", column: "project", value: person.project ?? "" },
    { op: "unset", column: "project" },
  ]);
  const past = allOf([
    { op: "<=", column: "at", value: person.erasedAt },
    ...(person.project === null ? [] : [theirProject]),
  ]);
  const traces: [Trace, Condition][] = [
    [IN_EVENTS, past],
    [inColumn(AUDIT, "changes"), past],
    [IN_TRASH, past],
    [inColumn(IDEMPOTENCY_KEYS, "answer"), allOf([])],
  ];

  const objects = [...engine.model.objects.values()];
  for (const beside of new Map(objects.map((object) => [object.datasource, object])).values())
    for (const [trace, where] of traces)
      if (engine.storedTables(beside.datasource).has(trace.table.name))
        await search(session, beside, trace, where, scrubber);
  await searchQueue(session, scrubber);
}
