import type { ObjectModel } from "@plinth/schema";
import { both, type Condition, PROJECT_COLUMN, type Row } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

const RECORDS_AT_ONCE = 500;

/** How far a walk through an object's records has come. It can be stored, to go on in another transaction. */
export type Cursor = { project: string | null; after: string };

export interface RecordPage {
  /** In the project that the records belong to. */
  readonly session: Session;
  readonly rows: readonly Row[];
  readonly next: Cursor | undefined;
}

async function startOfNextProject(
  session: Session,
  object: ObjectModel,
  last: string,
): Promise<Cursor | undefined> {
  const [row] = await (await session.readerOfAllProjects(object)).read({
    table: object.table.name,
    columns: ["id", PROJECT_COLUMN],
    where: { op: ">", column: PROJECT_COLUMN, value: last },
    order: [{ column: PROJECT_COLUMN, descending: false }],
    limit: 1,
  });
  return row && { project: String(row[PROJECT_COLUMN]), after: "" };
}

/** Gives nothing if there is nowhere to start. */
export async function firstCursor(
  session: Session,
  object: ObjectModel,
): Promise<Cursor | undefined> {
  return object.scope === "project"
    ? startOfNextProject(session, object, "")
    : { project: null, after: "" };
}

/** The next records in order of id, one project after another. */
export async function readPage(
  outer: Session,
  object: ObjectModel,
  { project, after }: Cursor,
  { columns = [], where }: { columns?: readonly string[]; where?: Condition },
): Promise<RecordPage> {
  const session = outer.as({ isSystem: true, project: project ?? undefined });
  const rows = await (await session.reader(object)).read({
    table: object.table.name,
    columns: [...new Set(["id", ...columns, ...(object.scope === "mixed" ? ["project_id"] : [])])],
    where: both(where, { op: ">", column: "id", value: after }),
    order: [{ column: "id", descending: false }],
    limit: RECORDS_AT_ONCE,
  });
  const last = rows[RECORDS_AT_ONCE - 1];
  if (last) return { session, rows, next: { project, after: last.id } };
  return {
    session,
    rows,
    next: project === null ? undefined : await startOfNextProject(session, object, project),
  };
}
