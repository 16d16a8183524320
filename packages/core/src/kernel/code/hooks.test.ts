import { ValidationError } from "@plinth/runtime";
import { STORES, startApp, storesAmong } from "@plinth/test-support";
import { describe, expect, test, vi } from "vitest";

const text = { type: "text" };
const OBJECTS = {
  list: { fields: { name: text, size: { summary_object: "task", summary_type: "count" } } },
  task: {
    fields: {
      title: { ...text, required: true },
      status: { options: ["todo", "done"], default: "todo" },
      list: { reference_to: "list", on_delete: "cascade" },
      grade: { ...text, visible_to: ["boss"] },
    },
    enable_trash: true,
    permission_set: { allowCreate: true, allowRead: true, allowEdit: true, allowDelete: true },
  },
  log: { fields: { line: text } },
};

async function start(store = "memory", limits = {}) {
  const errors = [];
  const logger = {
    info() {},
    warn() {},
    error: (facts, message) => errors.push([message, facts.error.cause?.message]),
  };
  const app = await startApp({
    objects: OBJECTS,
    store: await STORES[store](),
    logger,
    config: { limits },
  });
  const system = app.createContext({ isSystem: true });
  const mine = app.createContext({ user: { id: "u" } }).object("task");
  const lines = async () => (await system.object("log").find()).map(({ line }) => line);
  return { app, system, mine, errors, lines, tasks: system.object("task") };
}

describe.each(storesAmong("memory", "fs", "better-sqlite3", "postgres"))(
  "hooks, on %s",
  (store) => {
    test("hooks run around each record of every write, inside its transaction", async () => {
      const { app, system, tasks, lines } = await start(store);
      for (const event of [
        "before:create",
        "after:create",
        "before:update",
        "after:update",
        "before:delete",
        "after:delete",
      ])
        app.on(event, "task", ({ id, api }) => api.create("log", { line: `${event} ${id}` }));
      const committed = [];
      app.on("afterCommit", "task", ({ operation, id }) => committed.push(`${operation} ${id}`));

      await system.object("list").create({ id: "l", task: [{ id: "a", title: "a" }] });
      await tasks.upsert({ on: "id", data: { id: "a", title: "b" } });
      await tasks.updateMany({ id: "a" }, { title: "c" });
      await system.object("list").delete("l");
      const steps = ["create a", "update a", "update a", "delete a"];
      expect(await lines()).toEqual(steps.flatMap((step) => [`before:${step}`, `after:${step}`]));
      await vi.waitFor(() => expect(committed).toEqual(steps));
    });

    test("a hook that throws, recurses or hangs undoes its own write, and no other", async () => {
      const { app, tasks, lines } = await start(store, { transaction_seconds: 1 });
      const committed = [];
      app.on("afterCommit", "task", ({ result }) => committed.push(result.title));
      app.on("after:create", "task", async ({ result: { title }, api }) => {
        await api.create("log", { line: title });
        if (title === "refused") throw new ValidationError("Not that.");
        if (title === "broken") throw new Error("a secret of the code");
        if (title === "endless") await api.create("task", { title });
        if (title === "stuck") await new Promise(() => {});
      });

      const titles = ["one", "refused", "broken", "endless", "stuck", "two"];
      const outcomes = await Promise.all(
        titles.map((title) =>
          tasks.create({ title }).then(
            () => "ok",
            ({ status, message }) => `${status} ${message}`,
          ),
        ),
      );
      expect(outcomes).toEqual([
        "ok",
        "400 Not that.",
        expect.stringMatching(/^500 (?!.*secret)/),
        expect.stringMatching(/^500 .*nested over 16 deep.*task.afterCreate/),
        expect.stringMatching(/^503 `task.afterCreate` had not returned/),
        "ok",
      ]);
      expect([(await lines()).sort(), committed.sort(), await tasks.count()]).toEqual([
        ["one", "two"],
        ["one", "two"],
        2,
      ]);
    });

    test("a transaction that runs out of time inside a savepoint keeps nothing", async () => {
      const { system, tasks } = await start(store, { transaction_seconds: 1 });
      const stuck = system.transaction(async () => {
        await tasks.create({ title: "outer" });
        await system.transaction(() =>
          tasks.create({ title: "inner" }).then(() => new Promise(() => {})),
        );
      });
      await expect(stuck).rejects.toMatchObject({ status: 503 });
      expect(await tasks.count()).toBe(0);
    });

    test("what a hook writes to the same record is neither lost nor counted twice", async () => {
      const { app, system, tasks } = await start(store);
      await system.object("list").createMany([{ id: "l" }, { id: "m" }]);
      app.on("after:create", "task", ({ id }) => system.object("task").update(id, { list: "l" }));
      expect(await tasks.create({ id: "a", title: "a" })).toMatchObject({ list: "l", _version: 2 });

      app.on(
        "before:update",
        "task",
        ({ id, isModified, api }) =>
          isModified("title") && api.update("task", id, { status: "done" }),
      );
      expect(await tasks.update("a", { title: "b" })).toMatchObject({
        title: "b",
        status: "done",
        _version: 4,
      });
      app.on("before:delete", "task", ({ id, api }) => api.update("task", id, { list: "m" }));
      await tasks.delete("a");
      expect((await system.object("list").find()).map(({ size }) => size)).toEqual([0, 0]);
    });
  },
);

test("a hook sees the defaults, and what it sets is validated but needs no right of the caller's", async () => {
  const { app, system, mine, tasks } = await start();
  await system.object("list").create({ id: "closed" });
  app.on("before:create", "task", ({ data, state, userId }) => {
    Object.assign(
      data,
      { title: `${data.status} for ${userId}`, grade: "A", list: "closed" },
      data.title === "bad" && { status: "lost" },
    );
    state.seen = true;
  });
  app.on("after:create", "task", ({ result, state }) =>
    Object.assign(result, { seen: state.seen, grade: "B" }),
  );

  const created = await mine.create({});
  expect(created).toMatchObject({ title: "todo for u", seen: true });
  expect(created).not.toHaveProperty("grade");
  expect((await tasks.findOne(created.id)).grade).toBe("A");
  await expect(mine.create({ title: "bad" })).rejects.toMatchObject({ status: 400 });
  await expect(mine.create({ grade: "A" })).rejects.toMatchObject({ status: 403 });
});

test("read hooks narrow every read, until they are taken off", async () => {
  const { app, tasks } = await start();
  await tasks.createMany([
    { id: "a", title: "a" },
    { id: "b", title: "b", status: "done" },
  ]);
  const narrow = ({ query }) => Object.assign(query, { filters: { status: "todo" } });
  app.on("before:find", "task", narrow).on("before:count", "task", narrow);
  app.on("after:find", "task", ({ result }) =>
    result.map((task) => Object.assign(task, { title: "seen" })),
  );

  expect(await tasks.page()).toMatchObject({
    items: [{ id: "a", title: "seen" }],
    meta: { total: 1 },
  });
  expect([await tasks.findOne("b"), await tasks.count(), await tasks.distinct("title")]).toEqual([
    null,
    1,
    ["a"],
  ]);
  app.off("before:find", narrow);
  expect(await tasks.find()).toHaveLength(2);
});

test("a failure after the commit is logged and undoes nothing, and what is undone has no afterCommit", async () => {
  const { app, system, tasks, errors } = await start();
  app.on("afterCommit", ({ id }) => Promise.reject(new Error(`no mail for ${id}`)));
  const undone = system.transaction(async () => {
    await tasks.create({ id: "a", title: "a" });
    await tasks.create({});
  });
  await expect(undone).rejects.toMatchObject({ status: 400 });
  await tasks.create({ id: "b", title: "b" });
  await tasks.delete("b");
  await tasks.restore("b");
  await vi.waitFor(() =>
    expect(errors).toEqual(Array(3).fill(["task.afterCommit failed", "no mail for b"])),
  );
});

test("a misspelt hook or object is refused", async () => {
  const { app } = await start();
  expect(() => app.on("after:save", "task", () => {})).toThrow("no hook `after:save`");
  expect(() => app.on("after:create", "tsak", () => {})).toThrow("`task`");
});

test("what a hook throws holds no sensitive value or password, and can always be sent", async () => {
  const fields = { name: text, code: { ...text, sensitive: true }, pin: { type: "password" } };
  const app = await startApp({ objects: { card: { fields } } });
  const cards = app.createContext({ isSystem: true }).object("card");
  app.on("before:create", "card", ({ data }) => {
    if (data.name === "odd") throw new ValidationError({ message: "no", details: { big: 1n } });
    throw new Error(JSON.stringify([data.name, data.code, data.pin]));
  });

  const { cause } = await cards
    .create({ name: "open", code: 'say "when"', pin: "Secret-1" })
    .catch((error) => error);
  expect(cause.message).toBe('["open","[REDACTED]","[REDACTED]"]');
  await expect(cards.create({ name: "odd" })).rejects.toMatchObject({
    status: 500,
    cause: { message: "The details of a ValidationError must be JSON." },
  });
});
