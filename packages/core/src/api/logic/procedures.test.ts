import { createClient } from "@plinth/client";
import { createServer } from "@plinth/runtime";
import { checkApp } from "@plinth/runtime/internal";
import { folder, OPERATOR_KEY, SECRET_KEY, startApp } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { openDesk } from "../../../../server/test/desk.ts";

const NOTES = `
enable_audit: true
fields: { text: { type: text }, owner: { type: text } }
actions:
  stamp: { params: { times: { type: integer, min: 1, default: 2 } } }
  tidy: { type: global }
  hidden: { internal: true }
permission_set:
  allowCreate: true
  allowRead: &own [{ role: authenticated, where: { owner: $current_user.id } }]
  allowEdit: *own`;

const ACTIONS = `
export const stamp = { handler: ({ id, record, params, api }) => api.update("notes", id, { text: record.text.repeat(params.times) }) };
export const tidy = { handler: ({ api }) => api.count("notes") };
export const hidden = { handler: () => "reached" };`;

const define = (body) =>
  `import { createClient } from "plinth-runtime/client";\nexport default { ${body} };`;

async function serve(files, config) {
  const logged = [];
  const log = (facts, message) => logged.push({ ...facts, message });
  const dir = folder({ "notes.object.yml": NOTES, "notes.action.ts": ACTIONS, ...files });
  const app = await startApp({ dir, config, logger: { info: log, warn: log, error: log } });
  const server = createServer(app, { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY });
  async function send(method, path, body, headers = { "x-operator-key": OPERATOR_KEY }) {
    const response = await server.request(`/api${path}`, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    return [response.status, await response.json()];
  }
  const as = (id, permissions = []) => app.createContext({ user: { id, permissions } });
  return { app, server, send, as, logged };
}

test("an action has its grants, its checked parameters and its routes", async () => {
  const { send, as, server } = await serve({});
  await send("POST", "/data/notes", { id: "n", text: "a", owner: "u" });
  expect(await send("POST", "/data/notes/n/actions/stamp")).toMatchObject([200, { text: "aa" }]);
  expect(await send("POST", "/data/notes/n/actions/stamp", { times: 0, tmies: 1 })).toMatchObject([
    400,
    { error: { details: { fields: { times: /./, tmies: /./ } } } },
  ]);
  expect(
    await send("POST", "/batch", {
      operations: [{ op: "action", object: "notes", args: { action: "tidy" } }],
    }),
  ).toEqual([200, { results: [1] }]);
  const statuses = [
    "/n/actions/tidy",
    "/actions/stamp",
    "/n/actions/hidden",
    "/x/actions/stamp",
  ].map(async (path) => (await send("POST", `/data/notes${path}`))[0]);
  expect(await Promise.all(statuses)).toEqual([400, 400, 404, 404]);
  expect(Object.keys((await send("GET", "/metadata/notes"))[1].actions)).toEqual(["stamp", "tidy"]);

  expect(await as("u").object("notes").execute("hidden", "n")).toBe("reached");
  await expect(as("other").object("notes").execute("stamp", "n")).rejects.toMatchObject({
    status: 404,
  });
  await expect(as("u").object("notes").execute("tidy", null)).rejects.toMatchObject({
    status: 403,
  });
  const client = createClient({
    url: "http://app",
    operatorKey: OPERATOR_KEY,
    fetch: server.request,
  });
  expect(await client.object("notes").execute("stamp", "n", { times: 1 })).toMatchObject({
    text: "aa",
  });
});

test("an action with no handler warns, and answers 501", async () => {
  const { app, send } = await serve({ "notes.action.ts": "" });
  expect(app.diagnostics.map(({ line }) => line)).toEqual([5, 6, 7]);
  expect((await send("POST", "/data/notes/actions/tidy"))[0]).toBe(501);
});

test("a route's parameters are coerced and join the input, and the output is cut", async () => {
  const { send, server, logged } = await serve({
    "echo.query.ts":
      define(`route: "GET /echo/:id", public: true, handler: ({ input }) => ({ ...input, secret: 1 }),
      input: { type: "object", properties: { id: { type: "integer" }, on: { type: "boolean", default: false }, tags: { type: "array", items: { type: "string" } } } },
      output: { type: "object", properties: { id: { maximum: 9 }, on: {}, tags: {} } }`),
    "sneaky.query.ts": define(`handler: ({ api }) => api.create("notes", {})`),
  });
  expect(await send("GET", "/echo/7?tags=1,b", undefined, {})).toEqual([
    200,
    { id: 7, on: false, tags: ["1", "b"] },
  ]);
  expect(await send("GET", "/echo/x")).toMatchObject([
    400,
    { error: { message: /`id` must be integer/ } },
  ]);
  expect((await send("GET", "/echo/10"))[0]).toBe(500);
  expect(JSON.stringify(logged)).toContain("does not fit its output schema");
  expect((await send("GET", "/sneaky"))[1].error.message).toContain("`sneaky` may only read");
  expect((await send("GET", "/sneaky", undefined, {}))[0]).toBe(401);
  expect(
    await createClient({ url: "http://app", fetch: server.request }).call("echo", { id: 1 }),
  ).toEqual({ id: 1, on: false });
});

test("a call is part of its command, as the same caller", async () => {
  const { as } = await serve({
    "inner.command.ts": define(
      `permissions: { anyOf: ["a:b", "c:d"] }, handler: ({ api, user }) => api.create("notes", { owner: user.id })`,
    ),
    "outer.command.ts": define(
      `async handler({ call, input, api }) { await api.create("notes", { owner: "u" }); await call("inner"); if (input.fail) throw new Error("x"); }`,
    ),
    "loose.command.ts": define(
      `transaction: false, async handler({ api }) { await api.create("notes", { owner: "u" }); throw new Error("x"); }`,
    ),
    "again.command.ts": define(`handler: ({ call }) => call("again")`),
  });
  const entitled = as("u", ["c:d"]);
  await expect(as("u").call("outer")).rejects.toMatchObject({ status: 403 });
  await expect(entitled.call("outer", { fail: true })).rejects.toMatchObject({ status: 500 });
  await expect(entitled.call("again")).rejects.toThrow("again → again");
  expect(await entitled.object("notes").count()).toBe(0);
  await entitled.call("outer");
  await expect(entitled.call("loose")).rejects.toMatchObject({ status: 500 });
  expect(await entitled.object("notes").count()).toBe(3);
});

test("a sensitive value reaches the handler, and no log, history or listing", async () => {
  const { send, logged } = await serve({
    "pay.command.ts":
      define(`input: { type: "object", properties: { card: { type: "string", sensitive: true } } },
      async handler({ input, api, emit, log }) {
        log.info("paying with " + input.card, { input });
        if (input.fail) throw new Error("declined " + input.card);
        await emit("Paid", { with: input.card });
        return api.create("notes", { id: "n", text: input.card });
      }`),
  });
  expect(await send("POST", "/pay", { card: "card-4111" })).toMatchObject([
    200,
    { text: "card-4111" },
  ]);
  const failed = await send("POST", "/pay", { card: "card-4111", fail: true });
  for (const shown of [
    logged,
    await send("GET", "/data/notes/n/history"),
    await send("GET", "/v1/admin/events"),
  ]) {
    expect(JSON.stringify(shown)).toContain("[REDACTED]");
    expect(JSON.stringify([shown, failed])).not.toContain("card-4111");
  }
});

test("a cached answer is for one caller with one set of rights, and comes after both checks", async () => {
  const { as } = await serve({
    "runs.query.ts": `let runs = 0;\n${define(`permissions: ["a:b"], policy: ({ input }) => !input.bad, cache: { key: () => "all", invalidateOn: ["notes.created"] }, handler: () => ++runs`)}`,
  });
  const run = (caller, input) => caller.call("runs", input).catch(({ status }) => status);
  const first = as("u", ["a:b"]);
  expect([
    await run(first),
    await run(first, { other: 1 }),
    await run(first, { bad: true }),
    await run(as("u")),
  ]).toEqual([1, 1, 403, 403]);
  expect([await run(as("v", ["a:b"])), await run(as("u", ["a:b", "c:d"]))]).toEqual([2, 3]);
  await first
    .transaction(() =>
      first
        .object("notes")
        .create({ owner: "u" })
        .then(() => Promise.reject(new Error("undone"))),
    )
    .catch(() => {});
  expect(await run(first)).toBe(1);
  await first.object("notes").create({ owner: "u" });
  expect(await run(first)).toBe(4);
});

test.each([true, false])(
  "a repeated command runs once, with transaction: %s",
  async (transaction) => {
    const { send } = await serve({
      "add.command.ts": define(
        `transaction: ${transaction}, handler: ({ api }) => api.create("notes", {})`,
      ),
    });
    const add = () =>
      send("POST", "/add", {}, { "x-operator-key": OPERATOR_KEY, "idempotency-key": "k" });
    const racing = await Promise.all([add(), add()]);
    expect(racing).toContainEqual(await add());
    expect((await send("GET", "/data/notes"))[1].items).toHaveLength(1);
  },
);

test("a command that has run out of time writes no more", async () => {
  const late = define(`transaction: false, async handler({ api, log }) {
    await new Promise((go) => setTimeout(go, 1100));
    await api.create("notes", {}).catch(() => log.info("refused"));
  }`);
  const { send, logged } = await serve(
    { "late.command.ts": late },
    { limits: { bulk_seconds: 1 } },
  );
  expect((await send("POST", "/late"))[0]).toBe(503);
  await vi.waitFor(() => expect(logged.at(-1).message).toBe("refused"), 10_000);
  expect((await send("GET", "/data/notes"))[1].items).toEqual([]);
});

test("trusted code stays within its caller's project, and naming none gives no more", async () => {
  const peek = `export default { public: true, handler: async ({ api }) => ({ projects: await api.system.count("projects"), tenants: await api.system.count("users", { filters: { role: "end_user" } }) }) };`;
  const { send, customer, foreigner } = await openDesk({ files: { "peek.query.ts": peek } });
  const seen = await Promise.all(
    [customer, foreigner, {}].map(
      async (headers) => (await send("GET", "/api/peek", undefined, headers)).body,
    ),
  );
  expect(seen).toEqual([
    { projects: 1, tenants: 3 },
    { projects: 1, tenants: 1 },
    { projects: 0, tenants: 0 },
  ]);
});

test("the client passes a handler's correlation id on", async () => {
  const { send } = await serve({
    "relay.command.ts": define(
      `handler: () => createClient({ url: "http://other", fetch: async (_, { headers }) => Response.json(Object.fromEntries(headers)) }).call("next")`,
    ),
  });
  const [, headers] = await send(
    "POST",
    "/relay",
    {},
    { "x-operator-key": OPERATOR_KEY, "x-correlation-id": "trail-1" },
  );
  expect(headers["x-correlation-id"]).toBe("trail-1");
});

test.each([
  [
    "a.command.ts",
    "export default {\n  handler( };",
    /^a.command.ts:2 error the file cannot be loaded/,
  ],
  [
    "a.command.ts",
    '\nimport x from "./gone.js";\nexport default x;',
    /^a.command.ts:2 error .*gone/,
  ],
  [
    "a.command.ts",
    "export default {\n  permisions: [], handler() {} };",
    /^a.command.ts:2 error unknown key.*`permissions`/,
  ],
  [
    "a.command.ts",
    'export default { input: { typ: "object" }, handler() {} };',
    /error `input` is not a usable JSON Schema/,
  ],
  ["batch.command.ts", "export default { handler() {} };", /error \/api\/batch collides/],
  [
    "a.command.ts",
    'export default { permissions: ["notes:create"], policy() {}, handler() {} };',
    /warning `notes:create` also opens/,
  ],
  [
    "a.subscription.ts",
    'export default { on: ["notes.creatd"], handler() {} };',
    /warning .*`notes.created`/,
  ],
  [
    "a.subscription.ts",
    'export default { on: ["auth.signed_up", "auth.signedup"], handler() {} };',
    /warning .*did you mean `auth.signed_up`/,
  ],
  [
    "a.subscription.ts",
    'export default { on: ["auth.register"], handler() {} };',
    /warning there is no event `auth.register`; use one of auth.signed_up,/,
  ],
  ["notes.hook.ts", "export default { beforeSave() {} };", /error unknown key `beforeSave`/],
  [
    "notes.hook.ts",
    Buffer.from("export default {}; // Café", "latin1"),
    /error .*save it as UTF-8/,
  ],
  [
    "notes.hook.ts",
    Buffer.from("\uFEFFexport default { café() {} };", "utf16le"),
    /error unknown key `café`/,
  ],
  ["notes.hooks.ts", "export default {};", /warning .*`notes.hook.ts`/],
  [
    "a.query.ts",
    'export default { input: { sensitive: "yes" }, handler() {} };',
    /error .*sensitive/,
  ],
  ["note.hook.ts", "export default {};", /error there is no object `note`/],
])("a fault in %s is located: %s", async (file, code, expected) => {
  const { diagnostics } = await checkApp(
    folder({ "notes.object.yml": "fields: {}", [file]: code }),
  );
  expect(
    diagnostics.map((each) => `${each.file}:${each.line} ${each.severity} ${each.message}`),
  ).toEqual([expect.stringMatching(expected)]);
});
