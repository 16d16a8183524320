import { folder, OPERATOR_KEY, startApp } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveApp } from "../../test/serve.ts";

/** The files of an app whose routes are public. Each is a route, its handler's source and maybe more keys. */
function appWith(...routes) {
  const defined = routes.map(
    ([route, handler, more = ""]) =>
      `defineRoute({ route: "${route}", public: true, handler: ${handler}, ${more} })`,
  );
  return folder({
    "notes.object.yml": "fields: { text: { type: text } }",
    "all.route.ts": `import { defineRoute } from "plinth-runtime"; export default [${defined}];`,
  });
}

const writingThen = (end) => `async ({ api }) => { await api.system.create("notes", {}); ${end} }`;

test("a body that a route cannot parse gets 400, and JSON keeps to the limits", async () => {
  const dir = appWith(
    ["POST /json", "({ request }) => request.json()"],
    ["POST /form", "async ({ request }) => Object.fromEntries(await request.formData())"],
  );
  const { call, logs } = await serveApp({ dir });
  expect((await call("POST", "/json", [1])).body).toEqual([1]);
  for (const body of ["{", undefined, '{"__proto__": 1}'])
    expect((await call("POST", "/json", body)).status).toBe(400);
  expect((await call("POST", "/json", "[".repeat(99) + "]".repeat(99))).status).toBe(413);
  const asForm = { "content-type": "application/x-www-form-urlencoded" };
  expect((await call("POST", "/form", "a=1", asForm)).body).toEqual({ a: "1" });
  expect((await call("POST", "/form", {})).status).toBe(400);
  expect(logs.filter(({ error }) => error)).toEqual([]);
});

test("a Response that a route throws is sent, and its writes are undone", async () => {
  const dir = appWith(["POST /no", writingThen('throw Response.json("no", { status: 422 })')]);
  const { call } = await serveApp({ dir });
  expect(await call("POST", "/no")).toMatchObject({ status: 422, body: "no" });
  expect((await call("GET", "/api/data/notes")).body.items).toEqual([]);
});

test.each([
  ["x-name", "a\x01b"],
  ["content-length", "many"],
])("a route's %s header that cannot be sent undoes its writes", async (name, value) => {
  const init = JSON.stringify({ headers: { [name]: value } });
  const { call } = await serveApp({
    dir: appWith(["POST /odd", writingThen(`return new Response("", ${init})`)]),
  });
  expect((await call("POST", "/odd")).body.error.message).toContain(name);
  expect((await call("GET", "/api/data/notes")).body.items).toEqual([]);
});

test("a route's stream that fails is logged, and one that its reader leaves is not", async () => {
  const printed = vi.spyOn(console, "error");
  onTestFinished(() => printed.mockRestore());
  const streaming = (more) =>
    `({ log }) => new Response(new ReadableStream({ start: (c) => c.enqueue("a"), ${more} }))`;
  const dir = appWith(
    ["GET /fails", streaming('pull: (c) => c.error(new Error("dry"))')],
    ["GET /endless", streaming('cancel: () => log.info("cancelled")')],
  );
  const { url, logs } = await serveApp({ dir });
  await (await fetch(`${url}/endless`)).body.cancel();
  await expect.poll(() => logs.at(-1)?.message).toBe("cancelled");
  const failing = await fetch(`${url}/fails`);
  await expect(failing.text()).rejects.toThrow();
  expect(logs.filter(({ error }) => error)).toMatchObject([{ error: { message: "dry" } }]);
  expect(printed).not.toHaveBeenCalled();
});

test("with `credentials: false`, keys are the handler's and the caller is anonymous", async () => {
  const dir = appWith(
    ["GET /key", '({ request }) => request.headers.get("x-api-key")', "credentials: false"],
    ["GET /notes", '({ api }) => api.count("notes")', "credentials: false"],
  );
  const { call } = await serveApp({ dir });
  expect((await call("GET", "/key", undefined, { "x-api-key": "theirs" })).body).toBe("theirs");
  expect((await call("GET", "/notes", undefined, { "x-operator-key": OPERATOR_KEY })).status).toBe(
    401,
  );
});

test("a route's answer that may be cached varies by origin", async () => {
  const answering = (headers) => `() => Response.json(1, ${JSON.stringify({ headers })})`;
  const dir = appWith(
    ["GET /kept", answering({ "cache-control": "max-age=60" })],
    ["GET /varied", answering({ vary: "Accept" })],
  );
  const { call } = await serveApp({ dir });
  expect((await call("GET", "/kept")).headers.get("vary")).toBe("Origin");
  expect((await call("GET", "/varied")).headers.get("vary")).toBe("Accept, Origin");
});

test("a route that names a parameter twice is a load error", async () => {
  const dir = appWith(["GET /teams/:id/tasks/:id", "() => 1"]);
  await expect(startApp({ dir })).rejects.toThrow("`:id` twice");
});
