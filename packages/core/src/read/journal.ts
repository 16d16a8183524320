import { setImmediate } from "node:timers/promises";
import type { ObjectModel } from "@plinth/schema";
import {
  allOf,
  type Column,
  type Condition,
  type Order,
  type Row,
  type Table,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { projectNeeded } from "../access/refusals.ts";
import { type Parameters, readWholeNumber } from "../plan/parameters.ts";
import { readLimit } from "../plan/read.ts";
import type { Session } from "../session.ts";
export type Listing<Item> = { items: Item[]; meta: { size: number; has_next: boolean } };

/** Rows of one of the runtime's own tables, which are read in the order in which they were written. */
export interface Journal {
  /** An object in the table's datasource. */
  readonly beside: ObjectModel;
  readonly table: Table;
  readonly where: Condition;
  readonly descending: boolean;
}

const SCANNED_AT_ONCE = 500;

async function readRows(
  session: Session,
  { beside, table, where, descending }: Journal,
  limit: number,
  skip: number,
): Promise<Row[]> {
  return (await session.reader(beside)).read({
    table: table.name,
    columns: table.columns.map(({ name }) => name),
    where,
    order: ["at", "id"].map((column): Order => ({ column, descending })),
    limit,
    skip,
  });
}

type Show = (row: Row) => Promise<Row | undefined>;

/** The window counts only rows that are shown, or it would tell how many are not. */
async function scan(
  session: Session,
  journal: Journal,
  limit: number,
  skip: number,
  show: Show,
): Promise<Row[]> {
  const shown: Row[] = [];
  for (let scanned = 0, toSkip = skip; ; scanned += SCANNED_AT_ONCE) {
    const rows = await readRows(session, journal, SCANNED_AT_ONCE, scanned);
    for (const row of rows) {
      const item = await show(row);
      if (item && toSkip-- <= 0 && shown.push(item) === limit) return shown;
    }
    if (rows.length < SCANNED_AT_ONCE) return shown;
    await setImmediate();
  }
}

/** A page of the rows, or of what `show` makes of them. */
export async function readJournal(
  session: Session,
  journal: Journal,
  window: Parameters<"limit" | "skip">,
  show?: Show,
): Promise<Listing<Row>> {
  const size = readLimit(session, window.limit) ?? session.limits.max_page_size;
  const limit = Math.min(size + 1, Number.MAX_SAFE_INTEGER);
  const skip = readWholeNumber("skip", window.skip, 0) ?? 0;
  const rows = await (show
    ? scan(session, journal, limit, skip, show)
    : readRows(session, journal, limit, skip));
  return { items: rows.slice(0, size), meta: { size, has_next: rows.length > size } };
}

function projectOf({ caller }: Session, { scope, name }: ObjectModel): string | null {
  if (scope !== "project") return null;
  if (caller.project === undefined) throw projectNeeded(name);
  return caller.project;
}

/** The rows of such a table that are about one object, or one record of it. */
export function about(session: Session, object: ObjectModel, id?: string): Condition {
  const project = projectOf(session, object);
  return allOf([
    { op: "=", column: "object", value: object.table.name },
    project === null
      ? { op: "unset", column: "project" }
      : { op: "=", column: "project", value: project },
    ...(id === undefined ? [] : [{ op: "=", column: "record", value: id } as const]),
  ]);
}

/** The columns with which each row of such a table starts. */
export const JOURNAL_COLUMNS: readonly Column[] = [
  { name: "id", kind: "text" },
  { name: "object", kind: "text" },
  { name: "project", kind: "text" },
  { name: "record", kind: "text" },
  { name: "at", kind: "datetime" },
  { name: "user", kind: "text" },
];

export function journalRow(session: Session, object: ObjectModel, id: string): Row {
  return {
    id: uuidv7(),
    object: object.table.name,
    project: projectOf(session, object),
    record: id,
    at: new Date().toISOString(),
    user: session.caller.user?.id ?? null,
  };
}
