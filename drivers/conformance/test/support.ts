import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Plinth } from "@plinth/runtime";
import { inject, onTestFinished } from "vitest";

import { emptySchema } from "./postgres.ts";
import { IS_QUICK, requireWholeRun } from "./run.ts";

export { default as fc } from "fast-check";
export { queryPostgres, startPostgres } from "./postgres.ts";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const SECRET_KEY = "a secret that signs the tokens of the tests";
export const OPERATOR_KEY = "a-key-for-tests-that-is-long-enough";

/** A folder that is removed after the test. */
export function folder(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), "plinth-test-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

/** For each store, the way to the URL of a new, empty one. */
export const STORES = {
  memory: async () => "memory:",
  fs: async () => `fs:${folder()}`,
  "better-sqlite3": async () => `sqlite:${folder()}/data.db`,
  sqlite3: async () => `sqlite:${folder()}/data.db?client=sqlite3`,
  postgres() {
    requireWholeRun("PostgreSQL");
    return emptySchema(inject("postgres"));
  },
};

/** The stores of this run. */
export const STORE_NAMES = IS_QUICK ? ["memory", "better-sqlite3"] : Object.keys(STORES);

/** Those of these stores that this run has. With none, the test would vanish, so that is an error. */
export function storesAmong(...names) {
  const kept = IS_QUICK ? names.filter((name) => STORE_NAMES.includes(name)) : names;
  if (kept.length === 0) requireWholeRun(names.join(" or "));
  return kept;
}

/** The path of a file of the build. */
export function built(file) {
  requireWholeRun("the build");
  return join(ROOT, "dist", file);
}

/** A logger, and the list to which it adds each line. */
export function collectLogs() {
  const logs = [];
  const log = (facts, message) => logs.push({ ...facts, message });
  return { logs, logger: { info: log, warn: log, error: log } };
}

/** A started app that is closed after the test. */
export async function startApp({ objects = {}, store = "memory:", ...options }) {
  const app = new Plinth({ datasources: { default: store }, ...options });
  for (const [name, object] of Object.entries(objects)) app.registerObject({ name, ...object });
  await app.init();
  onTestFinished(() => app.close());
  return app;
}

/** Runs the bundled CLI, through the command in `launcher` if there is one. The process is ended after the test. */
export function runCli(
  args,
  { env = {}, cwd = ROOT, script = built("cli.js"), launcher = [] } = {},
) {
  requireWholeRun("a process of its own");
  const [command, ...rest] = [...launcher, process.execPath, script, ...args];
  const child = spawn(command, rest, {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => {
    output.stdout += chunk;
  });
  child.stderr.on("data", (chunk) => {
    output.stderr += chunk;
  });
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return { child, output, ended };
}

/** Serves an app from a process of its own, on a free port. */
export async function serveCli(args, options = {}) {
  const run = runCli([...args, "--port", "0"], {
    ...options,
    env: { OPERATOR_KEY, SECRET_KEY, ...options.env },
  });
  const url = await new Promise((resolve, reject) => {
    run.child.stdout.on("data", () => resolve(/http:\S+/.exec(run.output.stdout)?.[0]));
    run.ended.then(({ stderr }) => reject(new Error(stderr)));
  });
  return { ...run, url, call: clientFor(url) };
}

/** Calls the API as the operator. A body that is text or bytes is sent as it is. */
export function clientFor(url) {
  return async (method, path, body, headers = {}) => {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    const all = Object.entries({ "x-operator-key": OPERATOR_KEY, ...headers });
    const response = await fetch(url + path, {
      method,
      body: isRaw ? body : JSON.stringify(body),
      headers: all.filter(([, value]) => value !== undefined),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      body: text ? JSON.parse(text) : undefined,
    };
  };
}
