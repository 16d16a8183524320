import assert from "node:assert/strict";
import { mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Plinth, type Repository } from "@plinth/runtime";
import type { Run } from "./compare.ts";
import { word } from "./data.ts";
import { median } from "./load.ts";
import { withPostgres } from "./postgres.ts";

/* Periods, JSON, places and the natural order, through the library, at two sizes of one table. */

const SIZES = [100_000, 1_000_000];
const BATCH = 1_000;
const TIMES = 5;
/** Long enough for the planner's statistics to follow the new rows. */
const SETTLING_MS = 15_000;

const SHOPS = `
fields:
  place: { type: location, index: true }
  name: { type: text, index: true }
  paid_at: { type: datetime }
  amount: { type: currency }
  meta: { type: json }`;

const BERLIN = { lat: 52.52, lng: 13.405 };
const NEARBY = { place: { $near: { ...BERLIN, km: 5 } } };
const BY_MONTH = {
  groupBy: [{ field: "paid_at", by: "month" }],
  aggregate: [{ func: "sum", field: "amount" }],
} as const;

type Query = (shops: Repository) => Promise<{ length: number }>;

const QUERIES: Record<string, Query> = {
  "`$near` 5 km, a counted page": async (shops) => (await shops.page({ filters: NEARBY })).items,
  "the same, ordered by `nearest`": (shops) =>
    shops.find({ filters: NEARBY, nearest: { field: "place", point: BERLIN }, limit: 50 }),
  "`nearest` with no filter": (shops) =>
    shops.find({ nearest: { field: "place", point: BERLIN }, limit: 50 }),
  "a sum by month, in UTC": (shops) => shops.aggregate(BY_MONTH),
  "a sum by month, in Europe/Berlin": (shops) =>
    shops.aggregate({ ...BY_MONTH, time_zone: "Europe/Berlin" }),
  "a count by a key in JSON": (shops) =>
    shops.aggregate({ groupBy: ["meta.plan"], aggregate: [{ func: "count" }] }),
  "a page in natural order, by index": (shops) => shops.find({ sort: "name", limit: 50 }),
};

/** Spread evenly over a box around Germany, and over three years. */
function shopAt(row: number): object {
  const share = (step: number): number => (row * step) % 1;
  return {
    name: `${word(row)} ${row % 1000}`,
    place: { lat: 47 + 8 * share(0.7548776662466927), lng: 6 + 9 * share(0.5698402909980532) },
    paid_at: new Date(Date.UTC(2024, 0) + share(Math.SQRT2) * 3 * 365 * 86_400_000),
    amount: row % 500,
    meta: { plan: ["free", "pro", "team"][row % 3], limits: { seats: row % 20 } },
  };
}

async function timeOf(query: Query, shops: Repository): Promise<string> {
  const times: number[] = [];
  for (let round = 0; round < TIMES; round++) {
    const started = performance.now();
    assert.ok((await query(shops)).length > 0);
    times.push(performance.now() - started);
  }
  const ms = median(times);
  return `${ms < 10 ? ms.toFixed(1) : Math.round(ms).toLocaleString("en")} ms`;
}

/** One column of the table for each size. */
async function measureStore(scratch: string, url?: string): Promise<string[][]> {
  const dir = await mkdtemp(join(scratch, "shops-"));
  await writeFile(join(dir, "shops.object.yml"), SHOPS);
  const config = { collation: "natural" };
  const app = new Plinth({ dir, config, datasources: url ? { default: url } : {} });
  await app.init();
  try {
    const shops = app.createContext({ isSystem: true }).object("shops");
    const columns: string[][] = [];
    let stored = 0;
    for (const size of SIZES) {
      for (; stored < size; stored += BATCH)
        await shops.createMany(Array.from({ length: BATCH }, (_, at) => shopAt(stored + at)));
      await sleep(SETTLING_MS);
      const column: string[] = [];
      for (const query of Object.values(QUERIES)) column.push(await timeOf(query, shops));
      columns.push(column);
    }
    return columns;
  } finally {
    await app.close();
  }
}

export async function measureQueries({ scratch }: Run): Promise<string[]> {
  const columns = [
    ...(await measureStore(scratch)),
    ...(await withPostgres((url) => measureStore(scratch, url))),
  ];
  const heads = ["SQLite", "PostgreSQL"].flatMap((store) =>
    SIZES.map((size) => `${store}, ${size.toLocaleString("en")}`),
  );
  return [
    ["query", ...heads],
    Array(heads.length + 1).fill("---"),
    ...Object.keys(QUERIES).map((name, at) => [name, ...columns.map((column) => column[at])]),
  ].map((cells) => `| ${cells.join(" | ")} |`);
}
