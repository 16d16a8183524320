import { namesUser, type ObjectModel } from "@plinth/schema";
import { type Condition, cell, type Link, type Row, testsIn } from "@plinth/types";
import type { Session } from "../session.ts";
import { holdingOn } from "./on-record.ts";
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
  if (rights.some(({ where }) => !where)) return void (await store());
  const holding = await holdingOn(session, object, row, rights);
  if (holding.length === 0) throw recordRefusal(session.caller, object, action);
  const stored = await store();
  if (holding.some((right) => !dependsOnWrite(object, right))) return;
  if ((await holdingOn(session, object, stored, holding)).length === 0)
    throw recordRefusal(session.caller, object, action);
}

/** The child lists of these records through which the condition looks for the caller, as it does through memberships. */
export function listsOfCaller(object: ObjectModel, condition: Condition | undefined): Link[] {
  return reachesIn(condition).flatMap(({ link, helps }) => {
    const isChildList = link.table === object.table.name && link.to !== "id";
    return helps && isChildList && link.where && namesUser(link.where) ? link : [];
  });
}

/**
 * A right that is judged on the stored record alone would let a membership be moved into any team.
 * So where its path leads back to the object, it must also hold with the lookups that the edit sets.
 */
export async function isGrantedAsStored(
  session: Session,
  object: ObjectModel,
  [before, after]: readonly [Row, Row],
  rights: readonly Right[],
): Promise<boolean> {
  for (const { where } of rights.filter(({ judgesResult }) => !judgesResult)) {
    const moved = testsIn(where).flatMap((test) =>
      test.op === "some" && listsOfCaller(object, test).length > 0
        ? [[test.link.from, cell(after, test.link.from)]]
        : [],
    );
    if (
      moved.length === 0 ||
      (await passes(session, object, { ...before, ...Object.fromEntries(moved) }, where))
    )
      return true;
  }
  return false;
}
