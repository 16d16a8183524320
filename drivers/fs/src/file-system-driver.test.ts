import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, startApp, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";
import { FileSystemDriver } from "./index.ts";

const objects = {
  notes: {
    fields: {
      title: { type: "text", unique: true },
      at: { type: "datetime" },
      cost: { type: "currency" },
      to: { type: "email" },
    },
  },
  tags: { fields: { name: { type: "text" } } },
};

async function open(dataDir, options = {}) {
  const driver = new FileSystemDriver({ dataDir, ...options });
  const app = await startApp({ objects, store: driver });
  const context = app.createContext({ isSystem: true });
  const text = (file) => readFileSync(join(dataDir, file), "utf8");
  const titles = (file = "notes.json") => JSON.parse(text(file)).map(({ title }) => title);
  return { app, driver, context, notes: context.object("notes"), text, titles };
}

test("records are a readable array, with the version before as a backup", async () => {
  const { notes, text, titles } = await open(folder());
  await notes.create({ title: "a" });
  await notes.create({ title: "b" });
  expect([titles(), titles("notes.json.bak")]).toEqual([["a", "b"], ["a"]]);
  expect(text("notes.json")).toMatch(/^\[\n {2}\{\n {4}"id"/);
});

test("indenting and backups can be turned off", async () => {
  const dir = folder();
  const { notes, text } = await open(dir, { prettyPrint: false, enableBackup: false });
  await notes.create({ title: "a" });
  expect(text("notes.json")).toMatch(/^\[\{"id":.*\]\n$/);
  expect(existsSync(join(dir, "notes.json.bak"))).toBe(false);
});

test("rows typed by hand get their system fields for good, and keep undeclared keys", async () => {
  const typed =
    '[{"title":"a","mine":[1],"at":"2026-03-01 10:00+02:00"},\r\n{"_id":7,"title":"b","to":" A@Example.com"}]';
  const dir = folder({ "notes.json": Buffer.from(`\ufeff${typed}`, "utf16le") });
  const first = await open(dir);
  const rows = await first.notes.find({ sort: "title" });
  expect(rows).toMatchObject([
    { at: "2026-03-01T08:00:00.000Z", _version: 1 },
    { id: "7", at: null, to: "a@example.com" },
  ]);
  expect(rows[0]).not.toHaveProperty("mine");
  await first.app.close();

  const second = await open(dir);
  expect(await second.notes.find({ sort: "title" })).toEqual(rows);
  await second.notes.update(rows[0].id, { title: "c" });
  expect(JSON.parse(second.text("notes.json"))[0]).toMatchObject({ title: "c", mine: [1] });
});

test("computed values catch up with rows typed by hand at the next start", async () => {
  const dir = folder({ "lists.json": '[{"id":"l"}]', "items.json": '[{"list":"l"}]' });
  const shop = {
    lists: { fields: { size: { summary_object: "items", summary_type: "count" } } },
    items: { fields: { list: { reference_to: "lists" } } },
  };
  for (const size of [1, 2]) {
    const app = await startApp({ objects: shop, store: `fs:${dir}` });
    expect(await app.createContext({ isSystem: true }).object("lists").distinct("size")).toEqual([
      size,
    ]);
    await app.close();
    writeFiles(dir, { "items.json": '[{"list":"l"},{"list":"l"}]' });
  }
});

test("an edit while the app runs is seen, and never written over", async () => {
  const dir = folder();
  const { notes, context, titles } = await open(dir);
  writeFiles(dir, { "notes.json": '[{"title":"by hand"}]' });
  expect(await notes.distinct("title")).toEqual(["by hand"]);
  await notes.create({ title: "a" });
  expect(titles()).toEqual(["by hand", "a"]);

  const racing = context.transaction(async () => {
    await notes.create({ title: "b" });
    writeFiles(dir, { "notes.json": '[{"id":"x","title":"meanwhile"}]' });
  });
  await expect(racing).rejects.toThrow("was edited during this write");
  expect(await notes.distinct("title")).toEqual(["meanwhile"]);
});

test.each([
  ['[{"title": "private"},\n{"title" 1}]', "not valid JSON near line 2"],
  [
    '[{"title": "private"},\n\n{"title": "a", "at": NaN, "more": "text"}]',
    "not valid JSON near line 3",
  ],
  ['[{"title": "a\\u0000"}]', "no NUL character"],
  ["", "not valid JSON"],
  ['[{"mine": 12345678901234567890}]', "line 1 has too many digits"],
  ['[{"cost": 1.005}]', "no more decimal places"],
  ['{"title": "private"}', "must hold an array"],
  ["[1]", "record 1 is not an object"],
  ['[{"at": "private"}]', "`at` of record 1 must be a datetime"],
  ['[{"id": "a"}, {"id": "a"}]', "the same id"],
  ['[{"title": "private"}, {"title": "private"}]', "the same title"],
])("the damaged file %j is named with its backup, and left alone", async (content, reason) => {
  const dir = folder();
  const { app, notes, context, text } = await open(dir);
  await notes.create({ title: "a" });
  writeFiles(dir, { "notes.json": content });

  const error = await notes.create({ title: "b" }).catch((thrown) => thrown);
  expect(error.status).toBe(503);
  expect(error.message).toContain(reason);
  expect(error.message).toMatch(/notes\.json is damaged.*notes\.json\.bak/);
  expect(error.message).not.toContain("private");
  await context.object("tags").create({});
  await app.close();
  await expect(open(dir)).rejects.toThrow(reason);
  expect(text("notes.json")).toBe(content);

  writeFiles(dir, { "notes.json": text("notes.json.bak") });
  expect(await (await open(dir)).notes.count()).toBe(0);
});

test.each([
  ["after its marker is finished", { "_plinth_commit.0123456789abcdef": "" }, 1],
  ["before its marker is discarded", {}, 0],
])("a commit that was cut short %s", async (_, marker, count) => {
  const dir = folder();
  await (await open(dir)).app.close();
  writeFiles(dir, {
    "notes.json.0123456789abcdef.tmp": "[{}]",
    "tags.json.0123456789abcdef.tmp": "[{}]",
    ...marker,
  });
  const { notes, context } = await open(dir);
  expect([await notes.count(), await context.object("tags").count()]).toEqual([count, count]);
  expect(readdirSync(dir).filter((name) => name.includes("0123456789abcdef"))).toEqual([]);
});

test("a write that cannot be stored is refused and unseen, and later ones work", async () => {
  const dir = folder();
  const { notes, titles } = await open(dir);
  mkdirSync(join(dir, "notes.json.bak"));
  await expect(notes.create({ title: "a" })).rejects.toMatchObject({ status: 503 });
  expect(await notes.count()).toBe(0);
  rmSync(join(dir, "notes.json.bak"), { recursive: true });
  await notes.create({ title: "b" });
  expect(titles()).toEqual(["b"]);
});

test("a lock whose process id now belongs to another process is not in the way", async () => {
  const dir = folder({
    [`_plinth_lock.${process.platform === "linux" ? process.pid : 2 ** 22}.1.abcd`]: "",
  });
  await open(dir);
  await expect(open(dir)).rejects.toThrow(`in use by process ${process.pid}`);
});

test("initial data applies only where the file is absent", async () => {
  const initialData = { notes: [{ title: "initial" }], tags: [{ name: "initial" }] };
  const { context, titles } = await open(folder({ "tags.json": "[]" }), { initialData });
  expect([titles(), await context.object("tags").count()]).toEqual([["initial"], 0]);
});

test("strict mode throws for a missing id", async () => {
  const { notes } = await open(folder(), { strictMode: true });
  await expect(notes.update("x", {})).rejects.toMatchObject({ code: "NOT_FOUND" });
  await expect(notes.delete("x")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("objects can be cleared, and dropped from the cache", async () => {
  const { driver, notes, context, titles } = await open(folder(), {
    initialData: { notes: [{ title: "a" }], tags: [{}] },
  });
  expect(driver.getCacheSize()).toBe(2);
  driver.invalidateCache("notes");
  expect(driver.getCacheSize()).toBe(1);
  expect(await notes.count()).toBe(1);
  await driver.clear("notes");
  expect([titles(), await context.object("tags").count()]).toEqual([[], 1]);
  await driver.clearAll();
  expect(await context.object("tags").count()).toBe(0);
  await expect(driver.clear("nothing")).rejects.toThrow("no object");
});

test("an unknown option, and a newer format, are refused", async () => {
  expect(() => new FileSystemDriver({ dataDir: "x", pretty: true })).toThrow("no option `pretty`");
  await expect(open(folder({ "_plinth_schema.json": '{"format":2,"tables":[]}' }))).rejects.toThrow(
    "storage format 2",
  );
});

test("the backup of a file that was removed outlasts the next writes", async () => {
  const dir = folder({ "notes.json.bak": '[{ "id": "a", "title": "last copy" }]' });
  const { notes, titles } = await open(dir);
  await notes.create({ title: "b" });
  await notes.create({ title: "c" });
  const kept = readdirSync(dir).filter((name) => /^notes\.json\.\d+\.bak$/.test(name));
  expect(kept.map((name) => titles(name))).toEqual([["last copy"]]);
});
