import type { Field, ObjectModel } from "@plinth/schema";
import type { Condition, Row } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { absentIds } from "../write/validate.ts";

/** Takes each field out of the records on which the caller may not read it. */
export async function mask(
  session: Session,
  object: ObjectModel,
  rows: readonly Row[],
  fields: readonly Field[],
): Promise<void> {
  const conditionOf = (field: Field): Condition | undefined =>
    session.access.shownOn(object, field);
  if (rows.length === 0) return;
  for (const condition of new Set(fields.map(conditionOf))) {
    const ids = rows.map(({ id }) => id);
    const hidden = new Set(await absentIds(await session.reader(object), object, ids, condition));
    const names = fields
      .filter((field) => conditionOf(field) === condition)
      .map(({ name }) => name);
    for (const row of rows) if (hidden.has(row.id)) for (const name of names) delete row[name];
  }
}
