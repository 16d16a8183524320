import { EARLIEST_MS, LATEST_MS } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, sqlTag } from "../dialect.ts";

export function bucket(
  knex: Knex,
  ...[value, by, offset]: Parameters<Dialect["bucket"]>
): Knex.Raw {
  const sql = sqlTag(knex);
  const inSeconds = (ms: number): Knex.Raw => knex.raw(`(${Math.floor(ms / 1000)})`);
  const [earliest, latest] = [inSeconds(EARLIEST_MS), inSeconds(LATEST_MS)];
  const wall = sql`max(${earliest}, min(${latest}, unixepoch(${value.sql}) + ${offset}))`;
  switch (by) {
    case "hour": {
      const start = sql`(${wall} - ${earliest}) / 3600 * 3600 + ${earliest} - ${offset}`;
      return sql`strftime('%Y-%m-%dT%H:%M:%S.000Z', max(${earliest}, ${start}), 'unixepoch')`;
    }
    case "day":
      return sql`date(${wall}, 'unixepoch')`;
    case "week":
      return sql`date(${wall}, 'unixepoch', '-6 days', 'weekday 1')`;
    case "month":
      return sql`date(${wall}, 'unixepoch', 'start of month')`;
    case "quarter": {
      const months = sql`(strftime('%m', ${wall}, 'unixepoch') - 1) / 3 * 3`;
      return sql`date(${wall}, 'unixepoch', 'start of year', (${months}) || ' months')`;
    }
    case "year":
      return sql`date(${wall}, 'unixepoch', 'start of year')`;
  }
}
