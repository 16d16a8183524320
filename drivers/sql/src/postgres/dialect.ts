import { ANY_CHARACTER, ANY_TEXT, type Pattern, wordRegex } from "@plinth/types";
import createKnex, { type Knex } from "knex";
import pg from "pg";
import { type Dialect, type Fragment, identifier, joined, sqlTag } from "../dialect.ts";
import {
  hashedName,
  indexedColumns,
  indexName,
  isListIndex,
  keyColumns,
  LONGEST_NAME,
} from "../names.ts";
import { bucket } from "./buckets.ts";
import { postgresInside } from "./inside.ts";
import { postgresJson } from "./json.ts";

const UNIQUE_VIOLATION = "23505";
const SYSTEM_COLUMNS = new Set(["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"]);

function physicalName(name: string): string {
  const isUsable = Buffer.byteLength(name) <= LONGEST_NAME && !SYSTEM_COLUMNS.has(name);
  return isUsable ? name : hashedName(name, name);
}

/** From `2026-03-01 08:30:00.12+00`. Every connection is set to UTC. */
function toIsoInstant(value: unknown): string {
  const text = String(value);
  const milliseconds = text.slice(20, -3).padEnd(3, "0").slice(0, 3);
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${milliseconds}Z`;
}

/** `ilike` follows the database's locale, so each letter becomes a class of all its cases. */
function toRegex(pattern: Pattern): string {
  const parts = pattern.map((part) => {
    if (part === ANY_TEXT) return ".*";
    if (part === ANY_CHARACTER) return ".";
    return [...part].length > 1 ? `[${part}]` : part.replace(/[\\^$.|?*+()[\]{}]/, "\\$&");
  });
  return `^${parts.join("")}$`;
}

function toTextQuery(lists: readonly (readonly string[])[]): string {
  return lists
    .map((prefixes) => `(${prefixes.map((prefix) => `'${prefix}':*`).join(" & ")})`)
    .join(" | ");
}

/** `vectorSchema` is where pgvector is installed, if it is. */
export function postgresDialect(vectorSchema?: string): Dialect {
  const knex = createKnex({ client: "pg" });
  const sql = sqlTag(knex);
  const named = (name: string): Knex.Raw => identifier(knex, physicalName(name));

  // The tokens are cut already, so PostgreSQL's own parser is left out.
  const asTextVector = (tokens: Knex.Raw): Knex.Raw =>
    sql`array_to_tsvector(string_to_array(${tokens}, ' '))`;

  function distance(stored: Fragment, wanted: () => Knex.Raw): Knex.Raw {
    const schema = identifier(knex, vectorSchema ?? "");
    const between = sql`${schema}.cosine_distance(${stored}::text::${schema}.vector, ${wanted()}::text::${schema}.vector)`;
    return sql`case when json_array_length(${stored}) = json_array_length(${wanted()}::json) then nullif(${between}, 'NaN') end`;
  }

  return {
    knex,
    kinds: {
      // The C collation orders UTF-8 by code point, as the other drivers do.
      text: { type: 'text collate "C"' },
      integer: { type: "bigint" },
      float: { type: "double precision" },
      decimal: { type: "numeric" },
      boolean: { type: "boolean" },
      date: { type: "date" },
      time: { type: "time" },
      datetime: { type: "timestamptz", decode: toIsoInstant },
      list: { type: 'text[] collate "C"' },
      // Not jsonb, which would reorder keys.
      json: { type: "json", encode: (value) => JSON.stringify(value) },
    },
    name: physicalName,

    encodeList: (values) => values,
    isIn: (ref, list) =>
      ref.column.kind === "list" ? sql`${ref.sql} && ${list}` : sql`${ref.sql} = any(${list})`,
    matches: (text, slot) => sql`${text} ~ ${slot(toRegex)}`,
    hasWord: (text, edge, slot) => sql`${text} ~ ${slot((letters) => wordRegex(letters, edge))}`,
    hasTokens({ sql: tokens }, slot) {
      // Away from the index, making a row's vector costs many times more than ruling the row out.
      const couldMatch = sql`${tokens} like any(${slot((lists) => lists.map(([first]) => `%${first}%`))})`;
      return sql`(${couldMatch} and ${asTextVector(tokens)} @@ ${slot(toTextQuery)}::tsquery)`;
    },
    inside: postgresInside(knex),
    bucket: (value, by, offset) => bucket(knex, value, by, offset),
    distance: vectorSchema === undefined ? undefined : distance,

    some(from, to, rows) {
      let joins = sql`${to.sql} = ${from.sql}`;
      if (from.column.kind === "list") joins = sql`${to.sql} = any(${from.sql})`;
      if (to.column.kind === "list") joins = sql`${to.sql} @> array[${from.sql}]`;
      return sql`exists ${rows.select(sql`1`).where(joins)}`;
    },
    ordered: (value, descending) =>
      descending ? sql`${value} desc nulls last` : sql`${value} nulls first`,
    share({ sql: values, column }, parts) {
      if (column.kind === "float") {
        // By way of text a float keeps all its digits; cast directly, it is rounded to 15.
        return sql`(sum(${values}::text::numeric)::float8 / ${parts})::numeric::float8`;
      }
      const unit = knex.raw(String(10 ** (column.scale ?? 0)));
      return sql`(sum(${values}) * ${unit})::float8 / (${parts} * ${unit}::float8)`;
    },
    greatest: (left, right) => sql`greatest(${left}, ${right})`,

    json: postgresJson(knex),

    findTable: {
      sql: "select 1 from pg_class join pg_namespace n on n.oid = relnamespace where relname = $1 and nspname = current_schema()",
      once: true,
    },
    tableOptions: "",
    createIndex(table, index) {
      const target = sql`${named(indexName(table, index))} on ${named(table.name)}`;
      if (index.fullText)
        return [
          sql`create index ${target} using gin (${asTextVector(named(index.columns[0] ?? ""))})`,
        ];
      if (isListIndex(table, index)) {
        return [
          sql`create index ${target} using gin (${joined(knex, index.columns.map(named), ", ")})`,
        ];
      }
      const kind = index.unique ? sql`unique index` : sql`index`;
      const columns = indexedColumns(table, index).map((name) =>
        keyColumns(table).includes(name) ? named(name) : sql`${named(name)} nulls first`,
      );
      return [sql`create ${kind} ${target} (${joined(knex, columns, ", ")})`];
    },
    dropIndex: (table, index) => [sql`drop index if exists ${named(indexName(table, index))}`],
    duplicateColumns(error, table) {
      if (!(error instanceof pg.DatabaseError) || error.code !== UNIQUE_VIOLATION) return undefined;
      const index = table.indexes.find((each) => indexName(table, each) === error.constraint);
      return index?.columns ?? ["id"];
    },
  };
}
