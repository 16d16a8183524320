import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serveApp } from "../../test/serve.ts";

async function servePages(...names) {
  const dir = folder({
    "notes.object.yml": "fields: { text: { type: text } }",
    "plinth.config.yml": "static: { dir: ./public, fallback: index.html }",
    ...Object.fromEntries(["index.html", ...names].map((name) => [`public/${name}`, name])),
  });
  const { url } = await serveApp({ dir });
  return (path) => fetch(`${url}/${path}`);
}

test("a path with a colon gets the fallback page, and never a file", async () => {
  const get = await servePages("notes.txt");
  expect(await (await get("agenda/12:30")).text()).toBe("index.html");
  expect((await get("notes.txt::$DATA")).status).toBe(404);
});

test.each([
  ["chart-v2-utils.js", "no-cache"],
  ["app.es2015v2.js", "no-cache"],
  ["assets/logo-20240101.png", "no-cache"],
  ["assets/font-BxK3_9aZ.woff2", "public, max-age=31536000, immutable"],
])("the page %s is cached as %s, for each origin", async (name, caching) => {
  const { headers } = await (await servePages(name))(name);
  expect([headers.get("cache-control"), headers.get("vary")]).toEqual([caching, "Origin"]);
});
