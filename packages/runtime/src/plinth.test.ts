import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { folder, startApp } from "@plinth/test-support";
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

test("misuse of the Plinth class is named", async () => {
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
