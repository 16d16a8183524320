import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli } from "@plinth/test-support";
import { expect, test } from "vitest";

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
