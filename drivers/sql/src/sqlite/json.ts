import type { Knex } from "knex";
import { type JsonDialect, joined, sqlTag } from "../dialect.ts";

/** A function that each connection defines. It spells a number as JavaScript does, where SQLite would use other digits. */
export const NUMBER_FUNCTION = "plinth_number";

/** A function takes at most 1,000 arguments. */
const MOST_MEMBERS = 500;

export function sqliteJson(knex: Knex): JsonDialect {
  const sql = sqlTag(knex);
  const quoted = (name: string): Knex.Raw => knex.raw(`'${name}'`);

  return {
    // A name goes into the SQL, so one that would need escaping is not taken.
    takes: (names) => names.length <= MOST_MEMBERS && !names.some((name) => /['?\\]/.test(name)),
    parsed: (text) => sql`json(${text})`,
    object(members) {
      const pairs = members.flatMap(({ name, value }) => [quoted(name), value]);
      return sql`json_object(${joined(knex, pairs, ", ")})`;
    },
    value({ sql: value, column }) {
      switch (column.kind) {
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
    bytes: ({ sql: value, column }) =>
      ["text", "list", "json"].includes(column.kind) ? sql`octet_length(${value})` : undefined,
  };
}
