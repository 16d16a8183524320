import { addMonths, formatInstant, readDate, readDatetime, weekdayOf, weekOf } from "@plinth/types";
import Big from "big.js";
import type { Inputs } from "./inputs.ts";
import { strict, type Term } from "./term.ts";

/* Dates and times in expressions. A datetime is read by the clocks of the config's time zone. */

/** A datetime as those clocks show it. Dates and times of day stay as they are. */
function shown(moment: Term, inputs: Inputs): Term {
  if (moment.type !== "datetime") return moment;
  const zone = inputs.timeZone();
  return strict("datetime", [moment], (instant: string) => zone.shownAt(instant));
}

export function dayOf(moment: Term, inputs: Inputs): Term {
  return strict("date", [shown(moment, inputs)], (text: string) => text.slice(0, 10));
}

/** A date as the instant at which it begins. */
export function instantOf(moment: Term, inputs: Inputs): Term {
  if (moment.type !== "date") return moment;
  const zone = inputs.timeZone();
  return strict("datetime", [moment], (date: string) => zone.startOfDay(date));
}

/** The date that a datetime or a text stands for. */
export function dateOf(given: Term, inputs: Inputs): Term {
  if (given.type !== "text") return dayOf(given, inputs);
  const zone = inputs.timeZone();
  return strict("date", [given], (text: string) => {
    const instant = readDatetime(text);
    return readDate(text) ?? (instant ? zone.shownAt(instant).slice(0, 10) : null);
  });
}

export type Part = "year" | "month" | "day" | "week" | "weekday" | "hour";

const PARTS: Record<Part, (text: string) => string | number> = {
  year: (text: string) => text.slice(0, 4),
  month: (text: string) => text.slice(5, 7),
  day: (text: string) => text.slice(8, 10),
  week: (text: string) => weekOf(Date.parse(text)),
  weekday: (text: string) => weekdayOf(Date.parse(text)),
  hour: (text: string) => text.slice(text.indexOf("T") + 1, text.indexOf(":")),
};

export function partOf(part: Part, moment: Term, inputs: Inputs): Term {
  return strict("number", [shown(moment, inputs)], (text: string) => new Big(PARTS[part](text)));
}

export function withMonthsAdded(moment: Term, months: Term, inputs: Inputs): Term {
  const zone = moment.type === "datetime" ? inputs.timeZone() : undefined;
  return strict(moment.type, [moment, months], (start: string, count: Big) => {
    const later = (wall: number): number => addMonths(wall, Math.trunc(count.toNumber()));
    const time = Date.parse(start);
    if (!zone) return formatInstant(new Date(later(time)))?.slice(0, 10) ?? null;
    return formatInstant(new Date(zone.instantOf(later(zone.wallAt(time))))) ?? null;
  });
}
