import { PERIODS } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, sqlTag } from "../dialect.ts";

export function bucket(
  knex: Knex,
  ...[value, by, offset]: Parameters<Dialect["bucket"]>
): Knex.Raw {
  const sql = sqlTag(knex);
  const period = knex.raw(`'${PERIODS.find((known) => known === by)}'`);
  if (value.column.kind === "date")
    return sql`date_trunc(${period}, ${value.sql}::timestamp)::date`;

  const ahead = sql`${offset} * interval '1 second'`;
  const shown = sql`(${value.sql} at time zone 'UTC') + ${ahead}`;
  const wall = sql`greatest('0001-01-01', least('9999-12-31 23:59:59', ${shown}))`;
  const start =
    by === "hour"
      ? sql`greatest('0001-01-01', date_trunc('hour', ${wall}) - ${ahead}) at time zone 'UTC'`
      : sql`date_trunc(${period}, ${wall})::date`;
  // `least` and `greatest` pass over a null.
  return sql`case when ${value.sql} is not null then ${start} end`;
}
