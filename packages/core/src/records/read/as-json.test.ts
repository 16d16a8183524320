import { createServer } from "@plinth/runtime";
import { stateOf } from "@plinth/runtime/internal";
import { fc, OPERATOR_KEY, SECRET_KEY, STORES, startApp, storesAmong } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { getBothWays, listBothWays } from "../../../test/both-ways.ts";

const SYSTEM = { isSystem: true };
const ADA = { user: { id: "ada", roles: ["member"] } };
const text = { type: "text" };
const mine = [{ role: "member", where: { owner: "$current_user.id" } }];

const OBJECTS = {
  vaults: { fields: { name: text } },
  teams: {
    fields: {
      name: text,
      owner: text,
      pin: { type: "password" },
      budget: { type: "integer", visible_to: ["boss"] },
      parent: { reference_to: "teams" },
    },
    permission_set: { allowRead: mine },
  },
  tasks: {
    fields: {
      title: { type: "textarea" },
      rank: { type: "integer" },
      team: { reference_to: "teams" },
    },
    permission_set: { allowRead: true },
  },
};

describe.each(storesAmong("better-sqlite3", "postgres"))("an answer that %s builds", (store) => {
  async function start(objects, config = {}) {
    const app = await startApp({
      objects,
      store: await STORES[store](),
      config: { auth: { bcrypt_cost: 4 }, ...config },
    });
    const fill = (object, records, project) =>
      app
        .createContext({ ...SYSTEM, project })
        .object(object)
        .createMany(records);
    return { app, fill };
  }

  async function startTasks(config) {
    const { app, fill } = await start(OBJECTS, config);
    await fill("teams", [
      { id: "top", name: "Top", owner: "bo" },
      { id: "own", name: "Own", owner: "ada", pin: "1234", budget: 9, parent: "top" },
    ]);
    await fill("tasks", [
      { id: "a", title: "A", rank: 3, team: "own" },
      { id: "b", title: "B", rank: 2, team: "top" },
      { id: "c", title: "C", rank: 1 },
    ]);
    const list = (query, caller = ADA) => listBothWays(app, caller, "tasks", query);
    return { app, fill, list };
  }

  test("has the same values of every kind", async () => {
    const odd = fc.string({ unit: fc.constantFrom(...'"\\/\n\t\u0001\u007f\u2028é😀<a') });
    const date = fc.date({
      min: new Date("0001-01-02"),
      max: new Date("9999-12-30"),
      noInvalidDate: true,
    });
    const kinds = {
      textarea: odd,
      integer: fc.maxSafeInteger(),
      number: fc.oneof(
        fc.double({ noNaN: true, min: -9e15, max: 9e15 }),
        fc.integer().map((n) => n / 7),
      ),
      currency: fc.integer().map((cents) => cents / 100),
      boolean: fc.boolean(),
      date: date.map((each) => each.toISOString().slice(0, 10)),
      time: date.map((each) => each.toISOString().slice(11, 19)),
      datetime: date.map((each) => each.toISOString()),
      json: fc.oneof(odd, fc.constantFrom(0, false, 1e-21, "[1]", { b: [0.1], a: { '"': null } })),
      multiselect: fc.subarray(['a"b', "c,d", "NULL", "{}"]),
    };
    const fields = Object.fromEntries(Object.keys(kinds).map((type) => [`a_${type}`, { type }]));
    fields.a_multiselect.options = ['a"b', "c,d", "NULL", "{}"];
    const values = Object.entries(kinds).map(([type, each]) => [`a_${type}`, fc.option(each)]);
    const records = fc.sample(fc.record(Object.fromEntries(values)), { seed: 1, numRuns: 300 });
    const { app, fill } = await start({
      values: { fields: { ...fields, same: { reference_to: "values" } } },
    });
    await fill(
      "values",
      records.map((each, at) => ({ ...each, id: `v${at}` })),
    );
    await fill(
      "values",
      records.map((_, at) => ({ same: `v${at}` })),
    );

    const query = { limit: 600, expand: "same" };
    const { page, text, isByDatabase } = await listBothWays(app, SYSTEM, "values", query);
    expect([page.items.length, isByDatabase]).toEqual([600, true]);
    expect(text).toBe(JSON.stringify(page));
  });

  test("hides the fields and related records that the caller may not read", async () => {
    const { list } = await startTasks();
    const { page, text, isByDatabase } = await list({ expand: "team.parent" });
    expect(isByDatabase).toBe(true);
    expect(page.items.map(({ team }) => team)).toMatchObject([{ parent: null }, null, null]);
    expect(text).not.toMatch(/budget|pin|Top/);
  });

  test("keeps text that looks like its own separators and marks", async () => {
    const { fill, list } = await startTasks();
    await fill("tasks", [
      { id: "d", title: "\u001f-x\u001f" },
      { id: "e", title: "~declined~" },
      { id: "f", title: "" },
      { id: "g", title: "-\n-" },
    ]);
    for (const id of "defg") expect((await list({ filters: { id } })).page.items).toHaveLength(1);
    expect((await list({ expand: "team" })).page.items).toHaveLength(7);
  });

  test("keeps its order through an expansion", async () => {
    const { fill, list } = await startTasks();
    const teams = Array.from({ length: 40 }, (_, at) => ({ id: `t${at}`, owner: "ada" }));
    await fill("teams", teams);
    await fill(
      "tasks",
      Array.from({ length: 400 }, (_, at) => ({ rank: (at * 37) % 101, team: `t${at % 40}` })),
    );
    for (const sort of ["rank", "-rank", "-created_at"]) {
      const { isByDatabase } = await list({ sort, limit: 300, skip: 7, expand: "team" });
      expect(isByDatabase).toBe(true);
    }
  });

  test("is the same for one record, and missing for one that is hidden", async () => {
    const { app } = await startTasks();
    const get = (object, parameters) => getBothWays(app, ADA, object, parameters);
    expect(await get("tasks", { id: "a", expand: "team.parent" })).toMatchObject({
      record: { team: { name: "Own", parent: null } },
      isByDatabase: true,
    });
    expect(await get("teams", "own")).toMatchObject({ isByDatabase: true });
    for (const id of ["top", "none"])
      expect((await get("teams", id)).record.refused.code).toBe("NOT_FOUND");
  });

  test("has the record's own version as its ETag, and no other", async () => {
    const { app } = await startTasks();
    const context = app.createContext(SYSTEM);
    await context.object("tasks").update("a", { title: ',"_version":9}' });
    for (const name of ["Ours", "Mine"]) await context.object("teams").update("own", { name });
    const server = createServer(app, { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY });
    const headers = { "x-operator-key": OPERATOR_KEY };
    for (const query of ["", "?expand=team", "?fields=title"]) {
      const response = await server.request(`/api/data/tasks/a${query}`, { headers });
      expect(response.headers.get("etag"), query).toBe('"2"');
    }
  });

  test("applies an expansion's own filter and fields", async () => {
    const { list } = await startTasks();
    const expand = { team: { filters: { name: "Top" }, fields: ["name"] } };
    const { page, isByDatabase } = await list({ fields: ["title"], expand }, SYSTEM);
    expect(isByDatabase).toBe(true);
    expect(page.items.map(({ team }) => team)).toEqual([null, { id: "top", name: "Top" }, null]);
  });

  test("keeps to the caller's project, also inside an expansion", async () => {
    const { app, fill } = await start(OBJECTS, { tenancy: true });
    for (const project of ["first", "second"]) {
      await fill("teams", [{ id: "top" }, { id: "team", name: project, parent: "top" }], project);
      await fill("tasks", [{ id: "a", team: "team" }], project);
    }
    const caller = { ...SYSTEM, project: "second" };
    const { page, isByDatabase } = await listBothWays(app, caller, "tasks", {
      expand: "team.parent",
    });
    expect(isByDatabase).toBe(true);
    expect(page.items).toMatchObject([{ team: { name: "second" } }]);
  });

  test("has the same cursor and counts", async () => {
    const { list } = await startTasks();
    const first = await list({ sort: "rank", limit: 2 });
    const second = await list({ sort: "rank", limit: 2, cursor: first.page.meta.next_cursor });
    expect(first).toMatchObject({ isByDatabase: true, page: { meta: { total: 3 } } });
    expect(second).toMatchObject({ isByDatabase: true, page: { items: [{ id: "a" }] } });
  });

  test.each([
    ["a sorted value that is not shown", { sort: "rank", fields: ["title"], limit: 1 }],
    ["a sorted lookup that is expanded", { sort: "team", expand: "team", limit: 2 }],
    ["an expansion to a list", { expand: "team.tasks" }],
    ["a ranked search", { search: "A" }],
  ])("gives way to the usual one for %s", async (_, query) => {
    const { page, isByDatabase } = await (await startTasks()).list(query);
    expect([page.items.length > 0, isByDatabase]).toEqual([true, false]);
  });

  test("gives way to the usual one for a large record, also an expanded one", async () => {
    const { app, list } = await startTasks();
    const context = app.createContext(SYSTEM);
    await context.object("teams").update("own", { name: "x".repeat(200_000) });
    expect((await list({})).isByDatabase).toBe(true);
    expect((await list({ expand: "team" })).isByDatabase).toBe(false);
    await context.object("tasks").update("a", { title: "x".repeat(200_000) });
    expect((await list({})).isByDatabase).toBe(false);
  });

  test("gives way to a read hook", async () => {
    const { app, list } = await startTasks();
    app.on("afterFind", "tasks", ({ result }) => void result.pop());
    expect((await list({})).page.items).toHaveLength(2);
    expect((await getBothWays(app, ADA, "tasks", "a")).isByDatabase).toBe(false);
  });

  test.each([
    ["answer_bytes", 300],
    ["expand_records", 1],
  ])("is refused above %s", async (limit, most) => {
    const { list } = await startTasks({ limits: { [limit]: most } });
    expect((await list({ expand: "team" }, SYSTEM)).page.refused.message).toContain(limit);
  });

  test("is refused to a caller who may not read the object", async () => {
    const { app } = await startTasks();
    const { engine } = stateOf(app);
    const { runAsJson } = engine.catalog.find(engine.session(SYSTEM, "protocol"), "vaults", "find");
    await expect(runAsJson(engine.session(ADA, "protocol"), {})).rejects.toMatchObject({
      status: 403,
    });
  });

  test("works for names of any length and script, and for very many fields", async () => {
    const many = Array.from({ length: 500 }, (_, at) => [`f${at}`, text]);
    const objects = {
      long: { fields: { ["n".repeat(64)]: text } },
      odd: { fields: { "größe-名": text, ctid: text } },
      wide: { fields: Object.fromEntries(many.slice(0, 490)) },
      wider: { fields: Object.fromEntries(many) },
    };
    const { app, fill } = await start(objects);
    for (const [name, { fields }] of Object.entries(objects)) {
      const record = Object.fromEntries(Object.keys(fields).map((field) => [field, "v"]));
      await fill(name, [record]);
      expect((await listBothWays(app, SYSTEM, name, {})).page.items).toMatchObject([record]);
    }
  });

  test("is refused through JSON-RPC with a malformed Idempotency-Key, as every call is", async () => {
    const { app } = await startTasks();
    const server = createServer(app, { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY });
    const response = await server.request("/rpc", {
      method: "POST",
      headers: { "x-operator-key": OPERATOR_KEY, "idempotency-key": "k".repeat(256) },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "object.find", params: ["tasks"] }),
    });
    expect((await response.json()).error?.message).toContain("Idempotency-Key");
  });

  test("reaches a caller whole through REST, and through a JSON-RPC batch", async () => {
    const { app, list } = await startTasks();
    const server = createServer(app, { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY });
    const headers = { "x-operator-key": OPERATOR_KEY, "content-type": "application/json" };
    const { page } = await list({ expand: "team" }, SYSTEM);
    const rest = await server.request("/api/data/tasks?expand=team", { headers });
    expect(await rest.json()).toEqual(page);

    const params = ["tasks", { expand: "team" }];
    const calls = ["object.find", "object.page"].map((method, id) => ({
      jsonrpc: "2.0",
      id,
      method,
      params,
    }));
    const rpc = await server.request("/rpc", {
      method: "POST",
      headers,
      body: JSON.stringify(calls),
    });
    expect((await rpc.json()).map(({ result }) => result)).toEqual([page.items, page]);
  });
});
