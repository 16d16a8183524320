import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

// Installs the package as a user would, outside the checkout, and uses each of its parts.

const MOST_PACKAGES = 200;
const root = resolve(import.meta.dirname, "..");
const dir = mkdtempSync(join(tmpdir(), "plinth-package-"));

const COMMAND = `import { defineCommand } from "plinth-runtime";
export default defineCommand({
  input: { type: "object", properties: { title: { type: "string" } }, required: ["title"] },
  handler: ({ input, api }) => api.create("tasks", { title: input.title, list: "inbox" }),
});`;

const PROGRAM = `import { createClient } from "plinth-runtime/client";
import { createTestApp } from "plinth-runtime/testing";
import type { Schema } from "./generated/index.js";

const api = createClient<Schema>({ url: process.argv[2] ?? "" });
const login = { email: "me@example.test", password: "Long-enough-1" };
await api.auth.register(login);
await api.auth.login(login);
await api.call("addTask", { title: "Packed" });
const [task] = await api.object("tasks").find({ filters: { title: "Packed" }, expand: { list: true } });
const app = await createTestApp(".");
console.log(task?.title, task?.list?.name, (await app.system.object("lists").count()) > 0);
await app.close();`;

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

function install(): void {
  writeFileSync(join(dir, "package.json"), '{ "private": true, "type": "module" }');
  const isGit = process.argv[2] === "git";
  const packed = isGit
    ? undefined
    : run(root, "npm", "pack", "--silent", "--pack-destination", dir).trim().split("\n").at(-1);
  run(
    dir,
    "npm",
    "install",
    "--engine-strict",
    "--no-audit",
    "--no-fund",
    packed ? `./${packed}` : `git+file://${root}`,
  );
  const packages = run(dir, "npm", "ls", "--all", "--parseable").trim().split("\n").length - 1;
  console.log(`It installs ${packages} packages.`);
  assert.ok(packages <= MOST_PACKAGES);
}

async function use(url: string): Promise<void> {
  run(
    dir,
    join(root, "node_modules/.bin/tsc"),
    "--noEmit",
    "false",
    "--rewriteRelativeImportExtensions",
    "--rootDir",
    ".",
    "--outDir",
    "dist",
    "--types",
    "node",
    "--typeRoots",
    join(root, "node_modules/@types"),
  );
  assert.equal(run(dir, process.execPath, "dist/src/main.js", url), "Packed Inbox true\n");

  const script = /src="(?:\.\/)?(assets\/[^"]+)"/.exec(
    await (await fetch(`${url}/console`)).text(),
  )?.[1];
  const headers = {
    "x-operator-key": readFileSync(join(dir, ".plinth/operator.key"), "utf8").trim(),
  };
  for (const path of [
    `/console/${script}`,
    "/api/docs/assets/graphiql.min.js",
    "/graphql?query={tasksList{id}}",
    "/api/data/tasks/export",
  ])
    assert.equal((await fetch(url + path, { headers })).status, 200, path);
}

try {
  install();
  const plinth = join(dir, "node_modules/.bin/plinth");
  run(dir, plinth, "init");
  writeFileSync(join(dir, "add-task.command.ts"), COMMAND);
  writeFileSync(join(dir, "src/main.ts"), PROGRAM);
  const server = spawn(plinth, ["dev", "--port", "0"], {
    cwd: dir,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [output] = await Promise.race([once(server.stdout, "data"), ended]);
    await use(/http:\S+/.exec(String(output))?.[0] ?? "");
  } finally {
    server.kill();
    await ended;
  }
  console.log("Its commands, logic, types, client and console work.");
} finally {
  rmSync(dir, { recursive: true });
}
