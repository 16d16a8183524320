import type { Knex } from "knex";
import { type JsonDialect, joined, sqlTag } from "../dialect.ts";
import { cellReader, SEPARATOR, widthOf } from "./cells.ts";

/**
 * PostgreSQL's own JSON functions about triple its time for a list. So it only strings the values together, as
 * cells, and the keys are put between them afterwards. Each record has the same number of cells.
 */
export function postgresJson(knex: Knex): JsonDialect {
  const sql = sqlTag(knex);
  const separator = knex.raw(`'${SEPARATOR}'`);

  return {
    value(value, kind) {
      if (kind === "text") return sql`'-'::text || ${value}`;
      return kind === "list" ? sql`to_json(${value})::text` : sql`${value}::text`;
    },
    record(members) {
      const cells = [sql`'-'`, ...members.map(({ value }) => value)];
      return sql`array_to_string(array[${joined(knex, cells, ", ")}], ${separator}, '')`;
    },
    noRecord: (shape) => knex.raw(`'${SEPARATOR.repeat(widthOf(shape) - 1)}'`),
    keepsOrderInJoins: false,
    all(record, place) {
      const between = place ? sql`${separator} order by ${place}` : separator;
      return sql`string_agg(${record}, ${between}) || ${separator} || count(*)`;
    },
    reader: cellReader,
  };
}
