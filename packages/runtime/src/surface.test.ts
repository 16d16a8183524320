import { readFileSync } from "node:fs";
import { join } from "node:path";
import { editorSchemas } from "@plinth/schema";
import { OWN_PATHS } from "@plinth/server";
import { OPERATOR_KEY, runCli, SECRET_KEY, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serveApp } from "../../server/test/serve.ts";
import { createServer } from "./index.ts";

/** What the releases offer. Programs rely on it, so an entry can be added there, and never taken away. */
const RELEASED = JSON.parse(readFileSync(join(import.meta.dirname, "surface.json"), "utf8"));

const objects = { notes: { fields: { title: { type: "text" } } } };

/** `found` and `released` both map a name to its words, which have spaces between them in `released`. */
function expectAllOf(released, found) {
  const lost = Object.entries(released).flatMap(([name, words]) =>
    words
      .split(" ")
      .filter((word) => !found.get(name)?.has(word))
      .map((word) => `${name}: ${word}`),
  );
  expect(lost).toEqual([]);
}

function add(found, name, word) {
  found.set(name, (found.get(name) ?? new Set()).add(String(word)));
}

test("every released route is still served, with its methods", async () => {
  const keys = { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY };
  const found = new Map();
  for (const { method, path } of createServer(await startApp({ objects }), keys).routes)
    add(found, path.replace(/:\w+/g, ":"), method);
  expectAllOf(RELEASED.routes, found);
});

test("every route under /api lies in a path that the server keeps, but for those that give way to an app's own", async () => {
  const keys = { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY };
  const { routes } = createServer(await startApp({ objects }), keys);
  const isKept = (path) => OWN_PATHS.some((own) => `${path}/`.startsWith(`${own}/`));
  expect(
    routes.map(({ path }) => path).filter((path) => /^\/api\/\w/.test(path) && !isKept(path)),
  ).toEqual(["/api/v1/events/:id", "/api/v1/files/links", "/api/v1/stream", "/api/v1/stream/:id"]);
});

test("every released JSON-RPC method is still listed", async () => {
  const { call } = await serveApp({ objects });
  const { body } = await call("POST", "/rpc", {
    jsonrpc: "2.0",
    id: 1,
    method: "system.listMethods",
  });
  const found = new Map();
  for (const method of body.result) add(found, ...method.split("."));
  expectAllOf(RELEASED.rpc, found);
});

async function collectFlags(command, found) {
  const { stdout } = await runCli([...command.slice(1), "--help"]).ended;
  const [usage, subcommands = ""] = stdout.split("\nCommands:\n");
  const name = command.join(" ");
  for (const [flag] of usage.matchAll(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm)) add(found, name, flag);
  for (const [argument] of /^Usage:.*/.exec(usage)[0].matchAll(/[<[]\w+[>\]]/g))
    if (argument !== "[options]") add(found, name, argument);
  for (const [spellings] of subcommands.matchAll(/(?<=^ {2})(?!help )[\w|-]+/gm))
    for (const each of spellings.split("|")) await collectFlags([...command, each], found);
}

test("every released command is still there, with its arguments and flags", {
  tags: "slow",
}, async () => {
  const found = new Map();
  await collectFlags(["plinth"], found);
  expectAllOf(RELEASED.commands, found);
});

/** Notes the keys and the fixed values at each path of a JSON Schema. `*` is any name. */
function collectKeys(schema, path, found) {
  if (typeof schema !== "object") return;
  for (const [key, inner] of Object.entries(schema.properties ?? {})) {
    add(found, path, key);
    collectKeys(inner, `${path}.${key}`, found);
  }
  for (const value of schema.enum ?? []) add(found, `${path} =`, value);
  for (const [name, inner] of Object.entries(schema.definitions ?? {}))
    collectKeys(inner, `<${name}>`, found);
  collectKeys(schema.additionalProperties, `${path}.*`, found);
  const { anyOf = [], allOf = [], items, then } = schema;
  for (const inner of [...anyOf, ...allOf, items, then]) collectKeys(inner, path, found);
}

test("every released YAML key is still taken, with its fixed values", () => {
  const found = new Map();
  for (const [kind, schema] of Object.entries(editorSchemas())) collectKeys(schema, kind, found);
  expectAllOf(RELEASED.keys, found);
});
