import type { ObjectModel } from "@plinth/schema";
import { idIs, type Lock, type Row } from "@plinth/types";
import type { Session } from "./session.ts";

/** A whole stored row, with its hidden columns. It checks no right. */
export async function readRow(
  session: Session,
  object: ObjectModel,
  id: string,
  lock?: Lock,
): Promise<Row | undefined> {
  const { name: table, columns } = object.table;
  const reader = await (lock ? session.transaction(object) : session.reader(object));
  const [row] = await reader.read({
    table,
    columns: columns.map(({ name }) => name),
    where: idIs(id),
    lock,
  });
  if (row && lock) session.budget?.hold(table, row);
  return row;
}
