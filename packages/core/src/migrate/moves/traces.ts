import { isDeepStrictEqual } from "node:util";
import {
  both,
  COUNTERS,
  type Condition,
  cell,
  own,
  type SchemaTransaction,
  type Table,
  type Values,
} from "@plinth/types";
import { FILES } from "../../records/attachments/table.ts";
import { AUDIT } from "../../records/audit/audit.ts";
import { type ClearedLink, TRASH, type TrashEntry } from "../../records/trash/trash.ts";
import { rowsOf, type StoredRow } from "../each-project.ts";
import { followInLog } from "../rename-log.ts";
import { SEEDS } from "../seed-table.ts";

/*
 * Besides its own table, an object's name and its fields' names stand in the history, the trash,
 * the counters and the lists of seeds, uploads and renames. Whatever is renamed or dropped is so there too.
 */

/** With no `to`, the key goes. A value that is already under `to` stays. */
function moveKey<T>(
  values: Readonly<Record<string, T>>,
  from: string,
  to: string | undefined,
): Record<string, T> {
  const { [from]: _moved, ...rest } = values;
  const value = own(values, from);
  return to === undefined || value === undefined || (own(rest, to) ?? null) !== null
    ? rest
    : { ...rest, [to]: value };
}

function ofTable(table: string): Condition {
  return { op: "=", column: "object", value: table };
}

export async function* trashOf(
  transaction: SchemaTransaction,
  table: string,
): AsyncGenerator<StoredRow & { row: TrashEntry }> {
  yield* rowsOf(
    transaction,
    TRASH.name,
    ["record", "group", "data", "types"],
    ofTable(table),
  ) as AsyncGenerator<StoredRow & { row: TrashEntry }>;
}

/** `move` gives a row's new id, null to delete it, or nothing to leave it. */
async function moveRows(
  transaction: SchemaTransaction,
  { name, columns }: Table,
  move: (id: string) => string | null | undefined,
): Promise<void> {
  const rows = await transaction.read({
    table: name,
    columns: columns.map((column) => column.name),
  });
  const ids = new Set(rows.map(({ id }) => id));
  for (const row of rows) {
    const id = move(row.id);
    if (id === undefined) continue;
    await transaction.delete(name, row.id);
    if (id !== null && name === COUNTERS.name) await transaction.advance(id, 0, Number(row.value));
    else if (id !== null && !ids.has(id)) await transaction.insert(name, { ...row, id });
  }
}

/** For the ids that are the prefix, or go on after it with one of the separators. */
function byPrefix(
  from: string,
  to: string | undefined,
  separators: string,
): (id: string) => string | null | undefined {
  return (id) => {
    if (!id.startsWith(from) || !separators.includes(id.charAt(from.length))) return undefined;
    return to === undefined ? null : to + id.slice(from.length);
  };
}

async function moveLinks(
  transaction: SchemaTransaction,
  move: (link: ClearedLink) => ClearedLink | undefined,
): Promise<void> {
  for await (const { row, update } of rowsOf(transaction, TRASH.name, ["links"])) {
    const links = (row as TrashEntry).links.flatMap((link) => move(link) ?? []);
    if (!isDeepStrictEqual(links, row.links)) await update({ links });
  }
}

/** Changes the uploads for a table, or for one of its fields. One that is left with no table is collected. */
export async function moveUploads(
  transaction: SchemaTransaction,
  table: string,
  field: string | undefined,
  changes: Values,
): Promise<void> {
  const where = both(
    ofTable(table),
    field === undefined ? undefined : { op: "=", column: "field", value: field },
  );
  for await (const { update } of rowsOf(transaction, FILES.name, [], where)) await update(changes);
}

export async function moveFieldTraces(
  transaction: SchemaTransaction,
  table: string,
  from: string,
  to: string | undefined,
): Promise<void> {
  for await (const { row, update } of rowsOf(
    transaction,
    AUDIT.name,
    ["changes"],
    ofTable(table),
  )) {
    const changes = row.changes as Values;
    if (Object.hasOwn(changes, from)) await update({ changes: moveKey(changes, from, to) });
  }
  for await (const { row, update } of trashOf(transaction, table)) {
    if (!Object.hasOwn(row.types, from)) continue;
    // The type goes with the value that is kept.
    const isKept = to !== undefined && cell(row.data, to) === null;
    const types = isKept
      ? { ...moveKey(row.types, from, undefined), [to]: row.types[from] ?? null }
      : moveKey(row.types, from, undefined);
    await update({ data: moveKey(row.data, from, to), types });
  }
  await moveLinks(transaction, (link) => {
    if (link.object !== table || link.field !== from) return link;
    return to === undefined ? undefined : { ...link, field: to };
  });
  await moveRows(transaction, COUNTERS, byPrefix(`${table}.${from}`, to && `${table}.${to}`, "/"));
  await moveUploads(transaction, table, from, to === undefined ? { object: null } : { field: to });
  await followInLog(transaction, table, from, to);
}

export async function moveObjectTraces(
  transaction: SchemaTransaction,
  from: string,
  to: string | undefined,
): Promise<void> {
  // What was deleted along with a record that is now gone for good can be restored by itself.
  for await (const { row } of to === undefined ? trashOf(transaction, from) : []) {
    for await (const member of rowsOf(transaction, TRASH.name, [], {
      op: "=",
      column: "group",
      value: row.id,
    }))
      await member.update({ group: member.row.id });
  }
  for (const journal of [AUDIT, TRASH]) {
    for await (const { row, update } of rowsOf(transaction, journal.name, [], ofTable(from)))
      await (to === undefined ? transaction.delete(journal.name, row.id) : update({ object: to }));
  }
  await moveLinks(transaction, (link) => {
    if (link.object !== from) return link;
    return to === undefined ? undefined : { ...link, object: to };
  });
  await moveRows(transaction, COUNTERS, byPrefix(from, to, "."));
  await moveRows(transaction, SEEDS, byPrefix(from, to, "/:"));
  await moveUploads(transaction, from, undefined, { object: to ?? null });
  await followInLog(transaction, null, from, to);
}
