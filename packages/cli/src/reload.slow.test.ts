import { once } from "node:events";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { folder, OPERATOR_KEY, STORES, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test, vi } from "vitest";

const notes = (fields, more = "permission_set: { allowRead: public }") => ({
  "notes.object.yml": `fields: { code: { type: text }, ${fields} }\n${more}`,
});

async function develop(dir, ...args) {
  const server = await serveCli(["dev", dir, ...args]);
  const outcomes = () =>
    (server.output.stdout + server.output.stderr).match(/eloaded/g)?.length ?? 0;
  /** Makes a change, and waits until `dev` has said what came of it. */
  async function after(change) {
    const before = outcomes();
    typeof change === "function" ? change() : writeFiles(dir, change);
    await vi.waitUntil(() => outcomes() > before, { timeout: 20_000, interval: 10 });
  }
  return { ...server, after };
}

test.each(["fs", "better-sqlite3", "postgres"])(
  "edits take effect under load, and no request fails, on %s",
  async (store) => {
    const dir = folder(notes("title: { type: integer }"));
    const { call, after, output } = await develop(dir, "--db", await STORES[store]());
    await call("POST", "/api/data/notes", { id: "a", title: 7 });
    const first = async () => (await call("GET", "/api/data/notes/a")).body;
    const statuses = [];
    let isDone = false;
    const load = Promise.all(
      [
        ["GET", "/api/data/notes"],
        ["GET", "/api/data/notes/a"],
        ["POST", "/api/data/notes", { code: "c" }],
      ].map(async (each) => {
        while (!isDone) statuses.push((await call(...each)).status);
      }),
    );

    for (const half of ["s", "si", "size"])
      await after(notes(`title: { type: integer }, ${half}: { type: text }`));
    await after(notes("name: { type: text, renamed_from: title }"));
    expect([(await first()).name, output.stderr]).toEqual(["7", ""]);
    expect(readFileSync(join(dir, "src/generated/notes.ts"), "utf8")).toContain(
      "name: string | null;",
    );

    await after(notes("name: { type: txet }"));
    await after(notes("name: { type: text, required: true }"));
    expect(output.stderr).toMatch(
      /notes.object.yml:1:\d+: error: unknown type `txet`.*still serving.*is required.*still serving/s,
    );
    expect((await first()).name).toBe("7");

    await after({
      ...notes("name: { type: text }", ""),
      "deep/er/tags.object.yml": "fields: {}",
      "deep/tags.data.yml": "- id: t",
    });
    await vi.waitUntil(async () => (await call("GET", "/api/data/tags/t")).status === 200);
    expect(
      (await call("GET", "/api/data/notes", undefined, { "x-operator-key": undefined })).status,
    ).toBe(401);
    await after(() => {
      writeFiles(dir, {
        "notes.tmp": notes("name: { type: text, label: Saved }")["notes.object.yml"],
      });
      renameSync(join(dir, "notes.object.yml"), join(dir, "notes.object.yml~"));
      setTimeout(() => renameSync(join(dir, "notes.tmp"), join(dir, "notes.object.yml")), 20);
    });
    expect((await call("GET", "/api/metadata/notes")).body.fields.name.label).toBe("Saved");
    await after(() => rmSync(join(dir, "deep"), { recursive: true }));
    expect((await call("GET", "/api/data/tags")).status).toBe(404);

    isDone = true;
    await load;
    expect(new Set(statuses)).toEqual(new Set([200, 201]));
  },
);

test("translations, settings and all that a logic file imports are followed", async () => {
  const root = folder({
    "app/notes.object.yml":
      "fields: {}\nvalidation: [{ name: no, type: custom, validator: refuse }]",
    "app/notes.hook.ts":
      'import { a } from "./lib/a.ts";\nimport { b } from "../b.mjs";\nimport c from "./c.json";\nimport d from "./d.cjs";\nexport const refuse = () => a + b + c.c + d.d;',
    "app/lib/a.ts": 'export const a: string = "a";',
    "app/c.json": '{ "c": "c" }',
    "app/d.cjs": 'exports.d = "d";',
    "b.mjs": 'export const b = await Promise.resolve("b");',
  });
  const { call, after, output } = await develop(join(root, "app"), "--db", "memory:");
  const refusal = async () => (await call("POST", "/api/data/notes", {})).body.error.message;
  expect(await refusal()).toBe("abcd");
  const edits = {
    "lib/a.ts": 'export const a = "A";',
    "../b.mjs": 'export const b = "B";',
    "c.json": '{ "c": "C" }',
    "d.cjs": 'exports.d = "D";',
  };
  for (const edit of Object.entries(edits)) await after(Object.fromEntries([edit]));
  await after({ "lib/a.ts": "export const a = ;" });
  expect([await refusal(), output.stderr]).toEqual([
    "ABCD",
    expect.stringMatching(/lib\/a.ts:1:\d+: error/),
  ]);

  await after({ "lib/a.ts": 'export { a } from "./later";' });
  await after({ "lib/later.ts": 'export const a = "L";' });
  expect(await refusal()).toBe("LBCD");

  await after({
    "lib/a.ts": edits["lib/a.ts"],
    "i18n/de/notes.json": '{ "label": "Notiz" }',
    "plinth.config.yml": "locale: de",
  });
  await vi.waitUntil(async () => (await call("GET", "/api/metadata/notes")).body.label === "Notiz");
  await after({ "plinth.config.yml": "database: fs:elsewhere" });
  expect(output.stderr).toContain("restart to use it");
});

test("a request that is slow to arrive delays the reload, and neither fails nor holds up the others", async () => {
  const dir = folder(notes("title: { type: text }"));
  const { call, url, output } = await develop(dir, "--db", await STORES["better-sqlite3"]());
  const slow = request(`${url}/api/data/notes`, {
    method: "POST",
    headers: { "x-operator-key": OPERATOR_KEY },
  });
  await new Promise((resolve) => slow.write('{"id": "a", ', resolve));
  await call("GET", "/healthz");
  writeFiles(dir, notes("name: { type: text, renamed_from: title }"));
  await vi.waitUntil(() => output.stdout.includes("is waiting for a request"), { timeout: 10_000 });
  expect((await call("GET", "/api/data/notes")).status).toBe(200);

  const [reply] = await once(slow.end('"title": "late"}'), "response");
  expect(reply.resume().statusCode).toBe(201);
  await vi.waitUntil(async () => (await call("GET", "/api/data/notes/a")).body.name === "late", {
    timeout: 10_000,
  });
});
