import { type Bucket, nearestInstant, type Offset } from "@plinth/types";
import type { Knex } from "knex";
import type { ColumnRef } from "../dialect.ts";
import type { Compilation } from "./compilation.ts";

/** The seconds of the offset that holds at an instant. Each `case` halves the list, so a long one costs little. */
function offsetAt(build: Compilation, instant: Knex.Raw, offsets: readonly Offset[]): Knex.Raw {
  const { knex, sql } = build;
  const half = offsets.length >> 1;
  const { from = 0, seconds = 0 } = offsets[half] ?? {};
  if (half === 0) return knex.raw(`(${Number(seconds)})`);
  const earlier = offsetAt(build, instant, offsets.slice(0, half));
  const later = offsetAt(build, instant, offsets.slice(half));
  const change = knex.raw(`'${nearestInstant(from)}'`);
  return sql`case when ${instant} < ${change} then ${earlier} else ${later} end`;
}

/** The databases' own time zones are not asked, since SQLite has none and PostgreSQL's may be of another age. */
export function compileBucket(
  build: Compilation,
  value: ColumnRef,
  { by, offsets }: Bucket,
): ColumnRef {
  return {
    ...value,
    sql: build.dialect.bucket(value, by, offsetAt(build, value.sql, offsets)),
    column: { name: value.column.name, kind: by === "hour" ? "datetime" : "date" },
  };
}
