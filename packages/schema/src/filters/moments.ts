import { allOf, type Comparison, type Condition, readDate, type StorageKind } from "@plinth/types";
import { Refusal } from "../fields/field-type.ts";
import { readRelativeTime } from "../time/relative.ts";
import type { TimeZone } from "../time/zone.ts";
import { type FilterScope, refuseValue, type Subject } from "./subject.ts";

/** Whether a value's meaning depends on the time zone: a word such as `$today`, or a bare date against a datetime. */
export function needsCalendar(kind: StorageKind, value: unknown): value is string {
  if ((kind !== "date" && kind !== "datetime") || typeof value !== "string") return false;
  return value.startsWith("$") || (kind === "datetime" && readDate(value) !== undefined);
}

function compareWithDay(column: string, op: Comparison, day: string, zone: TimeZone): Condition {
  if (op === "=")
    return allOf([
      compareWithDay(column, ">=", day, zone),
      compareWithDay(column, "<=", day, zone),
    ]);
  return {
    op,
    column,
    value: op === ">=" || op === "<" ? zone.startOfDay(day) : zone.endOfDay(day),
  };
}

export function compareWithTime(
  subject: Subject,
  op: Comparison,
  given: string,
  scope: FilterScope,
): Condition {
  const { column } = subject;
  const { timeZone, clock } = scope;
  if (!given.startsWith("$")) return compareWithDay(column, op, given, timeZone);

  const time = readRelativeTime(given);
  if (time instanceof Refusal) throw refuseValue(subject, scope, time.reason);
  const kind = subject.kind === "date" ? "date" : "datetime";
  return {
    op,
    column,
    // Grants, rules and subscriptions keep their conditions, so the clock is read at each use.
    get value() {
      return time.stored(kind, clock.now(), timeZone);
    },
  };
}
