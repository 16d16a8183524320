import type { Column, Index, Table } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, identifier, joined, sqlTag } from "./dialect.ts";
import { indexName, keyColumns } from "./names.ts";

function definitionOf(dialect: Dialect, { name, kind }: Column): Knex.Raw {
  const { knex, kinds } = dialect;
  return sqlTag(knex)`${identifier(knex, dialect.name(name))} ${knex.raw(kinds[kind].type)}`;
}

function createTable(dialect: Dialect, table: Table): string[] {
  const { knex, tableOptions } = dialect;
  const sql = sqlTag(knex);
  const named = (name: string): Knex.Raw => identifier(knex, dialect.name(name));
  const columns = table.columns.map((column) => definitionOf(dialect, column));
  const key = sql`primary key (${joined(knex, keyColumns(table).map(named), ", ")})`;
  return [
    sql`create table ${named(table.name)} (${joined(knex, [...columns, key], ", ")})`.toQuery() +
      tableOptions,
  ];
}

function alterColumns(dialect: Dialect, before: Table, after: Table): string[] {
  const { knex } = dialect;
  const sql = sqlTag(knex);
  const named = (name: string): Knex.Raw => identifier(knex, dialect.name(name));
  const kinds = new Map(before.columns.map(({ name, kind }) => [name, kind]));
  const added = after.columns.filter(({ name, kind }) => kinds.get(name) !== kind);
  const alter = sql`alter table ${named(after.name)}`;
  return [
    ...added
      .filter(({ name }) => kinds.has(name))
      .map(({ name }) => sql`${alter} drop column ${named(name)}`),
    ...added.map((column) => sql`${alter} add column ${definitionOf(dialect, column)}`),
  ].map((statement) => statement.toQuery());
}

function indexesOnlyIn(table: Table | undefined, other: Table | undefined): [Table, Index][] {
  if (!table) return [];
  const shared = new Set(other?.indexes.map((index) => indexName(other, index)));
  return table.indexes
    .filter((index) => !shared.has(indexName(table, index)))
    .map((index) => [table, index]);
}

/** The statements that turn a table as it is, or no table, into the one that is wanted. */
export function planDdl(dialect: Dialect, before: Table | undefined, after: Table): string[] {
  if (before && before.perProject !== after.perProject) {
    // SQLite cannot change a primary key. The table is empty, so it is made anew.
    const { knex } = dialect;
    const drops = [
      ...before.indexes.flatMap((index) => dialect.dropIndex(before, index)),
      sqlTag(knex)`drop table ${identifier(knex, dialect.name(before.name))}`,
    ];
    return [
      ...drops.map((statement) => statement.toQuery()),
      ...planDdl(dialect, undefined, after),
    ];
  }
  const drops = indexesOnlyIn(before, after).flatMap((pair) => dialect.dropIndex(...pair));
  const creates = indexesOnlyIn(after, before).flatMap((pair) => dialect.createIndex(...pair));
  return [
    ...drops.map((statement) => statement.toQuery()),
    ...(before ? alterColumns(dialect, before, after) : createTable(dialect, after)),
    ...creates.map((statement) => statement.toQuery()),
  ];
}
