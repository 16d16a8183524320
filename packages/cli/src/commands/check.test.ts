import { existsSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";

const NOTES = { "notes.object.yml": "fields: { title: { type: text, max_length: 3 } }" };

test("check tries the seeds without a database, and --strict fails on warnings", async () => {
  const dir = folder({ ...NOTES, "notes.data.yml": "- id: a\n  title: long" });
  const plain = await runCommand(["check", dir]);
  expect(plain).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /^notes.data.yml:2:3: warning: the seed `a` is skipped: Title must/,
    ),
  });
  const strict = await runCommand(["check", "--strict", "--json"], { cwd: dir });
  expect([strict.code, JSON.parse(strict.stdout)]).toMatchObject([
    1,
    { ok: false, diagnostics: [{ file: "notes.data.yml", line: 2 }] },
  ]);
  expect(existsSync(join(dir, ".plinth"))).toBe(false);
});
