import {
  formatInstant,
  type JsonSchema,
  type Message,
  msg,
  readDate,
  readDatetime,
  readTime,
} from "@plinth/types";
import type { TimeZone } from "../time/zone.ts";
import { type Codec, type FieldType, Refusal } from "./field-type.ts";

type Kind = "date" | "time" | "datetime";

interface Temporal {
  readonly read: (text: string) => string | undefined;
  /** This kind's part of a full instant. */
  readonly cut: (instant: string) => string;
  readonly reason: Message;
  readonly schema: JsonSchema;
}

const TEMPORALS: Record<Kind, Temporal> = {
  date: {
    read: readDate,
    cut: (instant) => instant.slice(0, 10),
    reason: msg`must be a real date, written as 2026-03-01`,
    schema: { type: "string", format: "date" },
  },
  time: {
    read: readTime,
    cut: (instant) => instant.slice(11, 19),
    reason: msg`must be a time of day, written as 09:30:00`,
    schema: { type: "string", pattern: "^\\d\\d:\\d\\d(:\\d\\d)?$" },
  },
  datetime: {
    read: readDatetime,
    cut: (instant) => instant,
    reason: msg`must be a real date and time, written as 2026-03-01T08:30:00Z`,
    schema: { type: "string", format: "date-time" },
  },
};

/** A `Date` as JSON has it, or as our client sends one that is a local midnight. */
const SENT_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}(Z|[+-]\d\d:\d\d)$/;

/** Code may also pass a `Date`, which is read in UTC. One that was sent is read as it is written. */
export function parseTemporal(kind: Kind, value: unknown): string | Refusal {
  const { read, cut, reason } = TEMPORALS[kind];
  const instant = value instanceof Date ? formatInstant(value) : undefined;
  if (instant) return cut(instant);
  const isSentDate = kind !== "datetime" && typeof value === "string" && SENT_DATE.test(value);
  if (isSentDate && readDatetime(value)) return cut(value);
  return (typeof value === "string" ? read(value) : undefined) ?? new Refusal("type", reason);
}

/** A date or a time of day is the one that the zone's clocks show. */
function defaultsFor(kind: Kind, zone: TimeZone): Codec["dynamicDefaults"] {
  const now = (_caller: unknown, instant: string): string =>
    kind === "datetime" ? instant : TEMPORALS[kind].cut(zone.shownAt(instant));
  const startOfDay = (_caller: unknown, instant: string): string =>
    zone.startOfDay(zone.shownAt(instant).slice(0, 10));
  const today = kind === "date" ? now : startOfDay;
  return {
    now,
    "now()": now,
    $now: now,
    ...(kind !== "time" && { today, "today()": today, $today: today }),
  };
}

/** A bare date in a datetime field is the start of that day in the zone, where a filter with the same date finds it. */
function parseIn(zone: TimeZone, kind: Kind, value: unknown): string | Refusal {
  const day = kind === "datetime" && typeof value === "string" ? readDate(value) : undefined;
  return day ? zone.startOfDay(day) : parseTemporal(kind, value);
}

function temporalType(kind: Kind): FieldType<object> {
  return {
    names: [kind],
    keys: {},
    build: (_settings, { linker }) => ({
      storage: { kind },
      schema: TEMPORALS[kind].schema,
      parse: (value) => parseIn(linker.timeZone, kind, value),
      dynamicDefaults: defaultsFor(kind, linker.timeZone),
    }),
  };
}

export const temporalTypes: readonly FieldType<object>[] = [
  temporalType("date"),
  temporalType("time"),
  temporalType("datetime"),
];
