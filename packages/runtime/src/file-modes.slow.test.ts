import { execFileSync } from "node:child_process";
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, OPERATOR_KEY, runCli, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";

const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4, verify_email: true }\nfiles: out/uploads",
  "notes.object.yml": "fields: { title: { type: text }, scan: { type: file } }",
  "notes.data.yml": "- { title: secret }",
};
const launcher = ["sh", "-c", 'umask 022 && exec "$@"', "sh"];

async function run(cwd, ...args) {
  expect(await runCli(args, { cwd, launcher }).ended).toMatchObject({ code: 0 });
}

/** What other users have any right on. A lock holds nothing, and other containers must see it. */
function exposedIn(dir) {
  return [".", ...readdirSync(dir, { recursive: true })].filter(
    (path) => statSync(join(dir, path)).mode & 0o077 && !path.includes("_plinth_lock."),
  );
}

test.each(["sqlite:out/db/data.db", "sqlite:out/db/data.db?client=sqlite3", "fs:out/db"])(
  "the store %s, uploads and mail are private to their owner",
  async (db) => {
    const dir = folder(APP);
    const { url, call } = await serveCli(["start", "--db", db], { cwd: dir, launcher });
    const body = new FormData();
    for (const part of Object.entries({ object: "notes", field: "scan", file: new Blob(["a"]) }))
      body.set(...part);
    const headers = { "x-operator-key": OPERATOR_KEY };
    await fetch(`${url}/api/files/upload`, { method: "POST", body, headers });
    const account = { email: "a@example.test", password: "Password-1" };
    await call("POST", "/api/v1/auth/register", account, { "x-operator-key": undefined });

    expect(readdirSync(join(dir, "out/uploads"))).toHaveLength(1);
    expect(exposedIn(join(dir, "out"))).toEqual([]);
    expect(exposedIn(join(dir, ".plinth/mail"))).toEqual([]);
  },
);

test("copies and exports are private to their owner", async () => {
  const [dir, out] = [folder(APP), folder({ "touched.db": "" })];
  await run(dir, "export", "notes", "-o", `${out}/notes.csv`);
  for (const to of [`sqlite:${out}/new/backup.db`, `sqlite:${out}/touched.db`, `fs:${out}/json`])
    await run(dir, "copy", "--to", to);
  expect(exposedIn(out)).toEqual([]);
});

test("a restored .plinth is closed at the next start, and what it links to is left alone", async () => {
  const [dir, outside] = [folder(APP), folder({ shared: "" })];
  await run(dir, "migrate");
  writeFiles(dir, { ".plinth/secret.key": "k".repeat(40), ".plinth/files/ab/abc": "bytes" });
  execFileSync("chmod", ["-R", "go+rX", join(dir, ".plinth"), outside]);
  symlinkSync(join(outside, "shared"), join(dir, ".plinth/link"));

  await serveCli(["start"], { cwd: dir, launcher });
  expect(exposedIn(join(dir, ".plinth"))).toEqual(["link"]);
});
