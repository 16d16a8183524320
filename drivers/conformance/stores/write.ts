// Writes the stores of today's storage format, which every later version has to open:
//   node --import tsx drivers/conformance/stores/write.ts postgres://…/an_empty_database
// It needs a build, and a pg_dump that is as new as that server.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@plinth/client";
import { STORAGE_FORMAT } from "@plinth/types";
import { LOGIN, readAll } from "./read.ts";

const [postgres] = process.argv.slice(2);
const cli = join(import.meta.dirname, "../../../dist/cli.js");
const target = join(import.meta.dirname, `format-${STORAGE_FORMAT}`);
const dir = mkdtempSync(join(tmpdir(), "plinth-stores-"));
const operatorKey = "the operator key of the stores that are kept";
const db = `fs:${target}/fs`;

mkdirSync(target);
cpSync(join(import.meta.dirname, "app"), dir, { recursive: true });
const server = spawn(process.execPath, [cli, "start", dir, "--port", "0", "--db", db], {
  env: { OPERATOR_KEY: operatorKey },
});
process.on("exit", () => server.kill());
const [url] = /http:\S+/.exec(await once(server.stdout, "data"));

const operator = createClient({ url, operatorKey });
const { user, provisioning } = await operator.auth.register(LOGIN);
const { auth } = createClient({ url });
await auth.login(LOGIN);
const owner = createClient({ url, token: auth.tokens(), project: provisioning.project_id });
const member = await owner.admin.createUser({
  ...LOGIN,
  email: "member@example.test",
  roles: ["buyer"],
});
await owner.invitations.create({ roles: ["buyer"] });

const orders = owner.object("orders");
await orders.create({
  id: "first",
  title: "Grüße aus Köln 你好",
  tags: ["red", "green"],
  placed: "2026-03-01T08:30:00.125Z",
  due: "2026-03-25",
  at: "09:30:00",
  is_paid: true,
  extra: { z: [1, null], a: "text" },
  scan: await orders.upload("scan", new File(["The bytes of a scan."], "scan.txt")),
  buyers: [user.id, member.user.id],
  lines: [
    { count: 1, price: 0.1 },
    { count: 2, price: 0.1 },
  ],
});
await orders.update("first", { weight: 1 / 3 });
await orders.create({ id: "binned", title: "Unpaid", lines: [{ count: 3, price: 5 }] });
await orders.delete("binned");
await operator.object("plans").delete("gone");
// For the subscription to handle one event, and to give up on the other.
await sleep(1_000);

const expected = { provisioning, all: await readAll(owner, operator) };
server.kill();
await once(server, "exit");

writeFileSync(join(target, "expected.json"), `${JSON.stringify(expected, null, 2)}\n`);
cpSync(join(dir, ".plinth/files"), join(target, "files"), { recursive: true });
for (const to of [`sqlite:${target}/sqlite.db`, postgres])
  execFileSync(process.execPath, [cli, "copy", "--from", db, "--to", to]);
const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", "--no-privileges", postgres], {
  encoding: "utf8",
});
writeFileSync(
  join(target, "postgres.sql"),
  dump.replace(/^(--|\\).*\n/gm, "").replace(/\n{2,}/g, "\n"),
);
execFileSync("find", [target, "-name", "*.bak", "-delete"]);
rmSync(dir, { recursive: true });
