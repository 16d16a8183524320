import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { serveApp } from "../../../../server/test/serve.ts";

const text = { type: "text" };
const own = { role: "authenticated", where: { owner: "$current_user.id" } };
const permission_set = {
  allowRead: own,
  allowEdit: own,
  allowDelete: own,
  allowCreate: { role: "authenticated", where: { owner: { $ne: null } } },
};
const objects = {
  docs: {
    enable_audit: true,
    enable_trash: true,
    validation_rules: { short: { script: "LEN(title) < 5", message: "{{title}} {{secret}}" } },
    fields: {
      owner: text,
      title: text,
      secret: { ...text, visible_to: ["boss"] },
      stamp: { ...text, readonly: true },
      parent: { reference_to: "docs" },
    },
  },
};

test("with no grant only trusted code and operators have access, and only trusted code writes a read-only field", async () => {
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

describe.each(STORE_NAMES)("the planner and the pipeline obey the grants, on %s", (store) => {
  async function open() {
    const app = await startApp({
      objects: { docs: { ...objects.docs, permission_set } },
      store: await STORES[store](),
    });
    const trusted = app.createContext({ isSystem: true }).object("docs");
    await trusted.create({ id: "binned", owner: "other" });
    await trusted.delete("binned");
    await trusted.createMany([
      { id: "theirs", owner: "other", title: "z" },
      { id: "mine", owner: "me", secret: "hush", parent: "theirs" },
      { id: "their child", owner: "other", parent: "mine" },
    ]);
    return app.createContext({ user: { id: "me" } }).object("docs");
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

  test("what may not be read has no effect on the history, the trash or a rule's message", async () => {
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

async function serve(object, config) {
  const app = await startApp({ objects: { docs: object }, config });
  const as = (user) => app.createContext({ user: { id: "me", ...user } }).object("docs");
  return { app, as, trusted: app.createContext({ isSystem: true }).object("docs") };
}

test("one grant must hold both before and after an edit", async () => {
  const allowEdit = [own, { role: "authenticated", where: { title: "draft" } }];
  const { as, trusted } = await serve({
    fields: { owner: text, title: text },
    permission_set: { allowRead: true, allowEdit },
  });
  await trusted.create({ id: "a", title: "draft" });
  await expect(as().update("a", { owner: "me", title: "mine" })).rejects.toMatchObject({
    status: 403,
  });
});

test("a grant that mentions an unset or unfit value is false as a whole, even under a $not", async () => {
  const where = { $or: [{ title: "open" }, { $not: { title: "$current_user.team" } }] };
  const { as, trusted } = await serve({
    fields: { title: text },
    permission_set: {
      allowRead: [
        { role: "public", where },
        { role: "public", where: { id: "c" } },
      ],
    },
  });
  await trusted.createMany([{ id: "a", title: "open" }, { id: "b" }, { id: "c" }]);
  for (const team of [undefined, null, "", { $ne: null }, ["x"], 7])
    expect(await as({ team }).count()).toBe(1);
  expect(await as({ team: "x" }).count()).toBe(3);
});

test("a permission string is a grant on every record, and leaves hidden fields hidden", async () => {
  const { as, trusted } = await serve(objects.docs, { roles: { clerk: ["docs:read"] } });
  await trusted.create({ secret: "hush" });
  for (const user of [{ roles: ["clerk"] }, { permissions: ["docs:read"] }]) {
    expect(await as(user).find({ fields: [] })).toHaveLength(1);
    expect(JSON.stringify(await as(user).find())).not.toContain("hush");
    await expect(as(user).create({})).rejects.toMatchObject({ status: 403 });
  }
});

test("a formula or summary is hidden like what it reads, unless it says otherwise", async () => {
  const fields = {
    pay: { type: "integer", visible_to: ["hr"], editable_by: ["boss"] },
    parent: { reference_to: "docs" },
    yearly: { expression: "pay * 12" },
    above: { expression: "parent.yearly" },
    below: { summary_object: "docs", summary_type: "count", summary_filters: { pay: { $gt: 1 } } },
    isPaid: { expression: "pay > 0", visible_to: ["authenticated"] },
  };
  const { as, trusted } = await serve({
    fields,
    permission_set: { allowRead: true, allowEdit: true },
  });
  const record = await trusted.create({ id: "a", pay: 2 });
  expect(Object.keys(await as().findOne("a")).filter((key) => key in fields)).toEqual([
    "parent",
    "isPaid",
  ]);
  const hr = as({ roles: ["hr"] });
  expect(await hr.update("a", record)).toMatchObject({ yearly: 24 });
  for (const write of [() => hr.update("a", { pay: 3 }), () => as().update("a", { pay: 2 })])
    await expect(write()).rejects.toMatchObject({ status: 403 });
});

test("the metadata is cut to the caller", async () => {
  const docs = {
    ...objects.docs,
    actions: { open: { allow: ["clerk"] }, shut: {} },
    permission_set: { allowRead: "public", allowEdit: ["boss"] },
  };
  const { call } = await serveApp({ objects: { docs, vault: {} } });
  const anonymous = (path) =>
    call("GET", `/api/metadata${path}`, undefined, { "x-operator-key": undefined });
  expect((await anonymous("")).body.items).toMatchObject([{ name: "docs" }]);
  const { fields, actions, allowed } = (await anonymous("/docs")).body;
  expect([fields.secret, fields.title.editable, actions, allowed]).toEqual([
    undefined,
    false,
    {},
    ["read"],
  ]);
  for (const path of ["/vault", "/users", "/nothing"])
    expect((await anonymous(path)).status).toBe(401);
  expect(Object.keys((await call("GET", "/api/metadata/docs")).body.actions)).toEqual([
    "open",
    "shut",
  ]);
});

test("a record's rights are those of the grants that hold on it", async () => {
  const { app, call } = await serveApp({
    config: { auth: { bcrypt_cost: 4 } },
    objects: {
      docs: {
        fields: { owner: text, title: text, stamp: { ...text, readonly: true } },
        actions: { sign: {}, sweep: { type: "global" } },
        permission_set: {
          allowRead: [own, { role: "authenticated", where: { title: "shared" } }],
          allowEdit: own,
          allowDelete: own,
        },
      },
    },
  });
  const login = { email: "user@example.test", password: "Password-1" };
  const user = await app.createUser(login);
  await app
    .createContext({ isSystem: true })
    .object("docs")
    .createMany([
      { id: "mine", owner: user.id },
      { id: "shared", title: "shared" },
      { id: "hidden" },
    ]);
  const visitor = { "x-operator-key": undefined };
  const { access_token: token } = (await call("POST", "/api/v1/auth/login", login, visitor)).body;
  const headers = { ...visitor, authorization: `Bearer ${token}` };
  const rightsOn = async (id) =>
    (await call("GET", `/api/data/docs/${id}/rights`, undefined, headers)).body;

  expect(await Promise.all(["mine", "shared", "hidden"].map(rightsOn))).toEqual([
    { edit: ["owner", "title"], delete: true, actions: ["sign"] },
    { edit: [], delete: false, actions: [] },
    { error: expect.objectContaining({ code: "NOT_FOUND" }) },
  ]);
});
