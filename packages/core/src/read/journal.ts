import type { ObjectModel } from "@plinth/schema";
import {
  allOf,
  type Column,
  type Condition,
  type Order,
  type Row,
  type Table,
} from "@plinth/types";
import { v7 as uuidv7 } from "uuid";
import { type Parameters, readWholeNumber } from "../plan/parameters.ts";
import { readLimit } from "../plan/read.ts";
import type { Session } from "../session.ts";

export type Listing<Item> = { items: Item[]; meta: { size: number; has_next: boolean } };

/** A page from one of the runtime's own tables, in the order in which its rows were written. */
export async function readJournal(
  session: Session,
  object: ObjectModel,
  table: Table,
  where: Condition,
  descending: boolean,
  window: Parameters<"limit" | "skip">,
): Promise<Listing<Row>> {
  const size = readLimit(session, window.limit) ?? session.limits.max_page_size;
  const rows = await (await session.reader(object)).read({
    table: table.name,
    columns: table.columns.map(({ name }) => name),
    where,
    order: ["at", "id"].map((column): Order => ({ column, descending })),
    limit: Math.min(size + 1, Number.MAX_SAFE_INTEGER),
    skip: readWholeNumber("skip", window.skip, 0),
  });
  return { items: rows.slice(0, size), meta: { size, has_next: rows.length > size } };
}

/** The rows of such a table that are about one object, or one record of it. */
export function about(object: ObjectModel, id?: string): Condition {
  const terms: Condition[] = [{ op: "=", column: "object", value: object.table.name }];
  return allOf(id === undefined ? terms : [...terms, { op: "=", column: "record", value: id }]);
}

/** The columns with which each row of such a table starts. */
export const JOURNAL_COLUMNS: readonly Column[] = [
  { name: "id", kind: "text" },
  { name: "object", kind: "text" },
  { name: "record", kind: "text" },
  { name: "at", kind: "datetime" },
  { name: "user", kind: "text" },
];

export function journalRow(session: Session, object: ObjectModel, id: string): Row {
  return {
    id: uuidv7(),
    object: object.table.name,
    record: id,
    at: new Date().toISOString(),
    user: session.caller.user?.id ?? null,
  };
}
