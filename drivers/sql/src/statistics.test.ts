import { join } from "node:path";
import { folder, queryPostgres, STORES, startApp } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadBetterSqlite3 } from "./sqlite/library.ts";

const BetterSqlite3 = loadBetterSqlite3();
const PATIENCE = { timeout: 15_000 };

const objects = {
  few: { fields: { name: { type: "text", index: true } } },
  orders: {
    fields: { customer: { type: "text", index: true }, status: { type: "text", index: true } },
  },
};

async function fill(store) {
  const context = (await startApp({ objects, store })).createContext({ isSystem: true });
  await context.object("few").create({ name: "one" });
  const add = (count) =>
    context.object("orders").createMany(
      Array.from({ length: count }, (_, at) => ({
        customer: `c${at % 500}`,
        status: `s${at % 2}`,
      })),
    );
  await add(3_000);
  return { context, add };
}

test("SQLite's tables are analysed as they double, and the open connections plan by that", async () => {
  const path = join(folder(), "data.db");
  const prepare = vi.spyOn(BetterSqlite3.prototype, "prepare");
  const { context, add } = await fill(`sqlite:${path}`);
  await context.object("orders").count({ filters: { status: "s1", customer: "c1" } });
  const [[sql], reader] = [prepare.mock.lastCall, prepare.mock.contexts.at(-1)];
  const plan = () => reader.prepare(`explain query plan ${sql}`).get("s1", "c1").detail;
  await expect.poll(plan, PATIENCE).toContain("orders_customer");

  const tool = new BetterSqlite3(path);
  onTestFinished(() => tool.close());
  const sizes = () =>
    tool
      .prepare("select tbl, min(cast(stat as integer)) from sqlite_stat1 group by tbl")
      .raw()
      .all();
  expect(sizes()).toEqual([["orders", expect.any(Number)]]);
  await add(9_000);
  await expect.poll(() => sizes()[0][1], PATIENCE).toBeGreaterThan(6_000);
});

test("PostgreSQL's tables are analysed after a large write", { tags: "slow" }, async () => {
  const store = await STORES.postgres();
  await fill(store);
  const schema = new URL(store).searchParams.get("schema");
  const analysed = async () =>
    queryPostgres(
      store,
      `select relname from pg_stat_user_tables where schemaname = '${schema}' and last_analyze is not null`,
    );
  await expect.poll(analysed, PATIENCE).toEqual([{ relname: "orders" }]);
});
