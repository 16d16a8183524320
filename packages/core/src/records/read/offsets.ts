import { type ObjectModel, type TimeZone, UTC } from "@plinth/schema";
import {
  type AggregatePlan,
  type ColumnPath,
  type Group,
  type Json,
  nextTurn,
  type Offset,
  type Reader,
  type Selection,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import type { Aggregation } from "../plan/aggregate.ts";

/* A driver knows no time zones. It is told how the clocks stand in the years that the records' times lie in. */

/** Over a longer span, as up to a date in 9999 that means "never", most years hold no record. */
const LONGEST_SPAN = 30;

function yearOf(stored: Json | undefined): number {
  return Number(String(stored).slice(0, 4));
}

async function yearsAt(reader: Reader, rows: Selection, of: ColumnPath): Promise<number[]> {
  const [span] = await reader.aggregate({
    ...rows,
    groups: [],
    measures: [
      { func: "min", of, as: "first" },
      { func: "max", of, as: "last" },
    ],
  });
  if (!span?.first) return [];
  const [first, last] = [yearOf(span.first), yearOf(span.last)];
  if (last - first <= LONGEST_SPAN)
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);

  const byYear: Group = { ...of, as: "year", bucket: { by: "year", offsets: [] } };
  const found = await reader.aggregate({ ...rows, groups: [byYear], measures: [] });
  return found.flatMap(({ year }) => (year ? yearOf(year) : []));
}

async function offsetsIn(session: Session, zone: TimeZone, years: number[]): Promise<Offset[]> {
  const check = session.readCheck();
  const offsets: Offset[] = [];
  // This year always counts, since a record may be written before the aggregate runs.
  for (const year of [...new Set([...years, new Date(session.clock.now()).getUTCFullYear()])].sort(
    (a, b) => a - b,
  )) {
    offsets.push(...zone.offsetsIn(year));
    check();
    await nextTurn();
  }
  return offsets.filter(({ seconds }, at) => seconds !== offsets[at - 1]?.seconds);
}

/** The plan, with the offsets that its buckets need. */
export async function withOffsets(
  session: Session,
  object: ObjectModel,
  { plan, zoned, timeZone }: Aggregation,
): Promise<AggregatePlan> {
  if (zoned.length === 0 || timeZone === UTC) return plan;
  const reader = await session.reader(object);
  const rows = { table: plan.table, where: plan.where };
  const years: number[] = [];
  for (const { through, column } of zoned)
    years.push(...(await yearsAt(reader, rows, { through, column })));

  const offsets = await offsetsIn(session, timeZone, years);
  const groups = plan.groups.map((group) =>
    group.bucket && zoned.includes(group)
      ? { ...group, bucket: { ...group.bucket, offsets } }
      : group,
  );
  return { ...plan, groups };
}
