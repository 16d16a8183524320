import { once } from "node:events";
import { connect } from "node:net";
import { createServer } from "@plinth/runtime";
import { checkApp } from "@plinth/runtime/internal";
import {
  folder,
  OPERATOR_KEY,
  SECRET_KEY,
  STORE_NAMES,
  STORES,
  startApp,
} from "@plinth/test-support";
import { Hono } from "hono";
import { expect, onTestFinished, test, vi } from "vitest";
import { PASSWORD, serveTenants } from "../../../auth/test/site.ts";
import { serveApp } from "../../test/serve.ts";

const NOTES = `
fields: { text: { type: text } }
permission_set: { allowCreate: true, allowRead: true }`;

/** Each is the source of a definition. */
function routesFile(...routes) {
  return `import { defineRoute, ValidationError } from "plinth-runtime";
export default [${routes.map((route) => `defineRoute({ ${route} })`).join(",\n")}];`;
}

async function serveRoutes(routes, { files, config, ...options } = {}) {
  const dir = folder({
    "notes.object.yml": NOTES,
    "app.route.ts": routesFile(...routes),
    ...files,
  });
  const served = await serveApp({
    dir,
    config: { auth: { bcrypt_cost: 4 }, ...config },
    ...options,
  });
  const ask = (path, init) => fetch(served.url + path, { redirect: "manual", ...init });
  const notes = served.app.createContext({ isSystem: true }).object("notes");
  async function signIn(roles = [], more = {}) {
    const account = { email: `${roles.join("") || "plain"}@example.test`, password: PASSWORD };
    await served.app.createUser({ ...account, roles });
    const answer = await ask("/api/v1/auth/login", {
      method: "POST",
      body: JSON.stringify({ ...account, ...more }),
    });
    const cookie = answer.headers.getSetCookie().map((each) => each.split(";")[0]);
    return more.cookies
      ? { cookie: cookie.join("; ") }
      : { authorization: `Bearer ${(await answer.json()).access_token}` };
  }
  return { ...served, dir, ask, notes, signIn };
}

test("a route gets the request as it was sent, and its Response goes out as it is", async () => {
  const { ask } = await serveRoutes([
    `route: "POST /hooks/:account/*", public: true, async handler({ request, params }) {
      const headers = [["x-seen", request.headers.get("x-signature") + JSON.stringify(params)], ["set-cookie", "a=1"], ["set-cookie", "b=2"]];
      return new Response(await request.arrayBuffer(), { status: 202, headers });
    }`,
    `route: "GET /go", public: true, handler: () => Response.redirect("https://example.test/there", 303)`,
    `route: "GET /", public: true, handler: ({ request }) => ({ q: new URL(request.url).searchParams.get("q") })`,
  ]);
  const body = new Uint8Array([0xff, 0, 0x7b, 0x0d, 0x0a]);
  const headers = { "x-signature": "s", "content-type": "application/json" };
  const echo = await ask("/hooks/a%2Fb+c/x/y%20z", { method: "POST", body, headers });
  expect([echo.status, echo.headers.get("x-seen"), echo.headers.getSetCookie()]).toEqual([
    202,
    's{"account":"a/b+c","*":"x/y z"}',
    ["a=1", "b=2"],
  ]);
  expect(new Uint8Array(await echo.arrayBuffer())).toEqual(body);

  const moved = await ask("/go");
  expect([moved.status, moved.headers.get("location")]).toEqual([
    303,
    "https://example.test/there",
  ]);
  expect(await (await ask("/?q=1")).json()).toEqual({ q: "1" });
  const head = await ask("/", { method: "HEAD" });
  expect([head.status, await head.text()]).toEqual([200, ""]);
  expect((await ask("/hooks/%E0%A4/x", { method: "POST" })).status).toBe(400);
});

test("a route is guarded as a command is, unless it reads Authorization itself", async () => {
  const who = `handler: ({ user, request }) => ({ user: user?.email ?? null, sent: request.headers.get("authorization") })`;
  const { ask, signIn } = await serveRoutes(
    [
      `route: "GET /signed-in", ${who}`,
      `route: "GET /staff", permissions: ["notes:review"], ${who}`,
      `route: "GET /public", public: true, ${who}`,
      `route: "GET /own", credentials: false, ${who}`,
    ],
    { config: { roles: { staff: ["notes:review"] } } },
  );
  const callers = [{}, { authorization: "Bearer abc" }, await signIn(), await signIn(["staff"])];
  const statuses = (path) =>
    Promise.all(callers.map(async (headers) => (await ask(path, { headers })).status));
  expect(await statuses("/signed-in")).toEqual([401, 401, 200, 200]);
  expect(await statuses("/staff")).toEqual([401, 401, 403, 200]);
  expect(await statuses("/public")).toEqual([200, 401, 200, 200]);
  for (const headers of callers.slice(1))
    expect(await (await ask("/own", { headers })).json()).toEqual({
      user: null,
      sent: headers.authorization,
    });
});

test("a GET with a cookie cannot write, by any means", async () => {
  const writes = {
    api: `api.create("notes", {})`,
    system: `api.system.create("notes", {})`,
    accounts: `accounts.update(user.id, { roles: ["boss"] })`,
    mail: `mail({ to: "a@example.test", subject: "a", text: "b" })`,
  };
  const { ask, signIn, notes } = await serveRoutes(
    Object.entries(writes).map(
      ([name, write]) =>
        `route: "GET /${name}", async handler({ api, accounts, user, mail }) { await ${write}; return {}; }`,
    ),
  );
  const byCookie = await signIn([], { cookies: true });
  for (const name of Object.keys(writes))
    for (const method of ["GET", "HEAD"])
      expect((await ask(`/${name}`, { method, headers: byCookie })).status, name).toBe(403);
  expect(await notes.count()).toBe(0);
  expect((await ask("/api", { headers: await signIn(["other"]) })).status).toBe(200);
  expect(await notes.count()).toBe(1);
});

test.each(STORE_NAMES)(
  "a route that throws, hangs or returns something odd undoes its writes, and harms no other request, on %s",
  async (store) => {
    const endings = {
      throws: ['throw new Error("a secret")', 500],
      refuses: ['throw new ValidationError({ message: "Pay first.", status: 402 })', 402],
      misnumbers: ['throw new ValidationError({ message: "No.", status: 200 })', 500],
      returnsError: ['return new ValidationError("No.")', 400],
      hangs: ["await new Promise(() => {})", 503],
      buffer: ['return Buffer.from("a")', 500],
      circle: ["const a = {}; a.a = a; return a", 500],
      error: ["return Response.error()", 500],
      used: ['const used = new Response("a"); await used.text(); return used', 500],
    };
    const { ask, notes } = await serveRoutes(
      Object.entries({ ...endings, fine: ["return {}"] }).map(
        ([name, [ending]]) =>
          `route: "POST /${name}", public: true, async handler({ api }) { await api.system.create("notes", {}); ${ending}; }`,
      ),
      { store: await STORES[store](), config: { limits: { transaction_seconds: 1 } } },
    );
    for (const [name, [, status]] of Object.entries(endings)) {
      const answer = await ask(`/${name}`, { method: "POST" });
      expect([name, answer.status]).toEqual([name, status]);
      expect(await answer.text()).not.toContain("secret");
    }
    expect((await ask("/fine", { method: "POST" })).status).toBe(200);
    expect(await notes.count()).toBe(1);
  },
);

test("a stream is sent as it comes, and one that fails is broken off and logged", async () => {
  const streaming = (name, source, init = "{}") =>
    `route: "GET /${name}", public: true, handler: () => new Response(new ReadableStream({ ${source} }), ${init})`;
  const { ask, logs, notes } = await serveRoutes([
    streaming("endless", `start: (out) => out.enqueue("first")`),
    streaming(
      "fails",
      `start(out) { out.enqueue("a"); setTimeout(() => out.error(new Error("no")), 20); }`,
    ),
    streaming("odd", "start(out) { out.enqueue({}); out.close(); }"),
    streaming(
      "short",
      `start(out) { out.enqueue("a"); out.close(); }`,
      `{ headers: { "content-length": "9" } }`,
    ),
  ]);
  const reader = (await ask("/endless")).body.getReader();
  expect(String(Buffer.from((await reader.read()).value))).toBe("first");
  await notes.create({});
  await reader.cancel();

  for (const name of ["fails", "odd", "short"])
    await expect(
      ask(`/${name}`).then((answer) => answer.text()),
      name,
    ).rejects.toThrow();
  expect(logs.filter(({ message }) => /broken off/.test(message))).toHaveLength(3);
});

test("a body that is slow to come holds up no write", async () => {
  const { url, notes } = await serveRoutes(
    [
      `route: "POST /slow", public: true, async handler({ api, request }) {
        const { id } = await api.system.create("notes", {});
        return api.system.update("notes", id, { text: await request.text() });
      }`,
    ],
    { store: await STORES["better-sqlite3"]() },
  );
  const socket = connect(new URL(url).port, "127.0.0.1");
  onTestFinished(() => socket.destroy());
  socket.write(
    "POST /slow HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 4\r\n\r\nsl",
  );
  await once(socket, "data");
  await notes.create({ text: "quick" });
  socket.write("ow");
  await vi.waitFor(async () =>
    expect((await notes.find({ sort: "id" })).map(({ text }) => text)).toEqual(["quick", "slow"]),
  );
});

test("a fixed segment beats a parameter, for commands too, and a command has its status", async () => {
  const command = (route, more = "") =>
    `export default { route: "${route}", public: true, ${more} handler: () => ({ by: "${route}" }) };`;
  const { ask } = await serveRoutes(
    ["/*", "/api/articles/:slug/:part", "/api/articles/:slug/comments"].map(
      (path) => `route: "GET ${path}", public: true, handler: () => ({ by: "${path}" })`,
    ),
    {
      files: {
        "a.query.ts": command("GET /articles/:slug"),
        "b.query.ts": command("GET /articles/feed"),
        "c.command.ts": command("POST /articles", "status: 201,"),
        "d.command.ts": command("DELETE /articles/:slug", "status: 204,"),
      },
    },
  );
  for (const [path, by] of [
    ["/api/articles/feed", "GET /articles/feed"],
    ["/api/articles/tea", "GET /articles/:slug"],
    ["/api/articles/tea/comments", "/api/articles/:slug/comments"],
    ["/api/articles/tea/more", "/api/articles/:slug/:part"],
    ["/anything/else", "/*"],
  ])
    expect(await (await ask(path)).json()).toEqual({ by });
  expect((await ask("/api/articles", { method: "POST" })).status).toBe(201);
  const deleted = await ask("/api/articles/tea", { method: "DELETE" });
  expect([deleted.status, await deleted.text()]).toEqual([204, ""]);
  expect([(await ask("/healthz")).status, (await ask("/api/metadata/a/b/c/d")).status]).toEqual([
    200, 404,
  ]);
});

test.each([
  [['route: "GET /console/mine"'], /collides with the server's own/],
  [['route: "POST /api/:anything"'], /collides with the server's own/],
  [['route: "GET /a/:x"', 'route: "GET /a/:y"'], /collides with the route of app.route.ts/],
  [['route: "/no-method"'], /is not a route/],
  [['route: "GET /a/../b"'], /is not a route/],
  [['route: "GET /a", credentials: false, permissions: ["a:b"]'], /nobody is signed in/],
  [['route: "GET /a", pubilc: true'], /public/],
])("the routes %j are an error at load", async (routes, message) => {
  const source = routesFile(...routes.map((route) => `${route}, handler: () => ({})`));
  const { diagnostics } = await checkApp(
    folder({ "notes.object.yml": NOTES, "app.route.ts": source }),
  );
  expect(diagnostics).toMatchObject([
    { file: "app.route.ts", message: expect.stringMatching(message) },
  ]);
});

test("another framework's route file is left alone", async () => {
  const dir = folder({
    "notes.object.yml": NOTES,
    "web/home.route.ts": 'import "no-such-package";',
  });
  expect((await checkApp(dir)).diagnostics).toEqual([]);
});

test("a route answers under the prefix at which a program mounts the server, and knows its public URL", async () => {
  const dir = folder({
    "notes.object.yml": NOTES,
    "app.route.ts": routesFile(
      `route: "PUT /hooks/:name", public: true, handler: ({ request, params }) => ({ url: request.url, ...params })`,
    ),
  });
  const app = await startApp({ dir, config: { public_url: "https://example.test/crm" } });
  const server = createServer(app, { operatorKey: OPERATOR_KEY, secretKey: SECRET_KEY });
  const outer = new Hono().route("/inner", server);
  expect(await (await outer.request("/inner/hooks/a?b=1", { method: "PUT" })).json()).toEqual({
    url: "https://example.test/crm/hooks/a?b=1",
    name: "a",
  });
  const headers = { origin: "https://other.test", "access-control-request-method": "PUT" };
  const preflight = await outer.request("/inner/hooks/a", { method: "OPTIONS", headers });
  expect([preflight.status, preflight.headers.get("access-control-allow-origin")]).toEqual([
    204,
    "*",
  ]);
});

test("with tenancy, a sender names its project in the URL", async () => {
  const route = `route: "POST /hook", credentials: false, handler: ({ api }) => api.system.create("notes", {})`;
  const site = await serveTenants({
    files: { "notes.object.yml": NOTES, "app.route.ts": routesFile(route) },
  });
  const send = (key) => fetch(`${site.url}/hook?api_key=${key}`, { method: "POST" });
  expect([(await send(site.north.api_key)).status, (await send("wrong")).status]).toEqual([
    200, 401,
  ]);
  const count = async ({ headers }) =>
    (await site.expecting(200, "GET", "/api/data/notes", undefined, headers)).items.length;
  expect([await count(site.north), await count(site.south)]).toEqual([1, 0]);
});
