import { allOf, type Condition, idIs, PROJECT_COLUMN, type Reader } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import { FILES, readUpload, tomorrow, type Upload } from "../../records/attachments/table.ts";
import { TRASH } from "../../records/trash/trash.ts";

/*
 * No write keeps count of files, since a cascade, a purge or a migration could miss one. Each file's
 * record is looked at once a day instead.
 */

const FILES_AT_ONCE = 200;

function is(column: string, value: string): Condition {
  return { op: "=", column, value };
}

/** The field need not be declared, or be of its old type: its data is kept, and so is the file. */
async function isHeld(
  engine: Engine,
  datasource: string,
  reader: Reader,
  { id, object: table, field, record, project }: Upload,
): Promise<boolean> {
  if (table === null || record === null) return false;
  const tables = engine.storedTables(datasource);
  // A process with a later model may have made it.
  if (!tables.get(table)?.columns.some(({ name }) => name === field)) return true;

  const inProject = project === null ? [] : [is(PROJECT_COLUMN, project)];
  const live = { table, columns: ["id", field], where: allOf([idIs(record), ...inProject]) };
  const binned = {
    table: TRASH.name,
    columns: ["id", "data"],
    where: allOf([is("object", table), is("record", record)]),
  };
  // The record may come back from the trash between two reads.
  for (const plan of tables.has(TRASH.name) ? [live, binned, live] : [live]) {
    if (JSON.stringify(await reader.read(plan)).includes(id)) return true;
  }
  return false;
}

/** Gives whether the file is an orphan, which no record can take from then on. */
function review(engine: Engine, datasource: string, id: string): Promise<boolean> {
  return engine.inTransaction(datasource, async (transaction) => {
    const upload = await readUpload(transaction, id, "update");
    const isOrphan = !upload || !(await isHeld(engine, datasource, transaction, upload));
    await transaction.update(
      FILES.name,
      id,
      isOrphan ? { object: null } : { check_at: tomorrow() },
    );
    return isOrphan;
  });
}

/** Removes the files that are due for a look, and that no record holds, live or in the trash. */
export async function collectFiles(engine: Engine, datasource: string): Promise<void> {
  const where: Condition = { op: "<", column: "check_at", value: new Date().toISOString() };
  while (!engine.host.isStopping) {
    const due = await engine
      .driver(datasource)
      .read({ table: FILES.name, columns: ["id"], where, limit: FILES_AT_ONCE });
    if (due.length === 0) return;
    for (const { id } of due) {
      if (!(await review(engine, datasource, id))) continue;
      const { thumbnails } = (await readUpload(engine.driver(datasource), id)) ?? {};
      for (const file of [...Object.values(thumbnails ?? {}), { id }])
        await engine.host.files.remove(file.id);
      await engine.inTransaction(datasource, (transaction) => transaction.delete(FILES.name, id));
    }
  }
}
