import { PROJECT_COLUMN, reasonOf } from "@plinth/types";
import createKnex, { type Knex } from "knex";
import {
  type ColumnRef,
  type Dialect,
  identifier,
  joined,
  type KindMapping,
  sqlTag,
} from "../dialect.ts";
import { indexedColumns, indexName, isListIndex } from "../names.ts";
import { bucket } from "./buckets.ts";
import type { SqliteClient } from "./client.ts";
import { createFullText, dropFullText, hasTokens } from "./full-text.ts";
import { sqliteInside } from "./inside.ts";
import { sqliteJson } from "./json.ts";
import { createMemberTable, dropMemberTable, keyOf, memberTableOf } from "./member-table.ts";
import { matches } from "./patterns.ts";
import { sqlitePulse } from "./pulse.ts";
import { hasWord } from "./words.ts";

const TEXT: KindMapping = { type: "text" };
const REAL: KindMapping = { type: "real" };
const JSON_TEXT: KindMapping = {
  type: "text",
  encode: (value) => JSON.stringify(value),
  decode: (text) => JSON.parse(String(text)),
};

export function sqliteDialect(client: SqliteClient): Dialect {
  const knex = createKnex({ client: "better-sqlite3", useNullAsDefault: true });
  const sql = sqlTag(knex);
  const named = (name: string): Knex.Raw => identifier(knex, name);

  function hasMemberIn(list: ColumnRef, values: Knex.Raw): Knex.Raw {
    const members = memberTableOf(list.table, list.column.name);
    if (!members)
      return sql`exists (select 1 from json_each(${list.sql}) where value in ${values})`;
    const key = keyOf(knex, list.table, named(list.alias));
    return sql`(${key}) in (select ${keyOf(knex, list.table)} from ${named(members)} where value in ${values})`;
  }

  return {
    knex,
    kinds: {
      text: TEXT,
      integer: { type: "integer" },
      float: REAL,
      decimal: REAL,
      boolean: { type: "integer", encode: Number, decode: Boolean },
      date: TEXT,
      time: TEXT,
      datetime: TEXT,
      list: JSON_TEXT,
      json: JSON_TEXT,
    },
    name: (name) => name,

    encodeList: (values) => JSON.stringify(values),
    isIn(ref, list) {
      // Read as an integer, a number beyond 2^53 is not the float that was stored.
      const value = ref.column.kind === "float" ? sql`cast(value as real)` : sql`value`;
      const values = sql`(select ${value} from json_each(${list}))`;
      return ref.column.kind === "list" ? hasMemberIn(ref, values) : sql`${ref.sql} in ${values}`;
    },
    matches: (text, slot) => matches(knex, text, slot),
    hasWord: (text, edge, slot) => hasWord(knex, text, edge, slot),
    hasTokens: (ref, slot) => hasTokens(knex, ref, slot),
    inside: sqliteInside(knex),
    bucket: (value, by, offset) => bucket(knex, value, by, offset),

    some(from, to, rows, goesRowByRow) {
      if (from.column.kind === "list") return hasMemberIn(from, sql`${rows.select(to.sql)}`);
      if (goesRowByRow && to.column.kind !== "list") {
        return sql`exists ${rows.select(sql`1`).where(sql`${to.sql} = ${from.sql}`)}`;
      }
      const keys =
        to.column.kind === "list"
          ? rows.select("_member.value").joinRaw("join json_each(?) as _member", [to.sql])
          : rows.select(to.sql).where(sql`${to.sql} is not null`);
      return sql`(${from.sql} is not null and ${from.sql} in ${keys})`;
    },
    ordered: (value, descending) => (descending ? sql`${value} desc` : sql`${value}`),
    share({ sql: values, column }, parts) {
      if (column.kind === "float") {
        // Null and infinity pass as they are, because printf would turn both into zero.
        const exact = sql`sum(${values}) / ${parts}`;
        return sql`iif(abs(${exact}) < 9e999, cast(printf('%.15g', ${exact}) as real), ${exact})`;
      }
      const unit = knex.raw(String(10 ** (column.scale ?? 0)));
      return sql`sum(round(${values} * ${unit})) / (${parts} * ${unit})`;
    },
    greatest: (left, right) => sql`max(${left}, ${right})`,
    // The other client cannot define the function that spells numbers.
    json: client === "better-sqlite3" ? sqliteJson(knex) : undefined,
    pulse: client === "better-sqlite3" ? sqlitePulse(knex) : undefined,
    forceIndex: (table, index) => sql`indexed by ${named(indexName(table, index))}`.toQuery(),

    findTable: { sql: "select 1 from sqlite_schema where name = ? collate nocase" },
    tableOptions: " strict",
    createIndex(table, index) {
      if (index.fullText) return createFullText(knex, table, index);
      if (isListIndex(table, index)) return createMemberTable(knex, table, index);
      const kind = index.unique ? sql`unique index` : sql`index`;
      const columns = joined(knex, indexedColumns(table, index).map(named), ", ");
      return [
        sql`create ${kind} ${named(indexName(table, index))} on ${named(table.name)} (${columns})`,
      ];
    },
    dropIndex(table, index) {
      if (index.fullText) return dropFullText(knex, table, index);
      if (isListIndex(table, index)) return dropMemberTable(knex, table, index);
      return [sql`drop index if exists ${named(indexName(table, index))}`];
    },
    duplicateColumns(error, table) {
      const columns = /UNIQUE constraint failed: (.+)$/.exec(reasonOf(error))?.[1];
      return columns
        ?.split(", ")
        .map((column) => column.slice(table.name.length + 1))
        .filter((column) => column !== PROJECT_COLUMN);
    },
  };
}
