import type { ObjectModel } from "@plinth/schema";
import { msg, quote, type Row } from "@plinth/types";
import type { Session } from "../session.ts";
import { type Input, readInput, requireEditable } from "./input.ts";
import { refuseIfAny } from "./problems.ts";
import { type ExpectedVersions, lockRecord, requireGranted } from "./record.ts";
import { checkIndexedText, checkLookups } from "./validate.ts";

export function readChanges(session: Session, object: ObjectModel, data: unknown): Input {
  const input = readInput(session, object, data);
  for (const { relation } of input.childLists) {
    const message = msg`${quote(relation.name)} is a child list, which only a create takes. Write to ${quote(relation.target.name)} instead.`;
    input.problems.push({ rule: "unknown_field", field: relation.name, message });
  }
  return input;
}

/** Changes a record that the transaction has locked, and returns all of it. */
export async function changeRecord(
  session: Session,
  object: ObjectModel,
  previous: Row,
  input: Input,
): Promise<Row> {
  requireEditable(session, object, input, (field) => previous[field.name] ?? null);
  const changes = {
    ...input.values,
    updated_at: new Date().toISOString(),
    updated_by: session.caller.user?.id ?? null,
    _version: Number(previous._version) + 1,
  };
  const row = { ...previous, ...changes };
  refuseIfAny([
    ...input.problems,
    ...checkIndexedText(object, row),
    ...(await checkLookups(session, object, row, previous)),
  ]);

  await (await session.transaction(object)).update(object.table.name, row.id, changes);
  await requireGranted(session, object, row.id, "update");
  return row;
}

/** Gives nothing if there is no such record. */
export async function updateRecord(
  session: Session,
  object: ObjectModel,
  id: string,
  input: Input,
  expected?: ExpectedVersions,
): Promise<Row | undefined> {
  const previous = await lockRecord(session, object, id, "update", expected);
  return previous && changeRecord(session, object, previous, input);
}
