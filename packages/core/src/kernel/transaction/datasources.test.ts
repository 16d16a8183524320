import { existsSync } from "node:fs";
import { join } from "node:path";
import { folder, startApp, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";

const NOTES = { "notes.object.yml": "fields: { title: { type: text } }" };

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
