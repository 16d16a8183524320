import type { Action, Field, ObjectModel, Path } from "@plinth/schema";
import { cell, type Row, textsIn } from "@plinth/types";
import { readRow } from "../read-row.ts";
import type { Session } from "../session.ts";
import { passes } from "./passes.ts";
import { recordRefusal } from "./refusals.ts";
import type { Right } from "./rights.ts";

/* Grants, judged on a whole row that is at hand: one that is stored, just written, or in the trash. */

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
