import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, STORES, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { compile } from "../../codegen/test/compile.ts";

const SOON = { timeout: 30_000, interval: 20 };

/** The subscription writes, and then obeys files that the test puts beside it. */
const APP = {
  "seen.object.yml": "fields: { n: { type: integer } }",
  "send.command.ts": `export default { handler: ({ input, emit }) => emit("Sent", { n: input.n }, { stream: input.stream }) };`,
  "record.subscription.ts": `
    import { existsSync } from "node:fs";
    const has = (name) => existsSync(new URL(name, import.meta.url));
    export default { on: ["Sent"], attempts: 2, backoffMs: 1, async handler({ event: { payload }, api }) {
      if (has("hold")) await new Promise(() => {});
      await api.create("seen", payload);
      if (has("die-at-" + payload.n)) process.kill(process.pid, "SIGKILL");
      if (has("fail-at-" + payload.n)) throw new Error("the printer is off");
    } };`,
};

const seenBy = async ({ call }) =>
  (await call("GET", "/api/data/seen?sort=id")).body.items.map(({ n }) => n);

test.each(["fs", "better-sqlite3", "postgres"])(
  "after SIGKILL, before or during a delivery, each event takes effect once, on %s",
  async (store) => {
    const dir = folder({ ...APP, hold: "", "die-at-4": "" });
    const args = ["start", dir, "--db", await STORES[store]()];
    const numbers = [1, 2, 3, 4, 5, 6, 7, 8];
    const first = await serveCli(args);
    for (const n of numbers)
      expect((await first.call("POST", "/api/send", { n, stream: "s" })).status).toBe(200);
    expect(await seenBy(first)).toEqual([]);
    first.child.kill("SIGKILL");
    await first.ended;

    rmSync(join(dir, "hold"));
    const second = runCli([...args, "--port", "0"]);
    await second.ended;
    expect(second.child.signalCode).toBe("SIGKILL");

    rmSync(join(dir, "die-at-4"));
    const servers = await Promise.all(
      (store === "fs" ? [args] : [args, args]).map((each) => serveCli(each)),
    );
    await vi.waitUntil(async () => (await seenBy(servers[0])).includes(8), SOON);
    expect(await seenBy(servers[0])).toEqual(numbers);
  },
);

test("a dead letter holds up its own stream until it is retried or skipped, and a replay rebuilds the read model", async () => {
  const dir = folder({ ...APP, "fail-at-1": "", "fail-at-3": "" });
  const server = await serveCli(["start", dir]);
  const { call } = server;
  const events = async (...args) => (await runCli(["events", ...args, "--dir", dir]).ended).stdout;
  const dead = async () => (await call("GET", "/api/v1/admin/dead-letters")).body.items;
  expect(server.output.stdout).toContain("1 command, 1 subscription");
  for (const [n, stream] of [
    [1, "a"],
    [2, "a"],
    [3, "b"],
    [4, "b"],
    [5, "c"],
  ])
    await call("POST", "/api/send", { n, stream });
  await vi.waitUntil(
    async () => (await dead()).length === 2 && (await seenBy(server)).length > 0,
    SOON,
  );
  expect(await seenBy(server)).toEqual([5]);
  expect(await events("list", "--dead")).toMatch(/record +Sent +"the printer is off"/);

  await call("DELETE", `/api/v1/admin/dead-letters/${(await dead())[1].id}`);
  await vi.waitUntil(async () => (await seenBy(server)).length === 2, SOON);
  rmSync(join(dir, "fail-at-1"));
  expect(await events("retry", "record")).toContain("1 dead letter");
  await vi.waitFor(async () => expect(await seenBy(server)).toEqual([5, 4, 1, 2]), SOON);

  await call("POST", "/api/data/seen", { n: 0 });
  expect(await runCli(["events", "replay", "record", dir]).ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("the printer is off"),
  });
  expect(await seenBy(server)).toEqual([5, 4, 1, 2, 0]);
  rmSync(join(dir, "fail-at-3"));
  expect(await events("replay", "record")).toContain(
    "Removed 4 records that record had created, and replayed 5 events.",
  );
  expect(await seenBy(server)).toEqual([0, 1, 2, 3, 4, 5]);

  await call("POST", "/api/data/seen/bulk-update", { filters: { n: 5 }, data: { n: 6 } });
  expect((await runCli(["events", "replay", "record", dir]).ended).stderr).toContain(
    "in 1 of the records of `seen`",
  );
  await events("replay", "record", "--force");
  expect(await seenBy(server)).toEqual([0, 1, 2, 3, 4, 5]);
});

test("a record's change is stored only once a subscription listens, and a reload brings new logic", async () => {
  const dir = folder({
    "notes.object.yml": "fields: { n: { type: integer } }",
    "seen.object.yml": APP["seen.object.yml"],
  });
  const server = await serveCli(["dev", dir, "--db", "memory:"]);
  const { call, output } = server;
  await call("POST", "/api/data/notes", { n: 1 });
  writeFiles(dir, {
    "copy.subscription.ts": `export default { on: ["notes.created"], handler: ({ event, api }) => api.create("seen", { n: event.payload.n }) };`,
    "zadd.command.ts": `export default { handler({ api }) { Promise.reject(new Error("forgotten")); setImmediate(() => { throw new Error("stray"); }); return api.create("notes", { n: 2 }); } };`,
  });
  await vi.waitUntil(async () => (await call("POST", "/api/zadd")).status === 200, SOON);
  await vi.waitFor(async () => expect(await seenBy(server)).toEqual([2]), SOON);
  expect((await call("GET", "/api/v1/admin/events")).body.items).toMatchObject([
    { name: "notes.created" },
  ]);
  expect(output.stderr).toMatch(/forgotten.*stray/s);
});

test("of two commands that raise at one version, one gets 409", async () => {
  const dir = folder({
    "seen.object.yml": "fields: {}",
    "bump.command.ts": `
      const loaded = [];
      export default { async handler({ load }) {
        const counter = await load({ name: "Counter", initial: 0, apply: (count) => count + 1 }, "c");
        await new Promise((go) => loaded.push(go) >= 2 && loaded.map((each) => each()));
        await counter.raise("Bumped");
        return counter.state;
      } };`,
  });
  const { call } = await serveCli(["start", dir, "--db", await STORES.postgres()]);
  const replies = await Promise.all([1, 2].map(() => call("POST", "/api/bump")));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await call("POST", "/api/bump")).body).toBe(2);
});

test("the shop's logic and a client of it compile against its generated types, and misuse does not", async () => {
  const dir = folder({
    "usage.ts": `
      import { defineCommand, type Hooks } from "plinth-runtime";
      import { createClient } from "plinth-runtime/client";
      import type { Schema } from "./src/generated/index.js";
      const client = createClient<Schema>({ url: "" });
      export const total: number = (await client.call("placeOrder", { product: "tea" })).total;
      await client.object("orders").execute("cancel", "1", { reason: "r" });
      ${[
        'await client.call("placeOrder", { quantity: 1 });',
        'await client.call("placeOrdr");',
        'await client.object("orders").execute("cancel", "1", {});',
        'defineCommand({ handler: ({ emit }) => emit("OrderPlaced", { order: 1, total: 1 }) });',
        'defineCommand({ handler: ({ api }) => api.find("order") });',
        'defineCommand({ input: { type: "object", properties: { n: { type: "integer" } } }, handler: ({ input }) => input.n + 1 });',
        'const hooks: Hooks<"orders"> = { beforeUpdate: ({ isModified }) => isModified("totl") };',
      ]
        .map((line) => `// @ts-expect-error\n${line}`)
        .join("\n")}`,
  });
  cpSync(join(ROOT, "examples/shop"), dir, {
    recursive: true,
    filter: (path) => !/test\.ts$|\.plinth/.test(path),
  });
  expect(await runCli(["types", dir]).ended).toMatchObject({ code: 0, stderr: "" });
  expect(existsSync(join(dir, "src/generated/orders.ts"))).toBe(true);
  expect(compile(dir, ROOT)).toEqual([]);
});
