import pg from "pg";
import {
  type ColumnFacts,
  type Database,
  type ForeignKeyPart,
  type KeyPart,
  ROWS_AT_ONCE,
} from "./database.ts";

/** With `row_security` off, a policy that would hide rows is an error. */
const BEGIN = `
  begin isolation level repeatable read read only;
  set local timezone = 'UTC'; set local datestyle = 'ISO, YMD'; set local extra_float_digits = 1;
  set local row_security = off; set local idle_in_transaction_session_timeout = 0`;

const HERE = "(select oid from pg_namespace where nspname = current_schema())";
const TABLES = `select oid, relname from pg_class where relnamespace = ${HERE} and relkind in ('r', 'p') and not relispartition`;

/** A domain stands for its base type. */
const COLUMNS = `
  select t.relname as table, a.attname as name, a.attnotnull or y.typnotnull as "isRequired",
    case y.typtype when 'd' then format_type(y.typbasetype, y.typtypmod) else format_type(a.atttypid, a.atttypmod) end as type,
    case a.attgenerated when '' then pg_get_expr(d.adbin, d.adrelid) end as default,
    (select json_agg(enumlabel order by enumsortorder) from pg_enum where enumtypid in (y.oid, y.typbasetype)) as options
  from (${TABLES}) t
  join pg_attribute a on a.attrelid = t.oid and a.attnum > 0 and not a.attisdropped
  join pg_type y on y.oid = a.atttypid
  left join pg_attrdef d on (d.adrelid, d.adnum) = (t.oid, a.attnum)
  order by t.relname, a.attnum`;

const IS_PLAIN = "i.indpred is null and i.indexprs is null";

const KEYS = `
  select t.relname as table, i.indexrelid::text as key, a.attname as column, i.indisprimary as "isPrimary"
  from (${TABLES}) t
  join pg_index i on i.indrelid = t.oid and i.indisunique and i.indisvalid and ${IS_PLAIN}
  cross join unnest(i.indkey) with ordinality part(attnum, position)
  join pg_attribute a on (a.attrelid, a.attnum) = (t.oid, part.attnum)
  where part.position <= i.indnkeyatts order by 1, 2, part.position`;

const FOREIGN_KEYS = `
  select t.relname as table, c.conname as key, a.attname as column, b.attname as "targetColumn",
    coalesce(target.relname::text, c.confrelid::regclass::text) as target,
    case c.confdeltype when 'c' then 'CASCADE' when 'n' then 'SET NULL' else 'RESTRICT' end as "onDelete"
  from (${TABLES}) t
  join pg_constraint c on c.conrelid = t.oid and c.contype = 'f' and c.conparentid = 0
  cross join unnest(c.conkey, c.confkey) with ordinality part(own, other, position)
  join pg_attribute a on (a.attrelid, a.attnum) = (c.conrelid, part.own)
  join pg_attribute b on (b.attrelid, b.attnum) = (c.confrelid, part.other)
  left join (${TABLES}) target on target.oid = c.confrelid
  order by 1, 2, part.position`;

const OTHERS = `
  select case relkind when 'f' then 'foreign table' else 'view' end as kind, relname::text as name
    from pg_class where relnamespace = ${HERE} and relkind in ('v', 'm', 'f')
  union all select 'trigger', tgname from pg_trigger, (${TABLES}) t where tgrelid = t.oid and not tgisinternal
  union all select 'check', conname from pg_constraint where connamespace = ${HERE} and contype in ('c', 'x')
  union all select 'formula of', t.relname::text || '.' || attname from pg_attribute, (${TABLES}) t
    where attrelid = t.oid and attgenerated != '' and not attisdropped
  union all select 'policy', polname from pg_policy, (${TABLES}) t where polrelid = t.oid
  union all select 'unique index', i.indexrelid::regclass::text from pg_index i, (${TABLES}) t
    where i.indrelid = t.oid and i.indisunique and not (${IS_PLAIN})
  union all select 'function', proname from pg_proc p where pronamespace = ${HERE}
    and not exists (select from pg_depend where objid = p.oid and deptype = 'e')
  union all select 'schema', nspname from pg_namespace n where oid != ${HERE} and nspname !~ '^(pg_|information_schema$)'
    and exists (select from pg_class where relnamespace = n.oid and relkind in ('r', 'p'))`;

function expressionFor({ name, type }: ColumnFacts): string {
  const column = pg.escapeIdentifier(name);
  if (type === "bytea") return column;
  if (type.endsWith("[]")) return `to_json(${column})::text`;
  return type === "money" ? `${column}::numeric::text` : `${column}::text`;
}

/** Reads one schema: the URL's `schema`, or else the first of the search path. */
export async function openPostgres(url: URL): Promise<Database> {
  const schema = url.searchParams.get("schema");
  const client = new pg.Client({ connectionString: url.href, connectionTimeoutMillis: 15_000 });
  // The query that is running fails too, and that is reported.
  client.on("error", () => {});
  await client.connect();
  const all = async <Row>(sql: string): Promise<Row[]> => (await client.query(sql)).rows;
  let cursors = 0;

  try {
    await client.query(BEGIN);
    if (schema) await client.query(`set local search_path = ${pg.escapeIdentifier(schema)}`);
    const columns = await all<ColumnFacts>(COLUMNS);
    return {
      columns: columns.map((column) => ({
        ...column,
        // Here bits are written as a string, which is no decimal number.
        type: column.type.replace(/^bit\((?!1\))/, "bit varying("),
        options: column.options ?? undefined,
      })),
      keys: await all<KeyPart>(KEYS),
      foreignKeys: await all<ForeignKeyPart>(FOREIGN_KEYS),
      others: await all(OTHERS),
      async *read(table, wanted) {
        const cursor = `rows_${++cursors}`;
        const name = pg.escapeIdentifier(table);
        // A table that others inherit from would give their rows too.
        const [kind] = (
          await client.query("select relkind from pg_class where oid = $1::regclass", [name])
        ).rows;
        const from = kind.relkind === "p" ? name : `only ${name}`;
        await client.query(
          `declare ${cursor} no scroll cursor for select ${wanted.map(expressionFor)} from ${from}`,
        );
        for (;;) {
          const { rows } = await client.query({
            text: `fetch ${ROWS_AT_ONCE} from ${cursor}`,
            rowMode: "array",
          });
          if (rows.length === 0) return;
          yield rows;
        }
      },
      close: () => client.end(),
    };
  } catch (error) {
    await client.end();
    throw error;
  }
}
