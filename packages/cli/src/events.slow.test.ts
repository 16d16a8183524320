import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { compile } from "../../codegen/test/compile.ts";
import { APP, SOON, seenBy } from "../../core/test/sender.ts";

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
