import { findZone, invalid, mendZone, wrongParameter } from "@plinth/schema";
import { msg, quote } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

/** The session to plan a query with, given its `time_zone`. */
export function inTimeZone(session: Session, name: unknown): Session {
  if (name === undefined) return session;
  if (typeof name !== "string") throw wrongParameter("time_zone", msg`text`, name);
  const zone = findZone(name);
  if (zone) return session.inZone(zone);
  throw invalid("time_zone", msg`There is no time zone ${quote(name)}. ${mendZone(name)}`);
}
