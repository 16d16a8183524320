import { isDeepStrictEqual } from "node:util";
import { ACTIONS, type ObjectModel } from "@plinth/schema";
import {
  both,
  type Condition,
  cell,
  type Link,
  not,
  type Row,
  testsIn,
  textsIn,
} from "@plinth/types";
import type { Session } from "../session.ts";
import { listsOfCaller } from "./own-grant.ts";
import { passes } from "./passes.ts";
import { recordRefusal } from "./refusals.ts";
import type { Right } from "./rights.ts";

function allRights({ engine, access }: Session): Right[] {
  return [...engine.model.objects.values()].flatMap((object) => [
    ...ACTIONS.flatMap((action) => access.rights(object, action)),
    ...[...object.permissions.actions.keys()].flatMap((name) => access.rightsToRun(object, name)),
  ]);
}

/** The same condition, in a world without these records. */
function without(condition: Condition, table: string, ids: readonly string[]): Condition {
  if (condition.op === "not") return not(without(condition.term, table, ids));
  if ("terms" in condition)
    return { op: condition.op, terms: condition.terms.map((term) => without(term, table, ids)) };
  if (condition.op !== "some") return condition;
  const { link } = condition;
  const others = link.table === table ? not({ op: "in", column: "id", value: ids }) : undefined;
  return {
    op: "some",
    link: { ...link, where: both(others, link.where && without(link.where, table, ids)) },
  };
}

/** Whether the caller could have created the row, with the values that the list's condition looks at. */
async function couldCreate(
  session: Session,
  object: ObjectModel,
  row: Row,
  list: Link,
  restored: readonly string[],
): Promise<boolean> {
  const chosen = testsIn(list.where).flatMap((test) => {
    const name = test.op === "some" ? test.link.from : "column" in test ? test.column : "";
    const field = object.fields.get(name);
    const byDefault = field?.defaultValue?.(session.caller, session.clock.instant()) ?? null;
    return field?.origin === "input" && !isDeepStrictEqual(cell(row, name), byDefault) ? field : [];
  });
  for (const { where, covers } of session.access.rights(object, "create")) {
    const condition = where && without(where, object.table.name, restored);
    if (chosen.every(covers) && (await passes(session, object, row, condition))) return true;
  }
  return false;
}

/**
 * Who may delete a record may restore it. But a membership gives its user rights to what it points to,
 * so one who was taken off a team would put themselves back. They need the right to create it, unless
 * the team has come back with it. `restored` holds all rows that have just been restored together.
 */
export async function requireRestorable(
  session: Session,
  restored: ReadonlyMap<ObjectModel, readonly Row[]>,
): Promise<void> {
  const rights = allRights(session);
  const idsOf = (object: ObjectModel | undefined): string[] =>
    ((object && restored.get(object)) ?? []).map(({ id }) => id);
  for (const [object, rows] of restored) {
    for (const list of rights.flatMap(({ where }) => listsOfCaller(object, where))) {
      const returned = new Set(idsOf(object.relations.get(list.to)?.target));
      for (const row of rows) {
        if (textsIn(cell(row, list.to)).every((id) => returned.has(id))) continue;
        if (!(await passes(session, object, row, list.where))) continue;
        if (!(await couldCreate(session, object, row, list, idsOf(object))))
          throw recordRefusal(session.caller, object, "create");
      }
    }
  }
}
