import { expect, test } from "vitest";
import { Schedule } from "./cron.ts";
import { findZone } from "./zone.ts";

test.each([
  ["0 3 * * *", "UTC", "2026-03-01T03:00Z", "03-02T03:00 03-03T03:00"],
  ["0 9 * * MON-FRI", "Asia/Kolkata", "2026-03-06T00:00Z", "03-06T03:30 03-09T03:30"],
  ["30 2 * * *", "Europe/Berlin", "2026-03-28T00:00Z", "03-28T01:30 03-29T01:00 03-30T00:30"],
  ["15,45 2,3 * * *", "Europe/Berlin", "2026-03-29T00:00Z", "03-29T01:00 03-29T01:15 03-29T01:45"],
  ["30 2 * * *", "Europe/Berlin", "2026-10-25T00:00Z", "10-25T00:30 10-26T01:30"],
  ["30 2 * * *", "Europe/Berlin", "2026-10-25T01:10Z", "10-26T01:30"],
  ["0 * * * *", "Europe/Berlin", "2026-10-24T23:30Z", "10-25T00:00 10-25T02:00"],
  ["0 0 * * *", "America/Santiago", "2026-09-05T12:00Z", "09-06T04:00 09-07T03:00"],
  // The clocks of the machine that runs the tests skip this time.
  ["30 2 * * *", "UTC", "2026-09-26T12:00Z", "09-27T02:30"],
])("%s in %s after %s runs at %s, in UTC", (line, zone, start, expected) => {
  const schedule = new Schedule(line, findZone(zone));
  let time = Date.parse(start);
  const times = expected.split(" ").map(() => {
    time = schedule.next(time);
    return new Date(time).toISOString().slice(5, 16);
  });
  expect(times.join(" ")).toBe(expected);
});
