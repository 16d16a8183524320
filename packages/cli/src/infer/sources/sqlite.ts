import { loadBetterSqlite3 } from "@plinth/runtime/internal";
import {
  type ColumnFacts,
  type Database,
  type ForeignKeyPart,
  type KeyPart,
  ROWS_AT_ONCE,
} from "./database.ts";

const TABLES = `select name from pragma_table_list where schema = 'main' and type = 'table' and name not glob 'sqlite_*' order by name`;

const COLUMNS = `
  select t.name as "table", c.name, c.type, c."notnull" as isRequired, c.dflt_value as "default"
  from (${TABLES}) t, pragma_table_xinfo(t.name) c order by t.name, c.cid`;

/** An index with a condition or an expression promises less than that its columns are unique. */
const IS_PLAIN =
  "not i.partial and not exists (select 1 from pragma_index_info(i.name) where name is null)";

const KEYS = `
  select t.name as "table", '' as key, c.name as "column", 1 as isPrimary, c.pk as position
  from (${TABLES}) t, pragma_table_info(t.name) c where c.pk > 0
  union all
  select t.name, i.name, c.name, 0, c.seqno
  from (${TABLES}) t, pragma_index_list(t.name) i, pragma_index_info(i.name) c
  where i."unique" and i.origin != 'pk' and ${IS_PLAIN}
  order by 1, 2, 5`;

/** A foreign key may spell its names in another case. */
const FOREIGN_KEYS = `
  select t.name as "table", f.id as key, f."from" as "column", coalesce(target.name, f."table") as target, f.on_delete as onDelete,
    (select name from pragma_table_info(f."table") where name = f."to" collate nocase) as targetColumn
  from (${TABLES}) t, pragma_foreign_key_list(t.name) f
  left join (${TABLES}) target on target.name = f."table" collate nocase
  order by t.name, f.id, f.seq`;

const OTHERS = `
  select type as kind, name from sqlite_schema where type in ('view', 'trigger')
  union all select 'virtual table', name from pragma_table_list where type = 'virtual'
  union all select 'unique index', i.name from (${TABLES}) t, pragma_index_list(t.name) i where i."unique" and not (${IS_PLAIN})
  union all select 'formula of', t.name || '.' || c.name from (${TABLES}) t, pragma_table_xinfo(t.name) c where c.hidden in (2, 3)
  union all select 'checks of', name from sqlite_schema where type = 'table' and (sql like '%check (%' or sql like '%check(%')`;

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export async function openSqlite(path: string): Promise<Database> {
  const Sqlite = loadBetterSqlite3();
  const database = new Sqlite(path, { readonly: true, fileMustExist: true });
  database.exec("begin");
  const all = <Row>(sql: string): Row[] => database.prepare(sql).all() as Row[];

  return {
    columns: all<ColumnFacts>(COLUMNS),
    keys: all<KeyPart>(KEYS),
    foreignKeys: all<ForeignKeyPart>(FOREIGN_KEYS),
    others: all(OTHERS),
    async *read(table, columns) {
      const sql = `select ${columns.map(({ name }) => quoted(name))} from ${quoted(table)}`;
      let batch: unknown[][] = [];
      for (const row of database.prepare(sql).raw().safeIntegers().iterate()) {
        if (batch.push(row as unknown[]) < ROWS_AT_ONCE) continue;
        yield batch;
        batch = [];
      }
      yield batch;
    },
    close: async () => void database.close(),
  };
}
