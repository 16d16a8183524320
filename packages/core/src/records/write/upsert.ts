import {
  type Field,
  invalid,
  type ObjectModel,
  Refusal,
  resolveField,
  wrongParameter,
} from "@plinth/schema";
import { allOf, type Condition, isPlainObject, msg, own, quote, type Scalar } from "@plinth/types";
import { recordRefusal } from "../../kernel/access/refusals.ts";
import { InvalidRecordError, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { readNames } from "../plan/parameters.ts";
import { createRecord } from "./create.ts";
import { applyOperators, type Input } from "./input.ts";
import { resolveKeys } from "./lookup-by.ts";
import { readChanges, updateRecord } from "./update.ts";
import type { Write, Written } from "./write.ts";

export function readUpsertKey(session: Session, object: ObjectModel, on: unknown): Field[] {
  const fields = readNames("on", on).map((name) => resolveField(session, object, name, "on"));
  const keys = [
    ["id"],
    ...object.table.indexes
      .filter(
        ({ unique, columns }) =>
          unique &&
          columns.every((name) => object.fields.get(name)?.origin === "input" || name === "id"),
      )
      .map(({ columns }) => columns),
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

/** In a new record, `$inc`, `$add` and `$remove` start from the field's default. */
function withFirstValues({ session, now }: Write, object: ObjectModel, input: Input): unknown {
  const fields = [...(input.operators?.keys() ?? [])];
  // A default that the caller may not see is not theirs to start from, and the create refuses the operator.
  if (fields.some((field) => !session.access.canRead(object, field))) return input.data;
  const defaults = fields.map(({ name, defaultValue }) => [
    name,
    defaultValue?.(session.caller, now) ?? null,
  ]);
  return applyOperators(input, Object.fromEntries(defaults)).data;
}

/** Updates the record that has these unique values, or creates it. */
export async function upsertRecord(
  write: Write,
  object: ObjectModel,
  on: unknown,
  given: unknown,
): Promise<Written> {
  const { session } = write;
  const data = await resolveKeys(write, object, given);
  if (!isPlainObject(data)) throw wrongParameter("data", msg`an object`, data);
  const where = allOf(readUpsertKey(session, object, on).map((field) => matchOn(field, data)));
  const [found] = await (await session.transaction(object)).read({
    table: object.table.name,
    columns: ["id"],
    where,
    lock: "update",
  });
  const changes = readChanges(session, object, data);
  if (!found) return createRecord(write, object, withFirstValues(write, object, changes));

  session.require(object, "update");
  const written = await updateRecord(write, object, found.id, changes);
  if (!written) throw recordRefusal(session.caller, object, "update");
  return { ...written, wasThere: true };
}
