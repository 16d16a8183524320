import type { ObjectModel } from "@plinth/schema";
import { testsIn } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { countedFields } from "../compute/counted.ts";
import { mayTakeTurns } from "../rules/take-turns.ts";
import { hasWriteHooks } from "./hooked.ts";

/** Whether writing a record changes no other, and runs no code of the app's. Such a write can be done again. */
export function isContained(
  session: Session,
  object: ObjectModel,
  event: "created" | "updated",
): boolean {
  const { engine } = session;
  return (
    !hasWriteHooks(session, object) &&
    engine.subscriptionsTo(`${object.name}.${event}`).length === 0 &&
    object.rollups.length === 0 &&
    object.files.length === 0 &&
    !object.rules.some(({ check }) => check.kind === "custom") &&
    !engine.observers.some((observer) => observer.watches(object))
  );
}

/** Whether judging the caller's grants on a record takes a read of other records. */
function followsLinks(
  { access }: Session,
  object: ObjectModel,
  action: "read" | "update",
): boolean {
  return access
    .rights(object, action)
    .some(({ where }) => testsIn(where).some(({ op }) => op === "some"));
}

/* A write that shares its transaction cannot count or lock a name, nor read once it has written. It would have to start again. */

export function canShareCreate(session: Session, object: ObjectModel): boolean {
  return (
    isContained(session, object, "created") &&
    !mayTakeTurns(object) &&
    !countedFields(object).some(({ computed }) => computed?.kind === "autonumber") &&
    !followsLinks(session, object, "read")
  );
}

export function canShareUpdate(session: Session, object: ObjectModel): boolean {
  return (
    isContained(session, object, "updated") &&
    !mayTakeTurns(object) &&
    object.acyclic.length === 0 &&
    ![...object.fields.values()].some(({ isLive }) => isLive) &&
    !followsLinks(session, object, "read") &&
    !followsLinks(session, object, "update")
  );
}
