import { INTERNAL_PREFIX, type Index, type Table } from "@plinth/types";
import type { Knex } from "knex";
import { identifier, joined, sqlTag } from "../dialect.ts";
import { indexName, keyColumns } from "../names.ts";

/*
 * SQLite cannot index the members of a list, so a table of (value, id) pairs does it. Triggers keep
 * it current, also when another tool writes to the database.
 */

const EVENTS = ["insert", "update", "delete"] as const;

function nameFor(table: Table, index: Index): string {
  return INTERNAL_PREFIX + indexName(table, index);
}

export function memberTableOf(table: Table, column: string): string | undefined {
  const index = table.indexes.find(({ columns }) => columns[0] === column);
  return index && nameFor(table, index);
}

/** The columns of the table's key, bare or as those of one row. */
export function keyOf(knex: Knex, table: Table, row?: Knex.Raw): Knex.Raw {
  const columns = keyColumns(table).map((name) => identifier(knex, name));
  return joined(
    knex,
    row ? columns.map((column) => sqlTag(knex)`${row}.${column}`) : columns,
    ", ",
  );
}

export function createMemberTable(knex: Knex, table: Table, index: Index): Knex.Raw[] {
  const sql = sqlTag(knex);
  const members = identifier(knex, nameFor(table, index));
  const owner = identifier(knex, table.name);
  const list = identifier(knex, index.columns[0] ?? "");
  const trigger = (event: (typeof EVENTS)[number]): Knex.Raw =>
    identifier(knex, `${nameFor(table, index)}_${event}`);

  const key = (row?: Knex.Raw): Knex.Raw => keyOf(knex, table, row);
  const add = sql`insert or ignore into ${members} select value, ${key(sql`new`)} from json_each(new.${list});`;
  const remove = sql`delete from ${members} where (${key()}) = (${key(sql`old`)}) and value in (select value from json_each(old.${list}));`;
  const keyDefinitions = keyColumns(table).map((name) => sql`${identifier(knex, name)} text`);
  return [
    sql`create table ${members} (value text, ${joined(knex, keyDefinitions, ", ")}, primary key (value, ${key()})) without rowid`,
    sql`insert or ignore into ${members} select _member.value, ${key(sql`_row`)} from ${owner} as _row, json_each(_row.${list}) as _member`,
    sql`create trigger ${trigger("insert")} after insert on ${owner} begin ${add} end`,
    sql`create trigger ${trigger("update")} after update of ${list} on ${owner} begin ${remove} ${add} end`,
    sql`create trigger ${trigger("delete")} after delete on ${owner} begin ${remove} end`,
  ];
}

export function dropMemberTable(knex: Knex, table: Table, index: Index): Knex.Raw[] {
  const name = nameFor(table, index);
  return [
    ...EVENTS.map((event) => knex.raw("drop trigger if exists ??", [`${name}_${event}`])),
    knex.raw("drop table if exists ??", [name]),
  ];
}
