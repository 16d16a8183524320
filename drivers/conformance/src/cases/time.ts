import assert from "node:assert/strict";
import type { Repository } from "@plinth/core";
import type { Period } from "@plinth/types";
import { assertMatches, type ConformanceCase, check, pluck, refusal, withValues } from "../case.ts";

function inHours(hours: number): string {
  return new Date(Date.now() + hours * 3_600_000).toISOString();
}

/** Each bucket with its number of records, as one text. */
async function bucketsOf(items: Repository, by: Period, zone?: string): Promise<string> {
  const groups = await items.aggregate({
    groupBy: [{ field: "v", by }],
    aggregate: [{ func: "count" }],
    time_zone: zone,
  });
  return groups.map(({ v, count }) => `${v}:${count}`).join(" ");
}

/** Every half hour of four days. */
function halfHoursFrom(start: string): string[] {
  return Array.from({ length: 192 }, (_, at) =>
    new Date(Date.parse(start) + at * 1_800_000).toISOString(),
  );
}

const EVENTS = { events: { fields: { v: { type: "datetime" } } } };

export const timeCases: readonly ConformanceCase[] = [
  check("a filter compares with times that are relative to now", async (start) => {
    const values = [inHours(-24 * 800), inHours(-2), inHours(2), inHours(24 * 800), null];
    await assertMatches(await withValues(start, { type: "datetime" }, values), [
      [{ v: { $lte: "$now" } }, "a b"],
      [{ v: { $between: ["$now-3h", "$now+7300s"] } }, "b c"],
      [{ v: { $gt: "$now-90m", $lt: "$today+2d" } }, "c"],
      [{ v: { $lt: "$this_year-1y" } }, "a"],
      [["v", ">=", "$this_quarter+12mo"], "d"],
      [{ v: { $in: ["$this_week+1w", null] } }, "e"],
    ]);
  }),

  check("a bare date is that day in the query's zone, or else in the config's", async (start) => {
    const config = { time_zone: "Europe/Berlin" };
    const events = (await start(EVENTS, { config })).object("events");
    await events.createMany(
      ["2026-03-27T22:00Z", "2026-10-23T22:00Z"].flatMap(halfHoursFrom).map((v) => ({ v })),
    );
    const hoursIn = async (v: string, zone?: string): Promise<number> =>
      (await events.count({ filters: { v }, time_zone: zone })) / 2;
    assert.deepEqual(
      [
        await hoursIn("2026-03-29"),
        await hoursIn("2026-10-25"),
        await hoursIn("2026-03-29", "UTC"),
      ],
      [23, 25, 24],
    );
    const first = { filters: { v: { $gt: "2026-03-28" } }, sort: "v", limit: 1 };
    assert.deepEqual(await pluck(events, "v", first), ["2026-03-28T23:00:00.000Z"]);
    assert.deepEqual(await pluck(events, "v", { ...first, time_zone: "Asia/Kolkata" }), [
      "2026-03-28T18:30:00.000Z",
    ]);
    assert.equal((await events.create({ v: "2026-07-01" })).v, "2026-06-30T22:00:00.000Z");
  }),

  check("buckets follow both changes of the clocks, and a zone with a half hour", async (start) => {
    const events = (await start(EVENTS)).object("events");
    await events.createMany(
      ["2026-03-27T23:00Z", "2026-10-23T22:00Z"].flatMap(halfHoursFrom).map((v) => ({ v })),
    );
    assert.equal(
      await bucketsOf(events, "day", "Europe/Berlin"),
      "2026-03-28:48 2026-03-29:46 2026-03-30:48 2026-03-31:48 2026-04-01:2 2026-10-24:48 2026-10-25:50 2026-10-26:48 2026-10-27:46",
    );
    assert.equal(
      await bucketsOf(events, "week", "Europe/Berlin"),
      "2026-03-23:94 2026-03-30:98 2026-10-19:98 2026-10-26:94",
    );
    assert.equal(await bucketsOf(events, "month"), "2026-03-01:192 2026-10-01:192");
    assert.equal(
      await bucketsOf(events, "quarter", "Asia/Kolkata"),
      "2026-01-01:183 2026-04-01:9 2026-10-01:192",
    );
    assert.match(
      await bucketsOf(events, "hour", "Asia/Kolkata"),
      /^2026-03-27T22:30:00.000Z:1 2026-03-27T23:30:00.000Z:2 /,
    );
    // The clocks show two o'clock twice, and each is an hour of its own.
    assert.match(
      await bucketsOf(events, "hour", "Europe/Berlin"),
      /2026-10-25T00:00:00.000Z:2 2026-10-25T01:00:00.000Z:2 /,
    );
  }),

  check("buckets hold at the ends of time, and a date has no zone", async (start) => {
    const values = ["0001-01-01T00:00Z", "1969-12-31T23:59:59.999Z", "9999-12-31T23:59Z", null];
    const instants = await withValues(start, { type: "datetime" }, values);
    assert.equal(
      await bucketsOf(instants, "year", "Pacific/Auckland"),
      "null:1 0001-01-01:1 1970-01-01:1 9999-01-01:1",
    );
    assert.equal(
      await bucketsOf(instants, "week", "America/New_York"),
      "null:1 0001-01-01:1 1969-12-29:1 9999-12-27:1",
    );
    await instants.deleteMany({}, { all: true });
    const dates = await withValues(start, { type: "date" }, ["2026-03-01", "2026-03-02"]);
    assert.equal(await bucketsOf(dates, "week", "America/Adak"), "2026-02-23:1 2026-03-02:1");
    await refusal(bucketsOf(dates, "hour"), "INVALID_REQUEST", /Only a datetime/);
  }),

  check("a bucket has an alias, for `having` and `sort`, beside other groups", async (start) => {
    const app = await start({
      customers: { fields: { since: { type: "date" } } },
      sales: {
        fields: {
          at: { type: "datetime" },
          status: { options: ["open", "paid"] },
          customer: { reference_to: "customers" },
        },
      },
    });
    await app.object("customers").createMany([{ id: "a", since: "2020-05-05" }, { id: "b" }]);
    const sales = app.object("sales");
    await sales.createMany([
      { at: "2026-01-31T23:30Z", status: "paid", customer: "a" },
      { at: "2026-02-10T12:00Z", status: "paid", customer: "a" },
      { at: "2026-02-11T12:00Z", status: "paid", customer: "b" },
      { at: "2026-03-01T12:00Z", status: "open" },
      { at: "2025-12-01T12:00Z", status: "open", customer: "b" },
    ]);
    assert.deepEqual(
      await sales.aggregate({
        groupBy: [{ field: "at", by: "month", alias: "month" }, "status"],
        aggregate: [{ func: "count_distinct", field: "customer", alias: "customers" }],
        having: { month: { $gte: "2026-01-01" } },
        sort: "-month",
        time_zone: "Europe/Berlin",
      }),
      [
        { month: "2026-03-01", status: "open", customers: 0 },
        { month: "2026-02-01", status: "paid", customers: 2 },
      ],
    );
    assert.deepEqual(
      await sales.aggregate({ groupBy: [{ field: "customer.since", by: "year" }] }),
      [{ "customer.since": null }, { "customer.since": "2020-01-01" }],
    );
  }),
];
