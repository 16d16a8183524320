import { setTimeout as sleep } from "node:timers/promises";
import { stateOf } from "@plinth/runtime/internal";
import { folder, STORE_NAMES, startApp } from "@plinth/test-support";
import { describe, expect, test, vi } from "vitest";
import { OPERATOR, serveSite } from "../../../../auth/test/site.ts";
import { INVOICES, logging, operatorOf, SOON, startAutomated } from "../../../test/automated.ts";
import { readPayload, readQueue } from "../../kernel/queue/queue.ts";

const FILES = {
  "note.command.ts": `export default {
    internal: true,
    input: { type: "object", properties: { text: { type: "string" }, card: { type: "string", sensitive: true } }, required: ["text"] },
    async handler({ input: { text, card }, api, enqueue }) {
      await api.create("log", { text: card ?? text });
      if (text === "fail") throw new Error("the printer is off");
      if (text === "again") await enqueue("note", { text }, { after: "1d", key: "again" });
    } };`,
  "plan.command.ts": `export default { public: true, handler({ input: { name = "note", input, options, cancel, isUndone }, enqueue }) {
    if (cancel) return enqueue.cancel(cancel);
    enqueue(name, input, options);
    if (isUndone) throw new Error("undone");
  } };`,
};

describe.each(STORE_NAMES)("a job on %s", (store) => {
  async function start(options) {
    const started = await startAutomated(FILES, { store, ...options });
    const plan = (text, given, more) =>
      started.app.system.call("plan", { input: { text }, options: given, ...more });
    return { ...started, plan };
  }

  test("runs at its time if its transaction commits, and is replaced or cancelled by its key", async () => {
    const { app, plan, after } = await start();
    await plan("now");
    await expect(plan("undone", {}, { isUndone: true })).rejects.toThrow();
    await plan("old", { after: "1h", key: "k" });
    await plan("new", { after: "3h", key: "k" });
    await plan("dated", { at: new Date(Date.now() + 7_000_000).toISOString() });
    await plan("cancelled", { after: "1h", key: "c" });
    const cancel = () => app.system.call("plan", { cancel: "c" });
    expect([await cancel(), await cancel()]).toEqual([true, false]);
    expect([await after("1h"), await after("1h"), await after("1h")]).toEqual([
      ["now"],
      ["dated"],
      ["new"],
    ]);
    expect(await app.system.object("log").distinct("created_by")).toEqual(["job:note"]);
  });

  test("can queue itself again under its own key, and concurrent writes leave one job for a key", async () => {
    const { plan, after } = await start();
    await Promise.all([1, 2, 3, 4, 5, 6].map(() => plan("again", { after: "1d", key: "again" })));
    expect(await after("3d")).toEqual(["again", "again", "again"]);
  });

  test("that fails leaves nothing, and is a dead letter after its retries", async () => {
    const { plan, after, jobs } = await start();
    await plan("fail", { key: "k" });
    expect(await after("1h")).toEqual([]);
    expect(await jobs()).toMatchObject([
      {
        kind: "command",
        name: "note",
        key: "k",
        status: "failed",
        attempts: 10,
        last_result: { error: "the printer is off" },
      },
    ]);
  });

  test("runs in its own project, which has its own keys", async () => {
    const { app } = await start({ config: { tenancy: true } });
    const inProject = (project) => app.as(undefined, { isSystem: true, project });
    for (const text of ["p", "q"])
      await inProject(text).call("plan", { input: { text }, options: { key: "k", after: "1h" } });
    await app.advance("1h");
    for (const text of ["p", "q"])
      expect(await inProject(text).object("log").distinct("text")).toEqual([text]);
  });
});

test.each([
  [{ name: "nte" }, "Did you mean `note`"],
  [{ input: {} }, "`text` is required"],
  [{ options: { after: 5 } }, "such as 30s"],
  [{ options: { at: "tomorrow" } }, "is a Date"],
  [{ options: { at: "2030-01-01", after: "1d" } }, "not both"],
  [{ options: { key: "" } }, "not empty"],
  [{ options: { delay: "1d" } }, "`delay`"],
])("enqueue with %j fails its caller, who did not wait for it", async (given, message) => {
  const { app } = await startAutomated(FILES);
  await expect(app.system.call("plan", { input: { text: "a" }, ...given })).rejects.toThrow(
    message,
  );
});

test("a job's sensitive input is not in the queue in the clear", async () => {
  const { app, after } = await startAutomated(FILES, { store: "better-sqlite3" });
  await app.system.call("plan", {
    input: { text: "a", card: "4111-1111" },
    options: { after: "1h" },
  });
  const [entry] = await readQueue(operatorOf(app), {});
  expect(JSON.stringify([entry, await readPayload(operatorOf(app), entry)])).toMatch(
    /^(?!.*4111-1111).*encrypted/,
  );
  expect(await after("1h")).toEqual(["4111-1111"]);
});

test("a program's hook can mail in an app that has no logic files", async () => {
  const app = await startApp({ dir: folder(INVOICES) });
  const send = vi.fn(async () => {});
  stateOf(app).app.host.mailer = { send };
  app.on("after:create", "log", ({ mail }) =>
    mail({ to: "a@example.test", subject: "New", text: "" }),
  );
  await app.createContext({ isSystem: true }).object("log").create({});
  await vi.waitFor(() => expect(send).toHaveBeenCalledOnce(), SOON);
});

test("no protocol reaches or lists an internal command", async () => {
  const { call } = await serveSite({ files: { ...INVOICES, ...FILES } });
  const asOperator = (...request) =>
    call(...request, { ...OPERATOR, "content-type": "application/json" });
  const input = { text: "a" };
  for (const path of ["/api/note", "/api/operations/note"])
    expect((await asOperator("POST", path, input)).status).toBe(404);
  const rpc = await asOperator("POST", "/rpc", {
    jsonrpc: "2.0",
    id: 1,
    method: "note",
    params: input,
  });
  expect(rpc.body.error.code).toBe(-32601);
  const graphql = await asOperator("POST", "/graphql", {
    query: `{ __type(name: "Mutation") { fields { name } } }`,
  });
  const openApi = await asOperator("GET", "/api/openapi.json", undefined);
  for (const { body } of [graphql, openApi])
    expect(JSON.stringify(body)).toMatch(/^(?!.*"(\/api\/)?note").*plan"/);
});

test("the operator alone lists, runs, retries and cancels jobs", async () => {
  const files = {
    ...INVOICES,
    ...FILES,
    "nightly.automation.yml": `schedule: "0 3 * * *"\n${logging("night")}`,
  };
  const site = await serveSite({ files });
  const ask = (status, method, path = "") =>
    site.expecting(status, method, `admin/jobs${path}`, undefined, OPERATOR);
  const lines = () => site.app.createContext({ isSystem: true }).object("log").distinct("text");
  for (const text of ["run", "cancel"])
    await site.call("POST", "/api/plan", { input: { text }, options: { after: "1y" } });

  const [schedule, first, second] = (await ask(200, "GET")).items;
  expect([schedule, first]).toMatchObject([
    { status: "scheduled", name: "nightly", last_result: null },
    { status: "waiting" },
  ]);
  expect(await ask(200, "GET", "?status=waiting&limit=1&skip=1")).toMatchObject({
    items: [{ id: second.id }],
    meta: { has_next: false },
  });
  await ask(400, "GET", "?status=dead");
  await ask(409, "POST", `/${first.id}/retry`);
  await ask(404, "POST", "/nightyl/run");
  await ask(200, "DELETE", `/${second.id}`);
  for (const which of [first.id, "nightly"]) await ask(200, "POST", `/${which}/run`);
  await vi.waitFor(async () => expect(await lines()).toEqual(["night", "run"]), SOON);
  await ask(200, "DELETE", `/${schedule.id}`);
  const dayLater = new Date(Date.parse(schedule.due_at) + 86_400_000).toISOString();
  expect((await ask(200, "GET")).items).toMatchObject([
    { due_at: dayLater, last_result: { status: "ok" } },
  ]);

  const { headers } = await site.enrol("dev", { role: "developer" });
  for (const [method, path] of [
    ["GET", ""],
    ["POST", "/nightly/run"],
    ["POST", "/note/retry"],
    ["DELETE", "/note"],
  ]) {
    await site.expecting(403, method, `admin/jobs${path}`, undefined, headers);
    await site.expecting(401, method, `admin/jobs${path}`);
  }
});

const slowSubscription = (settings) => ({
  "slow.subscription.ts": `export default { on: ["invoices.created"], ${settings} async handler({ api }) {
    await api.create("log", { text: "began" });
    await globalThis.outsideCall();
  } };`,
});

test("a subscription with `transaction: false` holds up no write while it waits", async () => {
  let answer = null;
  vi.stubGlobal(
    "outsideCall",
    () =>
      new Promise((resolve) => {
        answer = resolve;
      }),
  );
  const { app, invoices, after } = await startAutomated(slowSubscription("transaction: false,"), {
    store: "better-sqlite3",
  });
  await invoices.create({});
  await vi.waitUntil(() => answer, SOON);
  await app.system.object("log").create({ text: "meanwhile" });
  answer();
  expect(await after("1h")).toEqual(["began", "meanwhile"]);
});

test("under dev, code that holds the writer for long gets a warning", {
  tags: ["slow"],
}, async () => {
  vi.stubGlobal("outsideCall", () => sleep(2_200));
  const { app, invoices, logs } = await startAutomated(slowSubscription(""), {
    store: "better-sqlite3",
  });
  stateOf(app).app.host.isDev = true;
  await invoices.create({});
  await app.settle();
  expect(logs).toMatchObject([
    { operation: "slow", message: expect.stringContaining("transaction: false") },
  ]);
});
