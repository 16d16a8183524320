import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, runCli, STORES, serveCli } from "@plinth/test-support";
import { expect, test } from "vitest";

const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "notes.object.yml": `
enable_audit: true
enable_trash: true
fields:
  title: { type: text, searchable: true }
  number: { type: autonumber }
  due: { type: date }
  price: { type: currency }
  data: { type: json }
permission_set: { allowRead: true }`,
  "notes.data.yml": "- { title: seeded, price: 0.1, data: { b: 1.5, a: [] } }",
};

test("import and export read and write files and pipes, and say what is wrong", async () => {
  const cwd = folder({
    ...APP,
    "good.csv": "Title;Due\nÄpfel;03/04/2026\n",
    "bad.csv": "title,price\na,x\nb,y\n",
  });
  const plinth = (...args) => runCli(args, { cwd }).ended;
  expect(await plinth("import", "notes", "bad.csv")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Row 2, column `price`: .*\nRow 3.*\nNothing was imported/),
  });
  expect(await plinth("import", "notes", "good.csv", "--date-order", "dmy")).toMatchObject({
    code: 0,
    stdout: "Created 1 record in notes.\n",
  });
  const piped = runCli(["import", "notes", "-", "--dry-run"], { cwd });
  piped.child.stdin.end('{"title": "piped"}');
  expect((await piped.ended).stdout).toMatch(/would create 1 record/);

  expect((await plinth("export", "notes", "--fields", "title,due")).stdout).toBe(
    "\ufefftitle,due\r\nseeded,\r\nÄpfel,2026-04-03\r\n",
  );
  await plinth("export", "notes", "-o", "out.json", "--filter", '{"due": null}');
  expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"))).toMatchObject([
    { title: "seeded" },
  ]);
});

test("an app moves from JSON files to SQLite to PostgreSQL, and its users still sign in", async () => {
  const dir = folder(APP);
  const [files, sqlite, postgres] = [
    await STORES.fs(),
    await STORES["better-sqlite3"](),
    await STORES.postgres(),
  ];
  const account = { email: "user@example.test", password: "Password-1" };
  const visitor = { "x-operator-key": undefined };
  const copy = (from, to) => runCli(["copy", "--from", from, "--to", to]).ended;

  const first = await serveCli(["start", dir, "--db", files]);
  await first.call("POST", "/api/v1/auth/register", account, visitor);
  await first.call("POST", "/api/data/notes", { id: "binned", title: "old" });
  await first.call("DELETE", "/api/data/notes/binned");
  const { items } = (await first.call("GET", "/api/data/notes")).body;
  first.child.kill();
  await first.ended;
  expect(await copy(files, sqlite)).toMatchObject({ code: 0, stderr: "" });

  // As a backup, while the app is running.
  await serveCli(["start", dir, "--db", sqlite]);
  expect(await copy(sqlite, postgres)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/system_users +1/),
  });
  expect((await copy(sqlite, postgres)).stderr).toMatch(/Give a store that is empty/);
  expect([
    (await copy(`sqlite:${dir}/typo.db`, postgres)).code,
    existsSync(`${dir}/typo.db`),
  ]).toEqual([1, false]);

  const { call } = await serveCli(["start", dir, "--db", postgres]);
  const { access_token } = (await call("POST", "/api/v1/auth/login", account, visitor)).body;
  expect(
    (
      await call("GET", "/api/data/notes?search=seed", undefined, {
        ...visitor,
        authorization: `Bearer ${access_token}`,
      })
    ).body.items,
  ).toEqual(items);
  expect((await call("POST", "/api/data/notes/binned/restore")).status).toBe(200);
  expect((await call("POST", "/api/data/notes", {})).body.number).toBe("3");
  expect(await copy(postgres, await STORES.fs())).toMatchObject({ code: 0 });
});
