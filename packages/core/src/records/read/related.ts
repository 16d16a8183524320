import type { ObjectModel, Relation } from "@plinth/schema";
import { cell, type Json, type Row } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { planProjection } from "../plan/read.ts";
import { inTimeZone } from "../plan/time-zone.ts";
import { complete } from "./expand.ts";

/** For each record that the caller has read, what one of its relations leads to. It takes one query for all of them. */
export async function readRelated(
  session: Session,
  object: ObjectModel,
  { name, from }: Relation,
  records: readonly Row[],
  { time_zone: zone, ...query }: Record<string, unknown>,
): Promise<Json[]> {
  const projection = planProjection(inTimeZone(session, zone), object, {
    fields: [],
    expand: { [name]: query },
  });
  const keys = records.map(
    (record): Row => ({ id: record.id, [from.name]: cell(record, from.name) }),
  );
  await complete(session, keys, projection, { countsRepeats: false });
  return keys.map((each) => cell(each, name));
}
