import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { Context } from "../index.ts";

const text = { type: "text" };
const objects = {
  docs: {
    enable_audit: true,
    enable_trash: true,
    validation_rules: { short: { script: "LEN(title) < 5", message: "{{title}} {{secret}}" } },
    fields: {
      owner: text,
      title: text,
      secret: text,
      stamp: { ...text, readonly: true },
      parent: { reference_to: "docs" },
    },
  },
};

test("only trusted code and operators have access, and only trusted code writes a read-only field", async () => {
  const app = await startApp({ objects });
  const as = (options) => app.createContext(options).object("docs");
  await expect(as({}).find()).rejects.toMatchObject({ status: 401 });
  await expect(as({ user: { id: "u", roles: ["admin"] } }).create({})).rejects.toMatchObject({
    status: 403,
    details: { required_permission: "docs:create" },
  });

  const operator = as({ user: { id: "op", permissions: ["admin:all"] } });
  const record = await as({ isSystem: true }).create({ stamp: "a" });
  await expect(operator.create({ stamp: "a" })).rejects.toMatchObject({ status: 403 });
  await expect(operator.update(record.id, { stamp: "b" })).rejects.toMatchObject({ status: 403 });
  expect(await operator.update(record.id, record)).toMatchObject({
    stamp: "a",
    created_by: null,
    updated_by: "op",
  });
});

describe.each(STORE_NAMES)("the planner and the pipeline obey an Access, on %s", (store) => {
  async function open() {
    const app = await startApp({ objects, store: await STORES[store]() });
    const trusted = app.createContext({ isSystem: true }).object("docs");
    await trusted.create({ id: "binned", owner: "other" });
    await trusted.delete("binned");
    await trusted.createMany([
      { id: "theirs", owner: "other", title: "z" },
      { id: "mine", owner: "me", secret: "hush", parent: "theirs" },
      { id: "their child", owner: "other", parent: "mine" },
    ]);
    const own = { op: "=", column: "owner", value: "me" };
    const access = {
      knows: () => true,
      allows: () => true,
      rows: (_object, action) =>
        action === "create" ? { op: "not", term: { op: "unset", column: "owner" } } : own,
      canRead: (_object, field) => field.name !== "secret",
      canEdit: (_object, field) => field.name !== "secret",
    };
    return new Context(
      stateOf(app).engine.session({ user: { id: "me" } }, "library", access),
    ).object("docs");
  }

  test("what may not be read has no effect on an answer", async () => {
    const docs = await open();
    expect(await docs.find({ fields: [], expand: ["parent", "docs"] })).toEqual([
      { id: "mine", parent: null, docs: [] },
    ]);
    expect(await docs.findOne("theirs")).toBeNull();
    expect(
      await docs.count({
        filters: [["parent.title", "=", "z"], "or", ["docs.owner", "=", "other"]],
      }),
    ).toBe(0);
    expect(await docs.distinct("parent.title")).toEqual([null]);
    expect(await docs.findOne("mine")).not.toHaveProperty("secret");
    for (const query of [
      { filters: { "parent.secret": "x" } },
      { sort: "secret" },
      { fields: "secret" },
    ]) {
      await expect(docs.find(query)).rejects.toMatchObject({ status: 403 });
    }
  });

  test("nor on the history, the trash or a rule's message", async () => {
    const docs = await open();
    const unseen = [
      docs.history("theirs"),
      docs.history("binned"),
      docs.transitions("theirs"),
      docs.restore("binned"),
      docs.purge("binned"),
      docs.trash(),
    ];
    expect(await Promise.all(unseen)).toEqual([null, null, null, null, false, []]);
    await expect(docs.update("mine", { title: "too long" })).rejects.toThrow("too long [REDACTED]");
    await docs.delete("mine");
    const seen = JSON.stringify([
      await docs.trash(),
      await docs.restore("mine"),
      await docs.history("mine"),
    ]);
    expect(seen).toMatch(/"_deleted_by":"me".*"action":"restore"/);
    expect(seen).not.toContain("hush");
  });

  test("a write stays inside its grants", async () => {
    const docs = await open();
    expect([await docs.update("theirs", {}), await docs.delete("theirs")]).toEqual([null, false]);
    expect(await docs.updateMany({}, { title: "t" }, { all: true })).toBe(1);
    expect(await docs.create({ id: "gift", owner: "other" })).toEqual({ id: "gift" });
    await expect(docs.create({ owner: "me", parent: "theirs" })).rejects.toMatchObject({
      status: 400,
    });
    const refused = [
      () => docs.create({}),
      () => docs.create({ owner: "me", docs: [{}] }),
      () => docs.update("mine", { owner: "other" }),
      () => docs.update("mine", { secret: null }),
      () => docs.upsert({ on: "id", data: { id: "theirs", owner: "me" } }),
    ];
    for (const write of refused) await expect(write()).rejects.toMatchObject({ status: 403 });
    expect(await docs.update("mine", { parent: "theirs" })).toMatchObject({ parent: "theirs" });
    expect(await docs.deleteMany({}, { all: true })).toBe(1);
  });
});
