import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";

const plinth = (cwd, ...args) => runCommand(args, { cwd });

test("migrate plans, applies, lists and rolls back", async () => {
  const before = {
    "people.object.yml": "fields: { user: { type: text }, legacy: { type: text } }",
    "people.data.yml": "- { id: a, user: u, legacy: l }\n- { id: b }",
  };
  const cwd = folder(before);
  const migrate = async (...flags) => (await plinth(cwd, "migrate", ...flags)).stdout;
  expect(await migrate()).toBe(
    "  Add the object people\n  Add the new seeds (2 records)\nThe database is now up to date.\n",
  );

  const after = (more) => ({
    "people.object.yml": `fields: { login: { type: text, ${more} }, rank: { type: integer, default: 1 } }`,
    "tidy.migration.yml": `name: Tidy up
steps:
  - instruction: { type: field_update, object_name: people, field_name: user, new_field_name: login, data_migration_strategy: auto }
  - instruction: { type: field_delete, object_name: people, field_name: legacy, deletion_strategy: archive, archive_location: backup/legacy }`,
  });
  writeFiles(cwd, after("required: true"));
  for (const flags of [["--plan"], []])
    expect(await plinth(cwd, "migrate", ...flags)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("1 stored record (such as b)"),
    });
  writeFiles(cwd, after(""));
  const plan = await migrate("--plan");
  expect(plan).toMatch(
    /Rename people.user to login \(1 record\)\n +Archive people.legacy \(1 record\)\n.*Add people.rank, and fill in its default \(2 records\)/s,
  );
  expect([await migrate("--status"), readdirSync(join(cwd, "backup"))]).toEqual([
    expect.stringMatching(/tidy +pending +Tidy up/),
    [],
  ]);

  expect((await migrate()).split("\n").slice(0, -2)).toEqual(plan.split("\n").slice(0, -2));
  expect(readFileSync(join(cwd, "backup/legacy.jsonl"), "utf8")).toBe('{"id":"a","legacy":"l"}\n');
  expect([await migrate(), await migrate("--status")]).toEqual([
    "The database is up to date.\n",
    expect.stringMatching(/tidy +applied/),
  ]);

  rmSync(join(cwd, "tidy.migration.yml"));
  expect(await migrate("--rollback", "--plan")).toContain("Bring back people.legacy (1 record)");
  expect(await migrate("--rollback")).toContain("Rolled back tidy.");
  expect(await migrate("--status")).toContain("no migration files");
});
