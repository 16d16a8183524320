import type { ObjectModel } from "@plinth/schema";
import type { Condition } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

/** Whether any record matches, whoever may read it. */
export async function exists(
  session: Session,
  object: ObjectModel,
  where: Condition | undefined,
): Promise<boolean> {
  const rows = await (await session.reader(object)).read({
    table: object.table.name,
    columns: ["id"],
    where,
    limit: 1,
  });
  return rows.length > 0;
}
