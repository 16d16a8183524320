import type { Field } from "@plinth/schema";
import { cell, DuplicateError, type Values } from "@plinth/types";
import { storedBytesOf } from "../../kernel/budget.ts";
import type { Change } from "../../kernel/change.ts";
import { LostRaceError } from "../../kernel/problems.ts";
import { ownScope } from "../compute/scope.ts";
import { leaveUnannounced } from "../outbox/append.ts";
import { noteChange } from "../outbox/changes.ts";
import { duplicateOf, problemFrom } from "../rules/failure.ts";
import { fillMessage } from "../rules/message.ts";
import type { Write } from "./write.ts";

/* Whole stored rows, with their hidden columns. Nothing here checks a right or a rule. */

export function differences(before: Values, after: Values): Values {
  const changes: Values = {};
  for (const column of Object.keys(after)) {
    if (after[column] !== cell(before, column)) changes[column] = after[column] ?? null;
  }
  return changes;
}

/** A uniqueness rule that lost a race is reported as if its own check had found the other record. */
function explainDuplicate({ viewer }: Write, change: Change, error: unknown): unknown {
  const column = error instanceof DuplicateError ? error.columns[0] : undefined;
  const rule = change.object.rules.find(
    ({ check }) => check.kind === "unique" && check.column === column,
  );
  if (!rule) return error;
  const canSee = (field: Field): boolean =>
    viewer.access.canRead(change.object, field) &&
    !viewer.access.shownOn(change.object, field) &&
    !(change.before && viewer.access.rows(change.object, "read"));
  const message =
    rule.message && fillMessage(rule.message, rule, change, ownScope(change.after ?? {}), canSee);
  return new LostRaceError([problemFrom(rule, message ?? duplicateOf(rule))]);
}

export async function saveRow(write: Write, change: Change): Promise<void> {
  const { object, before, after } = change;
  const transaction = await write.session.transaction(object);
  const table = object.table.name;
  const changes = before && after ? differences(before, after) : {};
  write.session.budget?.write(storedBytesOf(before ? changes : (after ?? {})));
  try {
    if (before && !after) await transaction.delete(table, before.id);
    else if (after && !before) await transaction.insert(table, after);
    else if (after && Object.keys(changes).length > 0)
      await transaction.update(table, after.id, changes);
  } catch (error) {
    throw explainDuplicate(write, change, error);
  }
  write.remember(object, (after ?? before)?.id ?? "", after);
  const { session } = write;
  session.unit?.countWrite();
  for (const observer of session.engine.observers) {
    if (!observer.watches(object)) continue;
    await observer.changed(session, change);
    if (observer.written) write.noteNetChange(change);
  }
  if (session.engine.hasListeners) await noteChange(session, change);
  else leaveUnannounced(session);
}
