import { execSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { folder, OPERATOR_KEY, ROOT, runCli, serveCli } from "@plinth/test-support";
import { expect, test } from "vitest";

const NOTES = {
  "notes.object.yml": "fields: { title: { type: text, max_length: 3 }, pin: { type: password } }",
};

test("dev serves the example on SQLite, and prints a curl line that works as pasted", async () => {
  const dir = folder();
  cpSync(join(ROOT, "examples/crm"), dir, {
    recursive: true,
    filter: (path) => !path.endsWith(".plinth"),
  });
  const { output } = await serveCli(["dev", dir], { env: { OPERATOR_KEY: "" } });
  const reply = execSync(/curl .*/.exec(output.stdout)[0], { stdio: "pipe" });
  expect(JSON.parse(reply).items).toHaveLength(3);
  expect([output.stderr, existsSync(join(dir, ".plinth/data.db"))]).toEqual(["", true]);
});

test("start keeps the key out of its output, hashes in its bundled worker, and stops cleanly", async () => {
  const { call, child, ended } = await serveCli([
    "start",
    folder(NOTES),
    "--db",
    "memory:",
    "--log-requests",
  ]);
  expect((await call("POST", "/api/data/notes", { pin: "1234" })).status).toBe(201);
  child.kill("SIGINT");
  const { code, stdout, stderr } = await ended;
  expect([code, stdout.includes(OPERATOR_KEY)]).toEqual([0, false]);
  expect(JSON.parse(stderr)).toMatchObject({ level: "info", method: "POST", status: 201 });
});

test("--db beats DATABASE_URL, which beats the config, whose paths start at the app", async () => {
  const [dir, cwd] = [
    folder({ ...NOTES, "plinth.config.yml": "database: fs:configured" }),
    folder(),
  ];
  const env = { DATABASE_URL: "fs:environment" };
  const runs = [
    await serveCli(["start", dir], { cwd }),
    await serveCli(["start", dir], { cwd, env }),
    await serveCli(["start", dir, "--db", "fs:flag"], { cwd, env }),
  ];
  expect(
    runs.map(({ output }) => /JSON files in \S*?(plinth-test.*)/.exec(output.stdout)[1]),
  ).toEqual(
    [join(dir, "configured"), join(cwd, "environment"), join(cwd, "flag")].map((path) =>
      path.slice(path.indexOf("plinth-test")),
    ),
  );
});

test("a failure is a sentence and a non-zero exit, never a stack", async () => {
  const dir = folder(NOTES);
  const taken = new URL((await serveCli(["start", dir, "--db", "memory:"])).url).port;
  const failures = [
    [["check", folder({ "a.object.yml": "feilds: {}" })], "did you mean `fields`"],
    [
      ["check", folder({ ...NOTES, "plinth.config.yml": "database: mysql://u:hunter2@h/d" })],
      "plinth.config.yml:1:1: error: Plinth has no driver for `mysql`",
    ],
    [["start", folder({ "a.object.yml": "feilds: {}" })], "The app cannot be loaded: 1 error"],
    [["start", folder()], "no *.object.yml file"],
    [["start", join(dir, "missing")], "is not a folder"],
    [["start", dir, "--port", "http"], "The port must be a number"],
    [["start", dir, "--port", taken], `Port ${taken} is in use`],
    [["start", dir, "--db", "data.db"], "starts with the kind of store"],
    [["strat"], "Did you mean start"],
  ];
  for (const [args, message] of failures) {
    const { code, stdout, stderr } = await runCli(args).ended;
    expect([code, stdout + stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stdout + stderr).not.toMatch(/\n\s+at |hunter2/);
  }
});

test("a command whose reader has gone ends as it would have, with no stack", async () => {
  const { child, ended } = runCli([
    "check",
    folder({ "a.object.yml": "fields: { n: { type: integer } }" }),
  ]);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});
