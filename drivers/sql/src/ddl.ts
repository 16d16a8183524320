import type { Column, Index, Table } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, identifier, sqlTag } from "./dialect.ts";
import { indexName } from "./names.ts";

function addColumns(
  dialect: Dialect,
  builder: Knex.TableBuilder,
  columns: readonly Column[],
): void {
  for (const { name, kind } of columns) {
    const constraints = name === "id" ? " not null primary key" : "";
    builder.specificType(dialect.name(name), dialect.kinds[kind].type + constraints);
  }
}

function createTable(dialect: Dialect, table: Table): string[] {
  return dialect.knex.schema
    .createTable(dialect.name(table.name), (builder) => addColumns(dialect, builder, table.columns))
    .toSQL()
    .map(({ sql }) => sql + dialect.tableOptions);
}

function alterColumns(dialect: Dialect, before: Table, after: Table): string[] {
  const { knex } = dialect;
  const named = (name: string): Knex.Raw => identifier(knex, dialect.name(name));
  const kinds = new Map(before.columns.map(({ name, kind }) => [name, kind]));
  const added = after.columns.filter(({ name, kind }) => kinds.get(name) !== kind);
  if (added.length === 0) return [];

  // Knex would drop a SQLite column by rebuilding the whole table.
  const drops = added
    .filter(({ name }) => kinds.has(name))
    .map(({ name }) =>
      sqlTag(knex)`alter table ${named(after.name)} drop column ${named(name)}`.toQuery(),
    );
  const adds = knex.schema
    .alterTable(dialect.name(after.name), (builder) => addColumns(dialect, builder, added))
    .toSQL();
  return [...drops, ...adds.map(({ sql }) => sql)];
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
  const drops = indexesOnlyIn(before, after).flatMap((pair) => dialect.dropIndex(...pair));
  const creates = indexesOnlyIn(after, before).flatMap((pair) => dialect.createIndex(...pair));
  return [
    ...drops.map((statement) => statement.toQuery()),
    ...(before ? alterColumns(dialect, before, after) : createTable(dialect, after)),
    ...creates.map((statement) => statement.toQuery()),
  ];
}
