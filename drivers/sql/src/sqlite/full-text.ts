import { INTERNAL_PREFIX, type Index, type Table } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, identifier, joined, sqlTag } from "../dialect.ts";
import { indexName, keyColumns } from "../names.ts";
import { keyOf } from "./member-table.ts";

/*
 * A full-text index is an FTS5 table, kept current by triggers. FTS5 knows a row by a number, and a
 * `vacuum` may change the table's own, so a second table gives each key a number that stays.
 */

type Parts = Record<"words" | "keys" | "insert" | "update" | "delete", Knex.Raw>;

function partsOf(knex: Knex, table: Table, index: Index): Parts {
  const named = (part: string): Knex.Raw =>
    identifier(knex, `${INTERNAL_PREFIX}${indexName(table, index)}_${part}`);
  return {
    words: named("words"),
    keys: named("keys"),
    insert: named("insert"),
    update: named("update"),
    delete: named("delete"),
  };
}

export function createFullText(knex: Knex, table: Table, index: Index): Knex.Raw[] {
  const sql = sqlTag(knex);
  const { words, keys, ...triggers } = partsOf(knex, table, index);
  const [owner, tokens] = [identifier(knex, table.name), identifier(knex, index.columns[0] ?? "")];
  const key = (row?: Knex.Raw): Knex.Raw => keyOf(knex, table, row);
  const isKeyOf = (row: Knex.Raw): Knex.Raw => sql`(${key(keys)}) = (${key(row)})`;
  const keyDefinitions = joined(
    knex,
    keyColumns(table).map((name) => sql`${identifier(knex, name)} text`),
    ", ",
  );

  const add = sql`insert into ${words} (rowid, tokens) select number, new.${tokens} from ${keys} where ${isKeyOf(sql`new`)};`;
  // A table with no content of its own has to be told which tokens a row had.
  const remove = sql`insert into ${words} (${words}, rowid, tokens) select 'delete', number, old.${tokens} from ${keys} where ${isKeyOf(sql`old`)};`;
  return [
    sql`create table ${keys} (number integer primary key, ${keyDefinitions}, unique (${key()}))`,
    sql`create virtual table ${words} using fts5 (tokens, content = '', columnsize = 0, detail = none, tokenize = ascii)`,
    sql`insert into ${keys} (${key()}) select ${key()} from ${owner}`,
    sql`insert into ${words} (rowid, tokens) select ${keys}.number, _row.${tokens} from ${keys} join ${owner} as _row on ${isKeyOf(sql`_row`)}`,
    sql`create trigger ${triggers.insert} after insert on ${owner} begin insert into ${keys} (${key()}) values (${key(sql`new`)}); ${add} end`,
    sql`create trigger ${triggers.update} after update of ${tokens} on ${owner} begin ${remove} ${add} end`,
    sql`create trigger ${triggers.delete} after delete on ${owner} begin ${remove} delete from ${keys} where ${isKeyOf(sql`old`)}; end`,
  ];
}

export function dropFullText(knex: Knex, table: Table, index: Index): Knex.Raw[] {
  const sql = sqlTag(knex);
  const { words, keys, ...triggers } = partsOf(knex, table, index);
  return [
    ...Object.values(triggers).map((name) => sql`drop trigger if exists ${name}`),
    sql`drop table if exists ${words}`,
    sql`drop table if exists ${keys}`,
  ];
}

function toQuery(lists: readonly (readonly string[])[]): string {
  return lists
    .map((prefixes) => `(${prefixes.map((prefix) => `"${prefix}"*`).join(" AND ")})`)
    .join(" OR ");
}

export function hasTokens(
  knex: Knex,
  ...[{ table, column, alias }, slot]: Parameters<Dialect["hasTokens"]>
): Knex.Raw {
  const sql = sqlTag(knex);
  const index = table.indexes.find(
    ({ columns, fullText }) => fullText && columns[0] === column.name,
  );
  if (!index) return sql`1 = 1`;
  const { words, keys } = partsOf(knex, table, index);
  return sql`(${keyOf(knex, table, identifier(knex, alias))}) in (select ${keyOf(knex, table)} from ${keys} where number in (select rowid from ${words} where ${words} match ${slot(toQuery)}))`;
}
