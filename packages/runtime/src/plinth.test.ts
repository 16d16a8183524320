import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, startApp, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";
import {
  ConflictError,
  createServer,
  LoadError,
  MemoryDriver,
  Plinth,
  PlinthError,
} from "./index.ts";

const NOTES = { "notes.object.yml": "fields: { title: { type: text } }" };

test("a folder runs on SQLite in .plinth, which git ignores and where the key is kept", async () => {
  const dir = folder(NOTES);
  const app = await startApp({ dir, datasources: {} });
  const server = createServer(app);
  const state = (file) => join(dir, ".plinth", file);
  expect([existsSync(state("data.db")), readFileSync(state(".gitignore"), "utf8")]).toEqual([
    true,
    "*\n",
  ]);
  expect(statSync(state("operator.key")).mode & 0o777).toBe(0o600);

  const headers = { "x-operator-key": readFileSync(state("operator.key"), "utf8").trim() };
  for (const each of [server, createServer(app)])
    expect((await each.request("/api/data/notes", { headers })).status).toBe(200);
  expect(() => createServer(app, { operatorKey: "short" })).toThrow("at least 32");
});

test("misuse is named", async () => {
  expect(() => new Plinth({ datasource: {} })).toThrow("Did you mean `datasources`");
  const app = new Plinth({ datasources: { default: new MemoryDriver() } });
  expect(() => app.createContext({ isSystem: true })).toThrow("app.init()");
  app.registerObject({ name: "notes", fields: { title: { type: "txet" } } });
  const error = await app.init().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(LoadError);
  expect(error.message).toContain(
    "registerObject(notes).fields.title.type: error: unknown type `txet`",
  );

  const running = await startApp({ dir: folder(NOTES) });
  expect(() => running.registerObject({ name: "late" })).toThrow("before `init`");
  expect(() => running.createContext({ isSystem: true }).object("note")).toThrow(
    "Did you mean `notes`",
  );
  await expect(startApp({ dir: folder(NOTES), store: "mongodb://localhost/x" })).rejects.toThrow(
    "no driver for `mongodb`",
  );
});

test("an error takes a message, or a code and details", () => {
  expect(new ConflictError("Taken")).toMatchObject({
    status: 409,
    code: "CONFLICT",
    message: "Taken",
  });
  const error = new ConflictError({ code: "SOLD_OUT", message: "Gone", details: { sku: "a" } });
  expect(error).toBeInstanceOf(PlinthError);
  expect(error.toBody()).toEqual({
    code: "CONFLICT",
    message: "Gone",
    details: { sku: "a", error_code: "SOLD_OUT" },
  });
});

test("a lookup across datasources is checked and expanded, and what cannot cross is refused by name", async () => {
  const files = {
    ...NOTES,
    "plinth.config.yml": "datasources: { archive: 'fs:old' }",
    "logs.object.yml": "datasource: archive\nfields: { note: { reference_to: notes } }",
    "logs.data.yml": "- { id: l, note: n }",
    "notes.data.yml": "- { id: n, title: Hello }",
  };
  const dir = folder(files);
  const context = (await startApp({ dir })).createContext({ isSystem: true });
  const [notes, logs] = [context.object("notes"), context.object("logs")];
  expect(existsSync(join(dir, "old/logs.json"))).toBe(true);
  expect(await logs.findOne("l", { expand: ["note.logs"] })).toMatchObject({
    note: { title: "Hello", logs: [{ id: "l" }] },
  });
  await context.transaction(() => logs.createMany([{ note: "n" }]));

  await expect(logs.create({ note: "x" })).rejects.toThrow("no such record");
  await expect(notes.delete("n")).rejects.toMatchObject({ status: 409 });
  await expect(logs.find({ sort: "note.title" })).rejects.toThrow(
    "from the datasource `archive` to `default`",
  );
  await expect(notes.create({ logs: [{}] })).rejects.toThrow("datasources `default` and `archive`");
  expect([await notes.count(), await logs.count()]).toEqual([1, 2]);

  const cascading = {
    ...files,
    "logs.object.yml":
      "datasource: archive\nfields: { note: { type: master_detail, reference_to: notes } }",
  };
  await expect(startApp({ dir: folder(cascading) })).rejects.toThrow("a delete cannot reach");
});

test("an object that moves to another datasource is named in the one that it leaves", async () => {
  const dir = folder({ ...NOTES, "plinth.config.yml": "datasources: { archive: 'memory:' }" });
  await (await startApp({ dir, datasources: {} })).close();
  writeFiles(dir, { "notes.object.yml": "datasource: archive" });
  expect((await startApp({ dir, datasources: {} })).diagnostics).toMatchObject([
    { file: "datasource default", message: expect.stringContaining("`notes`") },
  ]);
});

test("an ordinary strict program compiles against the built types", () => {
  const dir = folder({
    "main.mts": `import { Plinth, SqlDriver } from "plinth-runtime";
      import type { Knex } from "knex";
      interface Note { id: string; stars: number }
      declare const config: Knex.Config;
      const notes = new Plinth({ datasources: { default: new SqlDriver(config) } }).createContext().object<Note>("notes");
      const note: Note = await notes.create({ stars: 1 });
      await notes.update(note.id, note);
      const { items, meta } = await notes.page();
      await notes.page({ cursor: meta.next_cursor, limit: items[0].stars });
      // @ts-expect-error: a misspelt key
      await notes.find({ limt: 1 });`,
  });
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(ROOT, join(dir, "node_modules/plinth-runtime"));
  symlinkSync(join(ROOT, "node_modules/knex"), join(dir, "node_modules/knex"));
  const flags = "--strict --noEmit --skipLibCheck --module nodenext main.mts".split(" ");
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags],
    { cwd: dir, encoding: "utf8" },
  );
  expect([status, stdout]).toEqual([0, ""]);
});

test("the embedded example runs on the built package", async () => {
  const { code, stdout } = await runCli([], { script: join(ROOT, "examples/embedded/main.js") })
    .ended;
  expect([code, ...stdout.trim().split("\n")]).toEqual([
    0,
    "Pinned in Kitchen: Buy flour",
    "Refused: Title is required. Notebook is required.",
    "Over HTTP: 2 notes",
    "In notes.json: Buy flour, Descale the kettle",
  ]);
});
