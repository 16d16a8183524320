import { type ObjectModel, readableFields } from "@plinth/schema";
import type { Row, Values } from "@plinth/types";
import { fillLive } from "../compute/scope.ts";
import type { Session } from "../session.ts";
import { describeProblem } from "./problems.ts";
import { isGranted } from "./record.ts";
import type { Write, Written } from "./write.ts";

/** Rows as the session's caller sees them: readable fields only, with the live formulas filled in. */
export async function showRows(
  session: Session,
  object: ObjectModel,
  rows: readonly Row[],
): Promise<Row[]> {
  const fields = readableFields(session, object);
  const live = fields.filter(({ isLive }) => isLive);
  const complete = live.length > 0 ? rows.map((row) => ({ ...row })) : rows;
  if (live.length > 0) await fillLive(session, complete, live);
  return complete.map((row) => {
    const shown: Values = {};
    for (const { name } of fields) shown[name] = row[name] ?? null;
    return shown as Row;
  });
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
    const record = (await isGranted(session, object, id, "read")) ? (shown[at] as Row) : { id };
    for (const [name, children] of childLists) record[name] = await present(write, children);
    shown[at] = Object.assign(record, warningsOf(write, object, id));
  }
  return shown;
}
