import type { Knex } from "knex";
import { identifier, type Pulse, sqlTag } from "../dialect.ts";

/**
 * better-sqlite3 cannot interrupt a statement. So each one that may run long calls this function now and then,
 * and ends if it throws. Its argument is the size of the next step that cannot be stopped, in rows or bytes.
 */
export const PULSE_FUNCTION = "plinth_pulse";

/** Patterns on less text than this are quick enough to go between two pulses. */
const SHORT_TEXT_BYTES = 512;

export function sqlitePulse(knex: Knex): Pulse {
  const sql = sqlTag(knex);
  const pulse = (size: Knex.Raw): Knex.Raw => sql`${knex.raw(PULSE_FUNCTION)}(${size})`;

  return {
    // On one row in 32. The rowid is scrambled, or a scan of every second row might never meet one.
    onRows: (alias) =>
      sql`(${identifier(knex, alias)}._rowid_ * 40503 % 65521 > 2047 or ${pulse(sql`0`)})`,
    onText(text) {
      const bytes = sql`coalesce(octet_length(${text}), 0)`;
      return sql`(${bytes} < ${knex.raw(String(SHORT_TEXT_BYTES))} or ${pulse(bytes)})`;
    },
    beforeWhole(table, value) {
      const rows = sql`(select max(_rowid_) from ${identifier(knex, table.name)})`;
      return sql`(select ${value} where ${pulse(rows)})`;
    },
  };
}
