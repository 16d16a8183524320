import { existsSync } from "node:fs";
import { join } from "node:path";
import { folder, runCli } from "@plinth/test-support";
import { expect, test } from "vitest";

const NOTES = { "notes.object.yml": "fields: { title: { type: text, max_length: 3 } }" };

test("check tries the seeds without a database, and --strict fails on warnings", async () => {
  const dir = folder({ ...NOTES, "notes.data.yml": "- id: a\n  title: long" });
  const plain = await runCli(["check", dir]).ended;
  expect(plain).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /^notes.data.yml:2:3: warning: the seed `a` is skipped: Title must/,
    ),
  });
  const strict = await runCli(["check", "--strict", "--json"], { cwd: dir }).ended;
  expect([strict.code, JSON.parse(strict.stdout)]).toMatchObject([
    1,
    { ok: false, diagnostics: [{ file: "notes.data.yml", line: 2 }] },
  ]);
  expect(existsSync(join(dir, ".plinth"))).toBe(false);
});
