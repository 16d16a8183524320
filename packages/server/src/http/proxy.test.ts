import { once } from "node:events";
import { createServer, request } from "node:http";
import { createClient } from "@plinth/client";
import { folder, OPERATOR_KEY } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { PASSWORD } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

const OPERATOR = { "x-operator-key": OPERATOR_KEY };
const ACCOUNT = { email: "ann@example.test", password: PASSWORD };
const OBJECTS = {
  papers: {
    enable_audit: true,
    enable_trash: true,
    fields: {
      scan: { type: "file" },
      extras: { type: "file", multiple: true },
      original: { type: "lookup", reference_to: "papers" },
    },
  },
};

/** Serves the app behind a proxy that takes the prefix off each path, and knows no other paths. */
async function serveUnder(prefix, { config, ...options } = {}) {
  const proxy = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith(`${prefix}/`)) return void outgoing.writeHead(404).end();
    const relay = (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
    incoming.pipe(request(served.url + url.slice(prefix.length), { method, headers }, relay));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  const origin = `http://127.0.0.1:${proxy.address().port}`;
  const base = origin + prefix;
  const served = await serveApp({
    objects: OBJECTS,
    config: { public_url: base, auth: { bcrypt_cost: 4 }, ...config },
    ...options,
  });
  const papers = createClient({ url: base, operatorKey: OPERATOR_KEY }).object("papers");
  return { ...served, origin, base, papers };
}

const upload = (papers, field = "scan") => papers.upload(field, new File(["words"], "a.txt"));

test("If-Match takes a version whose tag a proxy has rewritten", async () => {
  const { call } = await serveApp({ objects: OBJECTS });
  const statusWith = async (tag) => {
    const { id } = (await call("POST", "/api/data/papers", {})).body;
    return (await call("DELETE", `/api/data/papers/${id}`, undefined, { "if-match": tag })).status;
  };
  for (const tag of ['"1-gzip"', 'W/"1-br"', '"1-zstd"', '"1--gzip"', '"1"-gzip', '"7", "1;gzip"'])
    expect([tag, await statusWith(tag)]).toEqual([tag, 200]);
  for (const tag of ['"2-gzip"', '"1-2"', '"1-brief"', '"-gzip"'])
    expect([tag, await statusWith(tag)]).toEqual([tag, 412]);
});

test("a file's rewritten tag spares its bytes, and never resumes a compressed download", async () => {
  const { base, papers } = await serveUnder("");
  const { id, url } = await upload(papers);
  const statusWith = async (headers) =>
    (await fetch(base + url, { headers: { ...OPERATOR, ...headers } })).status;
  for (const tag of [`"${id}-gzip"`, `"other", W/"${id}-br"`, "*"])
    expect([tag, await statusWith({ "if-none-match": tag })]).toEqual([tag, 304]);
  expect(await statusWith({ "if-none-match": '"other-gzip"' })).toBe(200);
  expect(await statusWith({ range: "bytes=1-", "if-range": `"${id}"` })).toBe(206);
  expect(await statusWith({ range: "bytes=1-", "if-range": `"${id}-gzip"` })).toBe(200);
});

test.each(["/crm", "/api"])(
  "the refresh cookie has the path of a public_url under %s",
  async (prefix) => {
    const { app, base, origin, url } = await serveUnder(prefix);
    await app.createUser(ACCOUNT);
    async function pathsFrom(server, page) {
      const { headers } = await fetch(`${server}/api/v1/auth/login`, {
        method: "POST",
        headers: { origin: page },
        body: JSON.stringify({ ...ACCOUNT, cookies: true }),
      });
      return headers
        .getSetCookie()
        .flatMap((cookie) => /^plinth_refresh.*Path=([^;]+)/.exec(cookie)?.[1] ?? []);
    }
    expect(await pathsFrom(base, origin)).toEqual([`${prefix}/api/v1/auth`]);
    expect(await pathsFrom(url, url)).toContain("/api/v1/auth");
  },
);

test("an upload's url has the path of public_url wherever its record is shown", async () => {
  const { call, origin, papers } = await serveUnder("/crm");
  const [scan, extra] = [await upload(papers), await upload(papers, "extras")];
  expect(await (await fetch(origin + scan.url, { headers: OPERATOR })).text()).toBe("words");

  const link = { id: null, name: null, size: null, type: null, url: "/elsewhere.pdf" };
  const paper = await papers.create({ scan, extras: [extra, link] });
  expect(paper).toMatchObject({ scan, extras: [extra, link] });
  const copy = await papers.create({ original: paper.id });
  const read = async (path) => (await call("GET", `/api/data/papers/${path}`)).body;
  expect(await read(paper.id)).toEqual(paper);
  expect((await read(`${copy.id}?expand=original`)).original.scan).toEqual(scan);
  expect((await read(`${paper.id}/history`)).items[0].changes.scan.to).toEqual(scan);
  expect(await papers.update(paper.id, { scan })).toMatchObject({ scan });

  await papers.delete(copy.id);
  await papers.delete(paper.id);
  expect((await read("trash")).items.find(({ id }) => id === paper.id).scan).toEqual(scan);
});

test("a file that was stored before public_url had a path gains it", async () => {
  const [store, files] = [`sqlite:${folder()}/data.db`, folder()];
  const before = await serveUnder("", { store, config: { files } });
  const { id, scan } = await before.papers.create({ scan: await upload(before.papers) });
  await before.app.close();
  const { call } = await serveUnder("/crm", { store, config: { files } });
  expect((await call("GET", `/api/data/papers/${id}`)).body.scan.url).toBe(`/crm${scan.url}`);
});

test("pages, redirects and OpenAPI's server stay under the path of public_url", {
  tags: "slow",
}, async () => {
  const { base } = await serveUnder("/crm");
  const open = (path) => fetch(base + path, { headers: { accept: "text/html" } });
  for (const path of [
    "/console",
    "/console/a/b",
    "/graphql",
    "/api/graphql",
    "/api/docs/",
    "/api/v1/auth/verify-email?token=a",
  ]) {
    const page = await open(path);
    const html = await page.text();
    const root = new URL(/<base href="([^"]+)"/.exec(html)?.[1] ?? "", page.url);
    const script = new URL(/<script[^>]* src="([^"]+)"/.exec(html)[1], root);
    const { headers } = await fetch(script, { method: "HEAD" });
    expect([path, headers.get("content-type")]).toEqual([path, "text/javascript; charset=utf-8"]);
  }
  const reply = await fetch(`${base}/api/openapi.json`, { headers: OPERATOR });
  expect(new URL((await reply.json()).servers[0].url, reply.url).href).toBe(`${base}/`);
});
