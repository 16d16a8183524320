import type { ObjectModel } from "@plinth/schema";
import type { Values } from "@plinth/types";
import { holdingOn, isGranted } from "../../kernel/access/on-record.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { readId } from "../plan/parameters.ts";

/** What the grants let this caller do with one record as it is now, so that a form need not offer more. */
export async function recordRights(
  session: Session,
  object: ObjectModel,
  given: unknown,
): Promise<Values | null> {
  const { access } = session;
  session.require(object, "read");
  const row = await readRow(session, object, readId(given));
  if (!row || !(await isGranted(session, object, row, "read"))) return null;

  const editing = await holdingOn(session, object, row, access.rights(object, "update"));
  const edit = [...object.fields.values()].filter(
    (field) => access.canEdit(object, field) && editing.some((right) => right.covers(field)),
  );
  const deleting = await holdingOn(session, object, row, access.rights(object, "delete"));
  const actions: string[] = [];
  for (const { name, isGlobal, isInternal } of object.actions.values()) {
    if (isGlobal || isInternal) continue;
    const running = await holdingOn(session, object, row, access.rightsToRun(object, name));
    if (running.length > 0) actions.push(name);
  }
  return { edit: edit.map(({ name }) => name), delete: deleting.length > 0, actions };
}
