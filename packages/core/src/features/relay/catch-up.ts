import { cell } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import type { Engine } from "../../kernel/engine.ts";
import { readRow } from "../../kernel/read-row.ts";
import { derive } from "../../records/compute/derive.ts";
import { differences } from "../../records/write/rows.ts";
import { assignNumbers } from "../../records/write/save.ts";
import { Write } from "../../records/write/write.ts";

/**
 * During a rolling upgrade, a process with the model before writes records that lack what the new model
 * adds. This gives one its new defaults, autonumbers, formulas and search tokens, as the schema change did for the others.
 */
export async function catchUp(
  engine: Engine,
  { object, before, after }: Change,
  project: string | undefined,
): Promise<void> {
  if (!after) return;
  await engine
    .session({ isSystem: true, project }, "library")
    .atomically("record", async (session) => {
      const stored = await readRow(session, object, after.id, "update");
      if (!stored) return;
      const row = { ...stored };
      for (const { name, defaultValue } of before ? [] : object.fields.values()) {
        if (defaultValue && !Object.hasOwn(after, name))
          row[name] = cell(row, name) ?? defaultValue({}, String(row.created_at));
      }
      await assignNumbers(new Write(session, {}), object, row);
      derive(object, row);
      const changes = differences(stored, row);
      if (Object.keys(changes).length > 0)
        await (await session.transaction(object)).update(object.table.name, row.id, changes);
    });
}
