import { expect, test } from "vitest";
import { formatDiagnostic, loadApp } from "../index.ts";
import { readRelativeTime } from "./relative.ts";
import { findZone } from "./zone.ts";

test.each([
  ["UTC", "2026-03-31T10:20Z", "$now-15m", "2026-03-31T10:05"],
  ["UTC", "2026-03-31T10:20Z", "$now-1mo", "2026-02-28T10:20"],
  ["UTC", "2028-02-29T10:20Z", "$today+1y", "2029-02-28T00:00"],
  ["UTC", "2026-03-01T10:20Z", "$this_week", "2026-02-23T00:00"],
  ["UTC", "2026-12-31T10:20Z", "$this_quarter+3mo", "2027-01-01T00:00"],
  ["Asia/Kolkata", "2026-12-31T18:30Z", "$this_year", "2026-12-31T18:30"],
  ["America/St_Johns", "2026-03-01T03:29Z", "$this_month", "2026-02-01T03:30"],
  // A day of 23 hours, and one of 25.
  ["Europe/Berlin", "2026-03-29T12:00Z", "$today", "2026-03-28T23:00"],
  ["Europe/Berlin", "2026-03-29T12:00Z", "$today+1d", "2026-03-29T22:00"],
  ["Europe/Berlin", "2026-03-29T12:00Z", "$today+24h", "2026-03-29T23:00"],
  ["Europe/Berlin", "2026-10-25T12:00Z", "$now-1d", "2026-10-24T11:00"],
  // The second time that the clocks show half past two.
  ["Europe/Berlin", "2026-10-25T01:30Z", "$now", "2026-10-25T01:30"],
  // A midnight that the clocks skip, and one that they repeat.
  ["America/Santiago", "2026-09-06T12:00Z", "$today", "2026-09-06T04:00"],
  ["America/Havana", "2026-11-01T12:00Z", "$today", "2026-11-01T04:00"],
])("in %s at %s, %s is %s", (zone, now, word, instant) => {
  expect(readRelativeTime(word).stored("datetime", Date.parse(now), findZone(zone))).toBe(
    `${instant}:00.000Z`,
  );
});

test.each([
  ["Berlin", "Did you mean `Europe/Berlin`?"],
  ["Europe/Berln", "Did you mean `Europe/Berlin`?"],
  ["BST", "Use an IANA name"],
  ["+01:00", "Use an IANA name"],
])("the config's time zone %s is an error", (zone, mend) => {
  const { diagnostics } = loadApp({ objects: [{ name: "t" }], config: { time_zone: zone } });
  expect(diagnostics.map(formatDiagnostic)).toEqual([expect.stringContaining(mend)]);
});
