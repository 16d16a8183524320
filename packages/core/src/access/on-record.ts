import type { Action, Field, ObjectModel, Path } from "@plinth/schema";
import { both, type Condition, cell, type Link, type Row, testFor, textsIn } from "@plinth/types";
import type { Session } from "../session.ts";
import { readRow } from "../write/rows.ts";
import { recordRefusal } from "./refusals.ts";
import type { Right } from "./rights.ts";

/* Grants, judged on a whole row that is at hand: one that is stored, just written, or in the trash. */

function linksIn(condition: Condition): Link[] {
  if (condition.op === "some") return [condition.link];
  if (condition.op === "not") return linksIn(condition.term);
  return "terms" in condition ? condition.terms.flatMap(linksIn) : [];
}

/** The store is asked only about the other records that the condition leads to. */
export async function passes(
  session: Session,
  object: ObjectModel,
  row: Row,
  condition: Condition | undefined,
): Promise<boolean> {
  if (!condition) return true;
  const leading = new Set<Link>();
  for (const link of linksIn(condition)) {
    const keys = textsIn(cell(row, link.from));
    if (keys.length === 0) continue;
    const where = both({ op: "in", column: link.to, value: keys }, link.where);
    const found = await (await session.reader(object)).read({
      table: link.table,
      columns: ["id"],
      where,
      limit: 1,
    });
    if (found.length > 0) leading.add(link);
  }
  return testFor(condition, (link) => () => leading.has(link))(row);
}

export async function holdingOn(
  session: Session,
  object: ObjectModel,
  row: Row,
  rights: readonly Right[],
): Promise<Right[]> {
  const holding: Right[] = [];
  for (const right of rights)
    if (await passes(session, object, row, right.where)) holding.push(right);
  return holding;
}

export function isGranted(
  session: Session,
  object: ObjectModel,
  row: Row,
  action: Action,
): Promise<boolean> {
  return passes(session, object, row, session.access.rows(object, action));
}

export async function requireGranted(
  session: Session,
  object: ObjectModel,
  row: Row,
  action: Action,
): Promise<void> {
  if (!(await isGranted(session, object, row, action)))
    throw recordRefusal(session.caller, object, action);
}

/** The fields that the caller sees of this record. There are none if they may not read it. */
export async function fieldsShown(
  session: Session,
  object: ObjectModel,
  row: Row,
): Promise<Field[]> {
  const rights = await holdingOn(session, object, row, session.access.rights(object, "read"));
  return [...object.fields.values()].filter((field) => rights.some((right) => right.covers(field)));
}

/** Whether the caller could read all of these values themselves. `own` is what they see of the row. */
export async function seesPaths(
  session: Session,
  row: Row,
  own: readonly Field[],
  paths: readonly Path[],
): Promise<boolean> {
  for (const { relations, field } of paths) {
    let reached: Row | undefined = row;
    for (const { from, target } of relations) {
      const [id]: readonly string[] = textsIn(reached && cell(reached, from.name));
      reached = id === undefined ? undefined : await readRow(session, target, id);
    }
    const target = relations.at(-1)?.target;
    const shown = target && reached ? await fieldsShown(session, target, reached) : own;
    // A password counts as seen, since all that a rule can read is whether there is one.
    if (reached && !shown.includes(field) && !(field.secret && shown.length > 0)) return false;
  }
  return true;
}

/** One of the rights that held before an edit must hold after it too, unless it is judged on the stored record alone. */
export async function holdsAfterEdit(
  session: Session,
  object: ObjectModel,
  after: Row,
  rights: readonly Right[],
): Promise<boolean> {
  for (const { where, judgesResult } of rights)
    if (!judgesResult || (await passes(session, object, after, where))) return true;
  return false;
}
