import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { MemoryDriver } from "@plinth/runtime";
import { OPERATOR_KEY } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { serveCrm } from "../../test/serve.ts";

const ACCOUNTS = "/api/data/accounts";
const ANONYMOUS = { "x-operator-key": undefined };

/** Sends what `fetch` will not: a GET with a body, or a body in chunks. */
async function send(url, method, chunks, headers) {
  const sending = request(url, {
    method,
    headers: { "x-operator-key": OPERATOR_KEY, "transfer-encoding": "chunked", ...headers },
  });
  for (const chunk of chunks) sending.write(chunk);
  const [response] = await once(sending.end(), "response");
  return { status: response.statusCode, body: await json(response) };
}

test.each([
  [ANONYMOUS, "NO_AUTH_HEADER"],
  [{ "x-operator-key": "x".repeat(OPERATOR_KEY.length) }, "INVALID_TOKEN"],
  [{ "x-operator-key": "é" }, "INVALID_TOKEN"],
  [{ authorization: "Bearer abc" }, "INVALID_TOKEN"],
])(
  "a request with the headers %j gets 401 everywhere, and learns no object's name",
  async (headers, reason) => {
    const { call } = await serveCrm();
    const routes = [
      ["GET", ACCOUNTS],
      ["GET", "/api/data/acounts"],
      ["POST", ACCOUNTS, "{"],
      ["DELETE", `${ACCOUNTS}/orchard`],
      ["POST", "/api/batch", "{"],
      ["GET", "/api/metadata"],
      ["GET", "/api/metadata/accounts"],
    ];
    for (const [method, path, body] of routes) {
      const reply = await call(method, path, body, headers);
      expect(reply).toMatchObject({
        status: 401,
        body: { error: { code: "UNAUTHORIZED", details: { reason } } },
      });
      expect(reply.headers.get("www-authenticate")).toBe("Bearer");
    }
  },
);

test.each([
  ["POST", ACCOUNTS, '{"name": ', 400, "not valid JSON"],
  ["POST", ACCOUNTS, undefined, 400, "needs a JSON body"],
  ["POST", ACCOUNTS, "5", 400, "must be an object, not a number"],
  ["POST", ACCOUNTS, "[null]", 400, "must be an object, not null"],
  ["POST", ACCOUNTS, Buffer.from('{"name":"Café"}', "latin1"), 400, "not valid UTF-8"],
  ["POST", ACCOUNTS, '{"name":"a","__proto__":{"polluted":1}}', 400, "__proto__"],
  ["POST", ACCOUNTS, '{"name":"a\\u0000"}', 400, "NUL"],
  ["POST", ACCOUNTS, '{"name":"a","employees":9007199254740993}', 400, "stored exactly"],
  ["POST", ACCOUNTS, '{"name":"a","nmae":"b"}', 400, "Did you mean `name`"],
  ["POST", ACCOUNTS, '{"name":"Example Orchard Foods"}', 409, "the same `name`"],
  ["POST", `${ACCOUNTS}?dry_run=1`, '{"name":"a"}', 400, "no parameter `dry_run`"],
  ["POST", ACCOUNTS, `${"[".repeat(65)}${"]".repeat(65)}`, 413, "body_depth"],
  ["POST", ACCOUNTS, `[${Array(10_001).fill("{}")}]`, 413, "bulk_records"],
  ["POST", "/api/batch", `{"operations":[${Array(101).fill("{}")}]}`, 413, "batch_operations"],
  ["GET", `${ACCOUNTS}?limit=1001`, undefined, 413, "max_page_size"],
  ["GET", `${ACCOUNTS}?limit=ten`, undefined, 400, "whole number"],
  ["GET", `${ACCOUNTS}?limit=1&limit=2`, undefined, 400, "given twice"],
  ["GET", `${ACCOUNTS}?name=a`, undefined, 400, "no parameter `name`"],
  ["GET", `${ACCOUNTS}?filter=name`, undefined, 400, "`filter` is not valid JSON"],
  ["GET", `${ACCOUNTS}?filter=%ff`, undefined, 400, "percent-encoded"],
  ["GET", `${ACCOUNTS}?__proto__=a`, undefined, 400, "__proto__"],
  ["GET", `${ACCOUNTS}/%00`, undefined, 400, "NUL"],
  ["GET", "/api/data/acounts", undefined, 404, "Did you mean `accounts`"],
  ["GET", "/nothing", undefined, 404, "no route"],
])(
  "bad request %#: %s %s names its cause, and stores nothing",
  async (method, path, body, status, message) => {
    const { call, logs } = await serveCrm();
    expect(await call(method, path, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining(message) } },
    });
    expect([(await call("GET", ACCOUNTS)).body.meta.total, logs, {}.polluted]).toEqual([
      3,
      [],
      undefined,
    ]);
  },
);

test("a header that promises safety is refused where it cannot be kept", async () => {
  const { call } = await serveCrm();
  const upsert = (headers) =>
    call("POST", `${ACCOUNTS}/upsert`, { on: "id", data: { id: "orchard" } }, headers);
  expect([
    (await upsert({ "if-match": '"9"' })).status,
    (await upsert({ "idempotency-key": "k".repeat(300) })).status,
  ]).toEqual([400, 400]);
});

test("a body is bounded whether or not it declares its length, and a GET may have one", async () => {
  const { call, url } = await serveCrm({ config: { limits: { body_bytes: 100 } } });
  const body = (bytes) => '{"name":"a"}'.padEnd(bytes);
  const refusal = {
    status: 413,
    body: { error: { code: "LIMIT_EXCEEDED", details: { limit: 100 } } },
  };
  expect(await call("POST", ACCOUNTS, body(101))).toMatchObject(refusal);
  expect(await send(url + ACCOUNTS, "POST", [body(60), body(60)])).toMatchObject(refusal);
  expect((await call("POST", ACCOUNTS, `\ufeff${body(97)}`)).status).toBe(201);
  expect(
    (await send(`${url}${ACCOUNTS}/query`, "GET", ['{"filters":', '{"name":"a"}}'])).body.meta
      .total,
  ).toBe(1);
});

test("a fault is logged with its ids, and the caller learns only the request's id", async () => {
  const store = new MemoryDriver();
  const { call, logs } = await serveCrm({ store });
  store.read = () =>
    Promise.reject(Object.assign(new Error("select secret"), { detail: "a private value" }));
  const { status, body, headers } = await call("GET", ACCOUNTS, undefined, {
    "x-correlation-id": "trace-1",
  });
  const id = headers.get("x-request-id");
  expect([status, body.error.code, body.error.details, headers.get("x-correlation-id")]).toEqual([
    500,
    "INTERNAL_ERROR",
    { request_id: id },
    "trace-1",
  ]);
  expect(JSON.stringify(body)).not.toContain("secret");
  expect(logs).toMatchObject([
    { request_id: id, correlation_id: "trace-1", error: { message: "select secret" } },
  ]);
  expect(JSON.stringify(logs)).not.toContain("private");
});

test("requests are logged on demand, without their query", async () => {
  const { call, logs } = await serveCrm({ logRequests: true });
  await call("GET", `${ACCOUNTS}?sort=name`, undefined, { "x-request-id": "mine" });
  expect(logs).toMatchObject([
    { request_id: "mine", correlation_id: "mine", path: ACCOUNTS, status: 200 },
  ]);
});

test("health needs no key, and readiness follows the database", async () => {
  const store = new MemoryDriver();
  const { call } = await serveCrm({ store });
  const statuses = () =>
    Promise.all(
      ["/healthz", "/readyz"].map(
        async (path) => (await call("GET", path, undefined, ANONYMOUS)).status,
      ),
    );
  expect(await statuses()).toEqual([200, 200]);
  const silent = vi.spyOn(store, "ping").mockReturnValue(new Promise(() => {}));
  expect(await statuses()).toEqual([200, 503]);
  silent.mockRestore();
  await store.close();
  expect(await statuses()).toEqual([200, 503]);
});

test.each([
  [undefined, "https://any.example", "*", null],
  [false, "https://any.example", null, null],
  [["https://app.example"], "https://other.example", null, null],
  [
    { origins: ["https://app.example/"], credentials: true },
    "https://app.example",
    "https://app.example",
    "true",
  ],
])("with cors %j, %s is allowed as %s", async (cors, origin, allowed, credentials) => {
  const { call } = await serveCrm({ config: { cors } });
  const asking = { ...ANONYMOUS, origin, "access-control-request-headers": "x-operator-key" };
  const [preflight, refused] = [
    await call("OPTIONS", ACCOUNTS, undefined, asking),
    await call("GET", ACCOUNTS, undefined, asking),
  ];
  expect([preflight.status, preflight.headers.get("access-control-allow-headers")]).toEqual([
    204,
    allowed && "x-operator-key",
  ]);
  for (const { headers } of [preflight, refused]) {
    expect([
      headers.get("access-control-allow-origin"),
      headers.get("access-control-allow-credentials"),
    ]).toEqual([allowed, credentials]);
  }
});

test("each caller has a rate limit of their own", async () => {
  const { call } = await serveCrm({ config: { limits: { requests_per_minute: 2 } } });
  const replies = [];
  for (const headers of [{ "x-operator-key": "wrong" }, ANONYMOUS, ANONYMOUS, {}, {}, {}])
    replies.push(await call("GET", ACCOUNTS, undefined, headers));
  expect(replies.map(({ status }) => status)).toEqual([401, 401, 429, 200, 200, 429]);
  expect(replies[5].body.error.code).toBe("RATE_LIMIT_EXCEEDED");
  expect(Number(replies[5].headers.get("retry-after"))).toBeGreaterThan(0);
});
