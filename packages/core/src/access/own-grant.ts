import { ACTIONS, type ObjectModel } from "@plinth/schema";
import type { Condition, Link, Row } from "@plinth/types";
import type { Session } from "../session.ts";
import { holdingOn, requireGranted } from "./on-record.ts";
import { passes } from "./passes.ts";
import { recordRefusal } from "./refusals.ts";
import type { Right } from "./rights.ts";

/* A write cannot grant itself: a new membership must not be what allows its own creation. */

/** A link on a condition's paths, and whether a record at its end helps the condition to hold. */
interface Reach {
  readonly link: Link;
  readonly helps: boolean;
}

function reachesIn(condition: Condition | undefined, helps = true): Reach[] {
  if (condition?.op === "not") return reachesIn(condition.term, !helps);
  if (condition?.op === "some")
    return [{ link: condition.link, helps }, ...reachesIn(condition.link.where, helps)];
  if (!condition || !("terms" in condition)) return [];
  return condition.terms.flatMap((term) => reachesIn(term, helps));
}

/** Whether storing one of the object's records can change what the right says of that record. */
function dependsOnWrite(object: ObjectModel, { where }: Right): boolean {
  if (where && object.rollups.length > 0) return true;
  return reachesIn(where).some(({ link }) => link.table === object.table.name);
}

/**
 * Runs `store`, which gives the row as it is then. One and the same right must hold on the new row
 * while all records are as they were, and again once it is stored.
 */
export async function storeIfGranted(
  session: Session,
  object: ObjectModel,
  { action, row, rights }: { action: "create" | "update"; row: Row; rights: readonly Right[] },
  store: () => Promise<Row>,
): Promise<void> {
  const holding = await holdingOn(session, object, row, rights);
  if (holding.length === 0) throw recordRefusal(session.caller, object, action);
  const stored = await store();
  if (holding.some((right) => !dependsOnWrite(object, right))) return;
  if ((await holdingOn(session, object, stored, holding)).length === 0)
    throw recordRefusal(session.caller, object, action);
}

function allRights({ engine, access }: Session): Right[] {
  return [...engine.model.objects.values()].flatMap((object) => [
    ...ACTIONS.flatMap((action) => access.rights(object, action)),
    ...[...object.permissions.actions.keys()].flatMap((name) => access.rightsToRun(object, name)),
  ]);
}

/**
 * Who may delete a record may restore it. But a membership gives its user rights to what it points to,
 * so one who was taken off a team would put themselves back. They need the right to create it.
 */
export async function requireRestorable(
  session: Session,
  object: ObjectModel,
  deleted: Row,
): Promise<void> {
  for (const { link, helps } of allRights(session).flatMap(({ where }) => reachesIn(where))) {
    const isChildList = link.table === object.table.name && link.to !== "id";
    if (helps && isChildList && (await passes(session, object, deleted, link.where)))
      return requireGranted(session, object, deleted, "create");
  }
}
