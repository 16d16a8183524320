import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import {
  type Condition,
  DuplicateError,
  isPlainObject,
  msg,
  own,
  quote,
  type Row,
  type Scalar,
} from "@plinth/types";
import { refusalFor } from "../access/access.ts";
import { allOf } from "../plan/conditions.ts";
import { invalid, readNames, wrongParameter } from "../plan/parameters.ts";
import { resolveField } from "../plan/path.ts";
import type { Session } from "../session.ts";
import { createRecord } from "./create.ts";
import { InvalidRecordError, problemWith } from "./problems.ts";
import { present } from "./record.ts";
import { readChanges, updateRecord } from "./update.ts";

function readKey(session: Session, object: ObjectModel, on: unknown): Field[] {
  const fields = readNames("on", on).map((name) => resolveField(session, object, name, "on"));
  const keys = [
    ["id"],
    ...object.table.indexes.filter(({ unique }) => unique).map(({ columns }) => columns),
  ];
  if (keys.some((key) => key.every((column) => fields.some(({ name }) => name === column))))
    return fields;
  const choices = keys.map((key) => `[${key.join(", ")}]`).join(", ");
  throw invalid("on", msg`\`on\` must name fields that are unique together: ${choices}.`);
}

function matchOn(field: Field, data: Record<string, unknown>): Condition {
  const given = own(data, field.name) ?? (field.name === "id" ? data._id : undefined) ?? null;
  const isComparable = field.storage.kind !== "list" && field.storage.kind !== "json";
  if (given === null || !isComparable) {
    throw invalid(
      "on",
      msg`\`data\` needs a single value for ${quote(field.name)}, which \`on\` names.`,
    );
  }
  const value = field.parse(given);
  if (value instanceof Refusal) throw new InvalidRecordError([problemWith(field, value)]);
  return { op: "=", column: field.name, value: value as Scalar };
}

/** Updates the record that has these unique values, or creates it, inside the session's transaction. */
export async function upsertRecord(
  session: Session,
  object: ObjectModel,
  on: unknown,
  data: unknown,
): Promise<Row> {
  if (!isPlainObject(data)) throw wrongParameter("data", msg`an object`, data);
  const key = readKey(session, object, on);
  const where = allOf(key.map((field) => matchOn(field, data)));
  const transaction = await session.transaction(object);

  async function updateIfThere(): Promise<Row | undefined> {
    const [found] = await transaction.read({
      table: object.table.name,
      columns: ["id"],
      where,
      lock: "update",
    });
    if (!found) return undefined;
    session.require(object, "update");
    const row = await updateRecord(session, object, found.id, readChanges(session, object, data));
    if (!row) throw refusalFor(session.caller, object, "update");
    return present(session, object, row);
  }

  const updated = await updateIfThere();
  if (updated) return updated;
  try {
    return await session.atomically("record", (step) => createRecord(step, object, data));
  } catch (error) {
    // Another transaction may have created the record since the first look.
    const raced = error instanceof DuplicateError ? await updateIfThere() : undefined;
    if (raced) return raced;
    throw error;
  }
}
