import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { checkApp } from "@plinth/runtime/internal";
import { fc, folder, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serveApp } from "../../test/serve.ts";

const SCRIPT = "console.log('tea');\n".repeat(200);
const HTML = { accept: "text/html" };

async function servePages(setting = "{ dir: ./public, fallback: index.html }") {
  const dir = folder({
    "plinth.config.yml": `static: ${setting}`,
    "notes.object.yml": "fields: {}",
    "secret.txt": "SECRET",
    "public-too/secret.txt": "SECRET",
    "public/.env": "SECRET",
    "public/.git/config": "SECRET",
    "public/.well-known/.hidden": "SECRET",
    "public/help/.well-known/a": "SECRET",
    "public/api/data.json": "SECRET",
    "public/.well-known/security.txt": "Contact",
    "public/index.html": "Home",
    "public/help/index.html": "Help",
    "public/茶 100%.txt": "Tea",
    "public/empty.txt": "",
    "public/app.js": SCRIPT,
    "public/assets/index-BxK3_9aZ.js": "1",
    "public/main.3f2a9c1b.css": "1",
    "public/report-20260101.pdf": "1",
    "public/date-settings.js": "1",
    "public/sample.object.yml": "not: [an object",
  });
  for (const [target, name] of [
    ["../secret.txt", "out.txt"],
    ["..", "up"],
    [".env", "env.txt"],
    ["index.html", "home.html"],
  ])
    symlinkSync(target, join(dir, "public", name));
  const { url } = await serveApp({ dir });

  /** `fetch` would tidy the path, and unpack the body. */
  async function get(path, headers = {}, method = "GET") {
    const [answer] = await once(request(url, { path, headers, method }).end(), "response");
    const bytes = await buffer(answer);
    return { status: answer.statusCode, headers: answer.headers, bytes, text: String(bytes) };
  }
  return { dir, get };
}

test("a folder is served at the root, and a single-page app has its fallback", async () => {
  const { get } = await servePages();
  for (const [path, text] of [
    ["/", "Home"],
    ["/help/", "Help"],
    ["/home.html", "Home"],
    ["/empty.txt", ""],
    [`/${encodeURIComponent("茶 100%.txt")}`, "Tea"],
    ["/.well-known/security.txt", "Contact"],
    ["/teams/7?tab=a", "Home"],
    ["/users/a.b", "Home"],
  ])
    expect(await get(path, HTML), path).toMatchObject({ status: 200, text });
  expect(await get("/help?a=1")).toMatchObject({
    status: 308,
    headers: { location: "./help/?a=1" },
  });
  expect((await get("/app.js")).headers["content-type"]).toBe("text/javascript; charset=utf-8");

  for (const path of [
    "/api",
    "/api/nothing",
    "/%61pi/nothing",
    "/api/data.json",
    "/.well-known/none",
  ])
    expect((await get(path, HTML)).status, path).toBe(404);
  expect((await get("/missing.js", { accept: "*/*" })).status).toBe(404);
  expect((await get("/", {}, "POST")).status).toBe(404);
  expect((await (await servePages("./public")).get("/teams/7", HTML)).status).toBe(404);
});

test("no path, however it is encoded, leaves the folder or reaches a dot file", async () => {
  const { get, dir } = await servePages();
  const pick = (...values) => fc.constantFrom(...values);
  const step = pick(
    "..",
    ".",
    "%2e%2e",
    "%252e%252e",
    ".%2e",
    "%c0%ae%c0%ae",
    "",
    "up",
    "help",
    ".well-known",
    "..;",
  );
  const slash = pick("/", "/", "//", "%2f", "%252f", "\\", "%5c", "%00/");
  const targets = [
    "secret.txt",
    "public-too/secret.txt",
    "out.txt",
    "env.txt",
    ".env",
    "%2eenv",
    ".git/config",
    ".hidden",
    ".well-known/a",
    join(dir, "secret.txt"),
  ];
  const paths = fc
    .tuple(fc.array(fc.tuple(step, slash), { maxLength: 3 }), pick(...targets))
    .map((parts) => `/${parts.flat(2).join("")}`);
  for (const path of [
    ...targets.map((each) => `/${each}`),
    ...fc.sample(paths, { numRuns: 400, seed: 1 }),
  ]) {
    const { status, text } = await get(path);
    expect([path, status < 500, text.includes("SECRET")]).toEqual([path, true, false]);
  }
});

test("a page has an ETag, ranges and compression, and only a hashed name is cached for long", async () => {
  const { get, dir } = await servePages();
  const plain = await get("/app.js");
  const [br, gzip] = [
    await get("/app.js", { "accept-encoding": "gzip, br" }),
    await get("/app.js", { "accept-encoding": "gzip, br;q=0" }),
  ];
  expect([plain.bytes, brotliDecompressSync(br.bytes), gunzipSync(gzip.bytes)].map(String)).toEqual(
    Array(3).fill(SCRIPT),
  );
  expect(new Set([plain, br, gzip].map(({ headers }) => headers.etag)).size).toBe(3);
  const again = { "if-none-match": br.headers.etag, "accept-encoding": "br" };
  expect((await get("/app.js", again)).status).toBe(304);
  expect(await get("/app.js", { range: "bytes=8-10", "accept-encoding": "br" })).toMatchObject({
    status: 206,
    text: "log",
  });
  expect((await get("/app.js", { range: "bytes=9000-" })).status).toBe(416);

  writeFiles(dir, { "public/app.js": `${SCRIPT}// more` });
  expect(String(brotliDecompressSync((await get("/app.js", again)).bytes))).toMatch(/more$/);

  const caching = async (path) => (await get(path)).headers["cache-control"];
  for (const path of ["/assets/index-BxK3_9aZ.js", "/main.3f2a9c1b.css"])
    expect(await caching(path)).toBe("public, max-age=31536000, immutable");
  for (const path of ["/", "/app.js", "/report-20260101.pdf", "/date-settings.js"])
    expect(await caching(path)).toBe("no-cache");
});

test.each([
  [".", "error", /the app's own files/],
  ["..", "error", /the app's own files/],
  ["{ fallback: index.html }", "error", /needs a `dir`/],
  ["{ dir: public, fallback: ../plinth.config.yml }", "error", /inside the folder/],
  ["./dist", "warning", /no folder `.\/dist`/],
  ["{ dir: public, fallback: app.html }", "warning", /no file `app.html`/],
])("static: %s gets an %s", async (setting, severity, message) => {
  const dir = folder({
    "notes.object.yml": "fields: {}",
    "plinth.config.yml": `static: ${setting}`,
    "public/index.html": "",
  });
  expect((await checkApp(dir)).diagnostics).toMatchObject([
    { severity, line: 1, message: expect.stringMatching(message) },
  ]);
});
