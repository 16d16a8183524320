import { statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, startApp } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { SqlDriver } from "../index.ts";
import { loadBetterSqlite3 } from "./library.ts";
import { PULSE_FUNCTION } from "./pulse.ts";

const BetterSqlite3 = loadBetterSqlite3();

const objects = {
  tasks: {
    table_name: "todo",
    fields: {
      code: { type: "text", unique: true },
      rank: { type: "integer" },
      cost: { type: "currency" },
      done: { type: "boolean" },
    },
    indexes: { board: { fields: ["done", "rank"] } },
  },
};

async function open(path = join(folder(), "data.db"), config = undefined) {
  const app = await startApp({ objects, config, store: `sqlite:${path}` });
  const tool = new BetterSqlite3(path);
  tool.function(PULSE_FUNCTION, (_size) => 1);
  onTestFinished(() => tool.close());
  return { app, path, tool, tasks: app.createContext({ isSystem: true }).object("tasks") };
}

test("any SQL tool finds a real table, with types and constraints", async () => {
  const { tasks, tool } = await open();
  await tasks.create({ id: "a", code: "x", rank: 2, cost: 1.5, done: true });
  expect(tool.prepare("select id, code, rank, cost, done from todo").all()).toEqual([
    { id: "a", code: "x", rank: 2, cost: 1.5, done: 1 },
  ]);
  expect(() => tool.exec("insert into todo (id, code) values ('b', 'x')")).toThrow("UNIQUE");
  expect(() => tool.exec("insert into todo (id, rank) values ('b', 'high')")).toThrow("INTEGER");
  expect(tool.pragma("journal_mode", { simple: true })).toBe("wal");
});

test("the writer syncs in full, and a second start runs no DDL", async () => {
  const prepare = vi.spyOn(BetterSqlite3.prototype, "prepare");
  const { app, path, tool } = await open();
  const writer =
    prepare.mock.contexts[prepare.mock.calls.findIndex(([sql]) => sql === "begin immediate")];
  expect(writer.pragma("synchronous", { simple: true })).toBe(2);
  const versions = () =>
    ["schema_version", "data_version"].map((name) => tool.pragma(name, { simple: true }));
  await app.close();
  const before = versions();
  await open(path);
  expect(versions()).toEqual(before);
});

test("a plan's key is prepared once, and a page is read from its index without sorting", async () => {
  const { tasks, tool } = await open();
  const prepare = vi.spyOn(BetterSqlite3.prototype, "prepare").mockClear();
  for (const [done, ids] of [
    [true, ["a"]],
    [false, ["b", "c"]],
  ]) {
    await tasks.page({ filters: { done }, sort: "rank", count: false });
    await tasks.find({ filters: ["id", "in", ids] });
  }
  expect(prepare).toHaveBeenCalledTimes(2);
  const plan = tool.prepare(`explain query plan ${prepare.mock.calls[0][0]}`).all(1);
  expect(plan.map(({ detail }) => detail)).toEqual([
    expect.stringMatching(/USING INDEX todo_done_rank/),
  ]);
});

test("a cursor seeks to its place among records that tie", async () => {
  const { tasks, tool } = await open();
  await tasks.createMany(["a", "b", "c"].map((id) => ({ id, done: true, rank: 1 })));
  const query = { filters: { done: true }, sort: "rank", limit: 1 };
  const { meta } = await tasks.page(query);
  const prepare = vi.spyOn(BetterSqlite3.prototype, "prepare").mockClear();
  const { items } = await tasks.page({ ...query, cursor: meta.next_cursor });
  expect(items).toMatchObject([{ id: "b" }]);
  const plan = tool.prepare(`explain query plan ${prepare.mock.calls[0][0]}`).all(1, 1, "a");
  expect(plan.map(({ detail }) => detail)).toEqual([
    expect.stringContaining("(done=? AND (rank,id)>(?,?))"),
  ]);
});

test("a write waits for another process's, while reads go on", async () => {
  const { tasks, tool } = await open();
  tool.exec("begin immediate");
  const waiting = tasks.create({});
  await new Promise((resolve) => setTimeout(resolve, 30));
  expect(await tasks.count()).toBe(0);
  tool.exec("commit");
  await waiting;
  expect(await tasks.count()).toBe(1);
});

test("a foreign table, a newer format and a file of another kind are refused", async () => {
  const path = join(folder(), "data.db");
  new BetterSqlite3(path).exec("create table todo (x)").close();
  await expect(open(path)).rejects.toThrow("already has a table `todo`");

  const newer = await open();
  newer.tool.exec("update _plinth_schema set format = 2");
  await expect(open(newer.path)).rejects.toThrow("storage format 2");
  await expect(open(join(folder({ "a.db": "text ".repeat(100) }), "a.db"))).rejects.toThrow(
    /Cannot open SQLite.*not a database/,
  );
});

test.each(["better-sqlite3", "sqlite3"])(
  "a knex config for %s works, also in memory",
  async (client) => {
    const store = new SqlDriver({
      client,
      connection: { filename: ":memory:" },
      useNullAsDefault: true,
    });
    const tasks = (await startApp({ objects, store }))
      .createContext({ isSystem: true })
      .object("tasks");
    await tasks.create({ code: "x" });
    expect(await tasks.distinct("code")).toEqual(["x"]);
  },
);

test.each([
  ["mysql://localhost/db", "not on `mysql`"],
  [{ client: "mssql", connection: "x" }, "not on `mssql`"],
  ["sqlite:", "needs a file"],
  ["sqlite:a.db?client=other", "client=other"],
  [
    { client: "sqlite3", connection: { filename: "a.db" }, pool: { max: 3 } },
    "does not apply `pool`",
  ],
  ["postgres://localhost/db?prepared=no", "true or false"],
])("the setting %j is refused by name", (config, message) => {
  expect(() => new SqlDriver(config)).toThrow(message);
});

test("a large commit leaves an empty log, also when the file is reached through a link", async () => {
  const path = join(folder({ "data.db": "" }), "data.db");
  const link = join(folder(), "link.db");
  symlinkSync(path, link);
  const { app, tasks, tool } = await open(link, { limits: { transaction_seconds: 120 } });
  await app.createContext({ isSystem: true }).transaction(async (inside) => {
    for (const size of [10_000, 10_000, 1])
      await inside.object("tasks").createMany(Array.from({ length: size }, () => ({})));
  });
  expect(statSync(`${path}-wal`).size).toBe(0);
  await tasks.create({});
  expect(tool.prepare("select count(*) from todo").pluck().get()).toBe(20_002);
});
