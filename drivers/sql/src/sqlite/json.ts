import type { Knex } from "knex";
import { type JsonDialect, joined, sqlTag } from "../dialect.ts";

/** A function that each connection defines. It spells a number as JavaScript does, where SQLite would use other digits. */
export const NUMBER_FUNCTION = "plinth_number";

export function sqliteJson(knex: Knex): JsonDialect {
  const sql = sqlTag(knex);

  return {
    value(value, kind) {
      switch (kind) {
        case "boolean":
          return sql`json(case ${value} when 0 then 'false' when 1 then 'true' end)`;
        case "float":
        case "decimal":
          return sql`json(${knex.raw(NUMBER_FUNCTION)}(${value}))`;
        case "list":
        case "json":
          return sql`json(${value})`;
        default:
          return value;
      }
    },
    record(members) {
      const pairs = members.flatMap(({ key, value }) => [knex.raw(`'${key}'`), value]);
      return sql`json_object(${joined(knex, pairs, ", ")})`;
    },
    noRecord: () => sql`null`,
    keepsOrderInJoins: true,
    rowId: "_rowid_",
    // SQLite's JSON has no white space, and so no line break.
    all: (record) => sql`group_concat(${record}, char(10))`,
    reader: () => (text) => text,
  };
}
