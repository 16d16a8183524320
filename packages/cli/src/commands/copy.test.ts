import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";

test("copy takes what import has stored into an empty store, where export finds it", async () => {
  const cwd = folder({
    "notes.object.yml": "fields: { title: { type: text } }",
    "in.csv": "title\nÄpfel\n",
  });
  const plinth = (...args) => runCommand(args, { cwd });
  const to = await STORES["better-sqlite3"]();
  expect((await plinth("import", "notes", "in.csv")).stdout).toBe("Created 1 record in notes.\n");
  expect(await plinth("copy", "--to", to)).toMatchObject({ code: 0, stderr: "" });
  expect((await plinth("copy", "--to", to)).stderr).toContain("Give a store that is empty");

  await plinth("export", "notes", "--db", to, "-o", "out.json");
  expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"))).toMatchObject([
    { title: "Äpfel" },
  ]);
});
