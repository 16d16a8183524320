import { queryPostgres, STORES, startApp, startPostgres } from "@plinth/test-support";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { SqlDriver } from "../index.ts";

const long = "x".repeat(60);
const objects = {
  tasks: {
    fields: {
      [`${long}_first`]: { type: "text", unique: true },
      [`${long}_second`]: { type: "text", unique: true },
      cost: { type: "currency" },
      due: { type: "date" },
      tags: { type: "multiselect", options: ["a"] },
    },
  },
};

async function open(store, options) {
  const app = await startApp({ objects, store, ...options });
  const context = app.createContext({ isSystem: true });
  return { app, context, tasks: context.object("tasks") };
}

function spyOnQueries() {
  const query = vi.spyOn(pg.Client.prototype, "query").mockClear();
  return () => query.mock.calls.map(([sent]) => (typeof sent === "string" ? { text: sent } : sent));
}

test("each connection turns off JIT compilation, which no cancel request stops", async () => {
  const sent = spyOnQueries();
  await open(await STORES.postgres());
  const setUps = sent().filter(({ text }) => text?.includes("set time zone"));
  expect(setUps.length).toBeGreaterThan(0);
  for (const { text } of setUps) expect(text).toContain("set jit = off");
});

test("columns have native types, and a second start runs no DDL", async () => {
  const url = await STORES.postgres();
  const sent = spyOnQueries();
  const ddl = () => sent().filter(({ text }) => /^(create|alter|drop)/.test(text)).length;
  await open(url);
  const atFirst = ddl();
  await open(url);
  expect([atFirst > 0, ddl()]).toEqual([true, atFirst]);

  const rows = await queryPostgres(
    url,
    "select attname, atttypid::regtype::text as type from pg_attribute where attrelid = 'tasks'::regclass",
  );
  expect(Object.fromEntries(rows.map(({ attname, type }) => [attname, type]))).toMatchObject({
    cost: "numeric",
    due: "date",
    tags: "text[]",
    created_at: "timestamp with time zone",
  });
});

test.each([true, false])("prepared=%s decides whether statements are named", async (prepared) => {
  const { tasks } = await open(`${await STORES.postgres()}&prepared=${prepared}`);
  const sent = spyOnQueries();
  await tasks.findOne((await tasks.create({})).id);
  expect(sent().some(({ name }) => name)).toBe(prepared);
});

test("a record that is too wide for a row is refused by name", async () => {
  const each = (value) =>
    Object.fromEntries(Array.from({ length: 400 }, (_, at) => [`f${at}`, value]));
  const { tasks } = await open(await STORES.postgres(), {
    objects: { tasks: { fields: each({ type: "text" }) } },
  });
  await expect(tasks.create(each("x".repeat(23)))).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining("too large for a row"),
  });
});

test("a knex config for PostgreSQL works", async () => {
  const url = new URL(await STORES.postgres());
  const connection = {
    host: url.hostname,
    port: Number(url.port),
    user: url.username,
    password: url.password,
    database: "postgres",
  };
  const { tasks } = await open(
    new SqlDriver({
      client: "pg",
      connection,
      pool: { min: 0, max: 1 },
      searchPath: [url.searchParams.get("schema")],
    }),
  );
  await Promise.all([tasks.create({}), tasks.create({})]);
  expect(await queryPostgres(url.href, "select count(*)::int from tasks")).toEqual([{ count: 2 }]);
});

test("a transaction that loses a deadlock runs again", async () => {
  const { context, tasks } = await open(await STORES.postgres());
  await tasks.createMany([{ id: "a" }, { id: "b" }]);
  let runs = 0;
  const cross = (first, second) =>
    context.transaction(async () => {
      await tasks.update(first, {});
      runs++;
      await vi.waitUntil(() => runs >= 2, { interval: 1, timeout: 5_000 });
      await tasks.update(second, {});
    });
  await Promise.all([cross("a", "b"), cross("b", "a")]);
  expect([runs > 2, await tasks.distinct("_version")]).toEqual([true, [3]]);
});

test("a shared count takes every addition at once, whatever the server's default isolation", async () => {
  const driver = new SqlDriver(await STORES.postgres());
  await driver.connect();
  onTestFinished(() => driver.close());
  const coordinator = await driver.coordinator();
  const sums = await Promise.all(
    Array.from({ length: 200 }, () => coordinator.add("a", 1, 60_000)),
  );
  expect(new Set(sums.map(({ count }) => count)).size).toBe(200);
});

test("a write that waits too long for a lock gives up, and leaves nothing", async () => {
  const url = await STORES.postgres();
  const { tasks } = await open(url, { config: { limits: { transaction_seconds: 1 } } });
  await tasks.create({ id: "a", cost: 1 });
  const holder = new pg.Client(url);
  await holder.connect();
  await holder.query(
    `begin; select from ${new URL(url).searchParams.get("schema")}.tasks for update`,
  );
  await expect(tasks.update("a", { cost: 2 })).rejects.toMatchObject({ status: 503 });
  await holder.end();
  expect(await tasks.update("a", {})).toMatchObject({ cost: 1, _version: 2 });
});

test("the app answers 503 while PostgreSQL is away, and recovers by itself", async () => {
  const { url, start, stop, remove } = await startPostgres();
  onTestFinished(remove);
  const { context, tasks } = await open(url);
  await tasks.create({ id: "a" });
  const interrupted = context.transaction(async () => {
    await tasks.create({ id: "b" });
    await stop();
  });
  for (const call of [() => interrupted, () => tasks.count(), () => tasks.create({})]) {
    await expect(call()).rejects.toMatchObject({ code: "UNAVAILABLE", status: 503 });
  }
  const error = await open(url).catch((thrown) => thrown);
  expect(error.message).toMatch(
    /^Cannot open PostgreSQL at 127.0.0.1:\d+\/postgres: .*ECONNREFUSED/,
  );

  await start();
  await tasks.create({ id: "c" });
  expect(await tasks.distinct("id")).toEqual(["a", "c"]);
});

test("a process that lacks a new field moves no record into the trash or out of it", async () => {
  const url = await STORES.postgres();
  const withFields = (fields) => open(url, { objects: { tasks: { enable_trash: true, fields } } });
  const { tasks: older } = await withFields({ title: { type: "text" } });
  const { tasks: newer } = await withFields({ title: { type: "text" }, added: { type: "text" } });
  await newer.create({ id: "a", added: "kept" });
  const refusal = { status: 503, message: expect.stringContaining("has gained fields") };

  await expect(older.delete("a")).rejects.toMatchObject(refusal);
  await newer.delete("a");
  await expect(older.restore("a")).rejects.toMatchObject(refusal);
  expect(await newer.restore("a")).toMatchObject({ added: "kept" });
});
