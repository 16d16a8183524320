import { SetupError } from "@plinth/types";
import mysql from "mysql2";
import {
  type ColumnFacts,
  type Database,
  type ForeignKeyPart,
  type KeyPart,
  ROWS_AT_ONCE,
} from "./database.ts";

/** The server waits for a slow reader only as long as `net_write_timeout`. */
const BEGIN = [
  "set time_zone = '+00:00', net_write_timeout = 3600",
  "set session transaction isolation level repeatable read",
  "start transaction with consistent snapshot, read only",
];

const COLUMNS = `
  select c.table_name as 'table', c.column_name as name, c.column_type as type, c.is_nullable = 'NO' as isRequired,
    c.column_default as 'default'
  from information_schema.columns c
  join information_schema.tables t on t.table_schema = database() and binary t.table_name = c.table_name
  where c.table_schema = database() and t.table_type in ('BASE TABLE', 'SYSTEM VERSIONED')
  order by c.table_name, c.ordinal_position`;

const KEYS = `
  select table_name as 'table', index_name as 'key', column_name as 'column', index_name = 'PRIMARY' as isPrimary
  from information_schema.statistics where table_schema = database() and non_unique = 0
  order by table_name, index_name, seq_in_index`;

const FOREIGN_KEYS = `
  select k.table_name as 'table', k.constraint_name as 'key', k.column_name as 'column', r.delete_rule as onDelete,
    if(k.referenced_table_schema = database(), k.referenced_table_name, concat(k.referenced_table_schema, '.', k.referenced_table_name)) as target,
    k.referenced_column_name as targetColumn
  from information_schema.key_column_usage k
  join information_schema.referential_constraints r
    on (r.constraint_schema, r.table_name, r.constraint_name) = (k.table_schema, k.table_name, k.constraint_name)
  where k.table_schema = database() and k.referenced_table_name is not null
  order by k.table_name, k.constraint_name, k.ordinal_position`;

const OTHERS = [
  "select 'view' as kind, table_name as name from information_schema.views where table_schema = database()",
  "select 'trigger' as kind, trigger_name as name from information_schema.triggers where trigger_schema = database()",
  "select lower(routine_type) as kind, routine_name as name from information_schema.routines where routine_schema = database()",
  "select 'check' as kind, constraint_name as name from information_schema.table_constraints where table_schema = database() and constraint_type = 'CHECK'",
  "select 'formula of' as kind, concat(table_name, '.', column_name) as name from information_schema.columns where table_schema = database() and generation_expression != ''",
  "select 'ON UPDATE of' as kind, concat(table_name, '.', column_name) as name from information_schema.columns where table_schema = database() and extra like '%on update%'",
];

/** MariaDB keeps JSON as text with this check. */
const JSON_CHECKS = `
  select table_name as 'table', constraint_name as name from information_schema.check_constraints
  where constraint_schema = database() and check_clause like 'json\\_valid(%'`;

function withOptions(column: ColumnFacts): ColumnFacts {
  if (!column.type.startsWith("enum(")) return column;
  const quoted = [...column.type.matchAll(/'((?:[^']|'')*)'/g)];
  return {
    ...column,
    options: quoted.map(([, text = ""]) => text.replaceAll("''", "'").replaceAll("\\\\", "\\")),
  };
}

function expressionFor({ name, type }: ColumnFacts): string {
  const column = mysql.escapeId(name, true);
  if (/^(\w*blob|\w*binary)/.test(type)) return column;
  if (/^(geo|(multi)?(point|line|poly))/.test(type)) return `st_astext(${column})`;
  // As text a float has six digits, which may be fewer than it holds.
  if (/^float(?!\()/.test(type))
    return `if(cast(cast(${column} as char) as float) = ${column}, cast(${column} as char), cast(${column} + 0e0 as char))`;
  return `cast(${type.startsWith("bit") ? `${column} + 0` : column} as char)`;
}

export async function openMysql(url: URL): Promise<Database> {
  if (url.pathname.length <= 1)
    throw new SetupError(
      "The URL names no database. Add one, as in mysql://user:password@host/name.",
    );
  const connection = mysql.createConnection({
    uri: url.href.replace(/^mariadb:/, "mysql:"),
    charset: "utf8mb4",
  });
  // The query that is running fails too, and that is reported.
  connection.on("error", () => {});
  const all = async <Row>(sql: string): Promise<Row[]> =>
    (await connection.promise().query(sql))[0] as Row[];

  try {
    for (const sql of BEGIN) await all(sql);
    const [server] = await all<{ version: string }>("select version() as version");
    const jsonChecks = server?.version.includes("MariaDB")
      ? await all<ColumnFacts>(JSON_CHECKS)
      : [];
    const isJson = ({ table, name }: ColumnFacts): boolean =>
      jsonChecks.some((check) => check.table === table && check.name === name);
    const columns = await all<ColumnFacts>(COLUMNS);
    const keys = await all<KeyPart>(KEYS);
    // An index on an expression has no column's name.
    const isPlain = ({ table, key }: KeyPart): boolean =>
      !keys.some((part) => part.table === table && part.key === key && part.column === null);
    const others: Database["others"][number][] = [];
    for (const sql of OTHERS) others.push(...(await all<(typeof others)[number]>(sql)));

    return {
      columns: columns.map((column) =>
        isJson(column) ? { ...column, type: "json" } : withOptions(column),
      ),
      keys: keys.filter(isPlain),
      foreignKeys: await all<ForeignKeyPart>(FOREIGN_KEYS),
      others: others.filter(
        ({ kind, name }) => kind !== "check" || !jsonChecks.some((check) => check.name === name),
      ),
      async *read(table, wanted) {
        const sql = `select ${wanted.map(expressionFor)} from ${mysql.escapeId(table, true)}`;
        let batch: unknown[][] = [];
        for await (const row of connection.query({ sql, rowsAsArray: true }).stream()) {
          if (batch.push(row) < ROWS_AT_ONCE) continue;
          yield batch;
          batch = [];
        }
        yield batch;
      },
      close: async () => connection.destroy(),
    };
  } catch (error) {
    connection.destroy();
    throw error;
  }
}
