import { isDeepStrictEqual } from "node:util";
import { type ObjectModel, readableFields } from "@plinth/schema";
import { own, type Row, type Values } from "@plinth/types";
import { fieldsShown } from "../../kernel/access/on-record.ts";
import { describeProblem } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { showPublicUrls } from "../attachments/links.ts";
import { fillLive } from "../compute/scope.ts";
import type { Amendment, Write, Written } from "./write.ts";

/** Rows as the session's caller sees them, with the live formulas filled in. Of one that they may not read, only the id. */
export async function showRows(
  session: Session,
  object: ObjectModel,
  rows: readonly Row[],
): Promise<Row[]> {
  const live = readableFields(session, object).filter(({ isLive }) => isLive);
  const complete = live.length > 0 ? rows.map((row) => ({ ...row })) : rows;
  if (live.length > 0) await fillLive(session, object, complete, live);

  const records: Row[] = [];
  for (const row of complete) {
    const record: Row = { id: row.id };
    for (const { name } of await fieldsShown(session, object, row))
      record[name] = row[name] ?? null;
    records.push(record);
  }
  showPublicUrls(session, object, records);
  return records;
}

/** A reply's `_warnings`, if there are any. */
export function warningsOf(write: Write, object: ObjectModel, id: string): Values {
  const problems = write.warningsFor(object, id);
  if (problems.length === 0) return {};
  return {
    _warnings: problems.map((problem) => ({
      ...describeProblem(problem, write.viewer.translate),
      severity: problem.severity ?? null,
    })),
  };
}

/** Takes over what an after hook changed in its `result`, but for the fields that the caller may not see. */
function amend(record: Row, object: ObjectModel, [given, left]: Amendment): void {
  for (const key of Object.keys({ ...given, ...left })) {
    const value = own(left, key);
    const isHidden = object.fields.has(key) && !Object.hasOwn(record, key);
    if (isHidden || isDeepStrictEqual(own(given, key), value)) continue;
    if (value === undefined) delete record[key];
    else record[key] = value;
  }
}

/** What the caller sees of the records that they have written, all of one object. */
export async function present(write: Write, written: readonly Written[]): Promise<Row[]> {
  const { session } = write;
  const object = written[0]?.object;
  if (!object) return [];
  const shown = await showRows(
    session,
    object,
    written.map(({ id }) => write.latest(object, id) ?? { id }),
  );

  for (const [at, { id, childLists = [] }] of written.entries()) {
    const record = shown[at] as Row;
    const amendment = write.amendmentTo(object, id);
    if (amendment) amend(record, object, amendment);
    for (const [name, children] of childLists) record[name] = await present(write, children);
    Object.assign(record, warningsOf(write, object, id));
  }
  return shown;
}
