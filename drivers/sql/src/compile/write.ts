import { COUNTERS, PROJECT_COLUMN, type Table } from "@plinth/types";
import type { Knex } from "knex";
import { joined } from "../dialect.ts";
import { columnOf, keyColumns } from "../names.ts";
import type { Compilation, Compiled } from "./compilation.ts";

/* In a write, the values are held by their columns' names. */

/** Stands for the key of the row to change, by names that no column can have. */
export const TARGET: readonly string[] = [" id", ` ${PROJECT_COLUMN}`];

function assignments(
  build: Compilation,
  table: Table,
  columns: readonly string[],
  prefix = "",
): Record<string, Knex.Raw> {
  return Object.fromEntries(
    columns.map((name) => [
      build.dialect.name(name),
      build.slotFor(prefix + name, columnOf(table, name)),
    ]),
  );
}

function rowsOf(build: Compilation, table: Table): Knex.QueryBuilder {
  return build.knex(build.dialect.name(table.name));
}

function targetIn(build: Compilation, table: Table): Knex.QueryBuilder {
  return rowsOf(build, table).where(
    Object.fromEntries(keyColumns(table).map((name) => [name, build.slot(` ${name}`)])),
  );
}

export function compileInsert(
  build: Compilation,
  table: Table,
  columns: readonly string[],
): Compiled {
  return build.finish(rowsOf(build, table).insert(assignments(build, table, columns)));
}

/** The names of the values of so many rows. */
export function cellsOf(rows: number, columns: readonly string[]): string[] {
  return Array.from({ length: rows }, (_, at) => columns.map((name) => `${at} ${name}`)).flat();
}

export function compileInsertAll(
  build: Compilation,
  table: Table,
  columns: readonly string[],
  rows: number,
): Compiled {
  const values = Array.from({ length: rows }, (_, at) =>
    assignments(build, table, columns, `${at} `),
  );
  return build.finish(rowsOf(build, table).insert(values));
}

export function compileUpdate(
  build: Compilation,
  table: Table,
  columns: readonly string[],
): Compiled {
  return build.finish(targetIn(build, table).update(assignments(build, table, columns)));
}

/** Takes the values of `TARGET` and of the columns, for each row. Each `else` gives its placeholders their type. */
export function compileUpdateAll(
  build: Compilation,
  table: Table,
  columns: readonly string[],
  rows: number,
): Compiled {
  const { sql, knex } = build;
  const keys = keyColumns(table);
  const forEachRow = (fragment: (at: number) => Knex.Raw, separator: string): Knex.Raw =>
    joined(
      knex,
      Array.from({ length: rows }, (_, at) => fragment(at)),
      separator,
    );
  const isRow = (at: number): Knex.Raw =>
    joined(
      knex,
      keys.map((name) => sql`${build.name(name)} = ${build.slot(`${at}  ${name}`)}`),
      " and ",
    );
  const changes = columns.map((name) => {
    const value = (at: number): Knex.Raw => build.slotFor(`${at} ${name}`, columnOf(table, name));
    const cases = forEachRow((at) => sql`when ${isRow(at)} then ${value(at)}`, " ");
    return [build.dialect.name(name), sql`case ${cases} else ${build.name(name)} end`];
  });
  const targets = rowsOf(build, table).where(forEachRow(isRow, " or "));
  return build.finish(targets.update(Object.fromEntries(changes)));
}

export function compileDelete(build: Compilation, table: Table): Compiled {
  return build.finish(targetIn(build, table).delete());
}

export function compileFill(build: Compilation, table: Table, column: string): Compiled {
  const unset = rowsOf(build, table).whereNull(build.dialect.name(column));
  return build.finish(unset.update(assignments(build, table, [column])));
}

/** Takes the values `id`, `first` (the value of a new counter), `by` and `atLeast`. */
export function compileAdvance(build: Compilation): Compiled {
  const { sql, dialect } = build;
  const advanced = sql`${build.name(COUNTERS.name)}.value + ${build.slot("by")}`;
  const query = rowsOf(build, COUNTERS)
    .insert({ id: build.slot("id"), value: build.slot("first") })
    .onConflict("id")
    .merge({ value: dialect.greatest(advanced, build.slot("atLeast")) })
    .returning("value");
  return build.finish(query, [columnOf(COUNTERS, "value")]);
}
