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
import { projectNeeded } from "../../kernel/access/refusals.ts";
import type { Session } from "../../kernel/session.ts";
import { type Parameters, readWholeNumber } from "../plan/parameters.ts";
import { readLimit } from "../plan/read.ts";
import { readPageOfScan } from "./bounded.ts";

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

type Show = (row: Row) => Promise<Row | undefined>;

/** The rows from the one at `skip` on, a page at a time. */
async function* rowsOf(
  session: Session,
  { beside, table, where, descending }: Journal,
  skip: number,
): AsyncGenerator<Row> {
  const plan = {
    table: table.name,
    columns: table.columns.map(({ name }) => name),
    where,
    order: ["at", "id"].map((column): Order => ({ column, descending })),
  };
  for (let [at, size] = [skip, SCANNED_AT_ONCE]; ; at += size) {
    const page = await readPageOfScan(await session.reader(beside), { ...plan, skip: at }, size);
    yield* page.rows;
    if (page.rows.length < page.size) return;
    size = page.size;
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
  const skip = readWholeNumber("skip", window.skip, 0) ?? 0;
  const items: Row[] = [];
  // The window counts only rows that are shown, or it would tell how many are not.
  let toSkip = show ? skip : 0;
  for await (const row of rowsOf(session, journal, skip - toSkip)) {
    const item = show ? await show(row) : row;
    if (!item || toSkip-- > 0) continue;
    if (items.length === size) return { items, meta: { size, has_next: true } };
    session.answerBudget?.answer(item);
    items.push(item);
  }
  return { items, meta: { size, has_next: false } };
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

export function journalRow(
  session: Session,
  object: ObjectModel,
  id: string,
): Row & { at: string } {
  return {
    id: uuidv7(),
    object: object.table.name,
    project: projectOf(session, object),
    record: id,
    at: session.clock.instant(),
    user: session.callerId,
  };
}
