import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { folder, serveCli } from "@plinth/test-support";
import { expect, test } from "vitest";

const SMALL = [
  "big.js",
  "commander",
  "damerau-levenshtein",
  "jsep",
  "lru-cache",
  "picocolors",
  "uuidv7",
];

/** Each file that a process has run, from the coverage that it left in a folder. */
function filesRun(coverage) {
  return readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), "utf8")).result)
    .filter(({ url }) => url.startsWith("file:"))
    .map(({ url }) => fileURLToPath(url));
}

/** The bundler names each file that it has put into a chunk. */
function sourcesOf(file) {
  return [...readFileSync(file, "utf8").matchAll(/^\/\/#region (.+)/gm)].map(([, path]) => path);
}

function packagesOf(paths) {
  const names = paths.flatMap(
    (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll("\\", "/"))?.[1] ?? [],
  );
  return [...new Set(names)].sort();
}

test("a plain start and its first list load no heavy package, and of knex only the query builder", async () => {
  const [dir, coverage] = [
    folder({ "notes.object.yml": "fields: { title: { type: text } }" }),
    folder(),
  ];
  const { call, child, ended } = await serveCli(["start", dir], {
    env: { NODE_V8_COVERAGE: coverage },
  });
  expect((await call("GET", "/api/data/notes")).status).toBe(200);
  child.kill();
  await ended;

  const files = filesRun(coverage);
  const bundled = files.filter((file) => packagesOf([file]).length === 0).flatMap(sourcesOf);
  const isOfSqlite = (name) => /^(better-sqlite3|bindings|file-uri-to-path)/.test(name);
  expect(packagesOf(files).filter((name) => !isOfSqlite(name))).toEqual([
    "@hono/node-server",
    "hono",
  ]);
  expect(packagesOf(bundled).filter((name) => !SMALL.includes(name))).toEqual([
    "knex",
    "lodash",
    "yaml",
  ]);
  expect(bundled.filter((path) => /knex\/lib\/.*(migrations|schema)\//.test(path))).toEqual([]);
});
