import { fc, queryPostgres, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const SEED = Number(process.env.SEED ?? 20261220);
const ZONES = [
  "Europe/Berlin",
  "America/Santiago",
  "America/St_Johns",
  "Asia/Kathmandu",
  "Australia/Lord_Howe",
  "Africa/Casablanca",
  "Pacific/Apia",
];

const [min, max] = [new Date("2005-01-01"), new Date("2022-01-01")];
const instants = fc
  .sample(fc.noBias(fc.date({ min, max, noInvalidDate: true })), { seed: SEED, numRuns: 5000 })
  .map((date) => date.toISOString());

/** The same groups by PostgreSQL's own time zones, which Plinth does not use. */
async function expectedGroups(url, by, zone) {
  const start =
    by === "hour"
      ? `to_char(at - (wall - date_trunc('hour', wall)), 'YYYY-MM-DD"T"HH24:MI:SS".000Z"')`
      : `to_char(date_trunc('${by}', wall), 'YYYY-MM-DD')`;
  const rows = await queryPostgres(
    url,
    `select ${start} as at, count(*)::int as count
     from (select given at time zone 'UTC' as at, given at time zone '${zone}' as wall
           from unnest('{${instants}}'::timestamptz[]) as given) as times
     group by 1 order by 1`,
  );
  return rows;
}

test.each(STORE_NAMES)("on %s, buckets are those of PostgreSQL's time zones", async (store) => {
  const objects = { events: { fields: { at: { type: "datetime" } } } };
  const app = await startApp({ objects, store: await STORES[store]() });
  const events = app.createContext({ isSystem: true }).object("events");
  await events.createMany(instants.map((at) => ({ at })));
  const url = await STORES.postgres();
  for (const zone of ZONES) {
    for (const by of ["hour", "day", "week", "month", "quarter", "year"]) {
      const query = {
        groupBy: [{ field: "at", by }],
        aggregate: [{ func: "count" }],
        time_zone: zone,
      };
      expect(await events.aggregate(query), `${by} in ${zone}`).toEqual(
        await expectedGroups(url, by, zone),
      );
    }
  }
});
