import { once } from "node:events";
import { request } from "node:http";
import {
  folder,
  OPERATOR_KEY,
  queryPostgres,
  runCli,
  STORES,
  serveCli,
  writeFiles,
} from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { connect } from "../../../../server/test/desk.ts";

const orders = (more = "") => `
fields:
  number: { type: autonumber }
  note: { type: text }
  ${more}
permission_set: { allowRead: true }`;

const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "orders.object.yml": orders(),
  "receipts.object.yml": "fields: { order: { type: text }, process: { type: integer } }",
  "receipts.data.yml": "- { order: seed }",
  "receipt.subscription.ts":
    'export default { on: ["orders.created"], handler: ({ event, api }) => api.create("receipts", { order: event.payload.id, process: process.pid }) };',
  "order-count.query.ts":
    'export default { public: true, cache: { invalidateOn: ["orders.created"] }, handler: async ({ api }) => ({ count: await api.system.count("orders") }) };',
};
const ACCOUNT = { email: "user@example.test", password: "Password-1" };
const VISITOR = { "x-operator-key": undefined };
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });

/** Three processes that start at the same moment on an empty database. */
async function startCluster(files = {}) {
  const [dir, db] = [folder({ ...APP, ...files }), await STORES.postgres()];
  const start = () => serveCli(["start", dir, "--db", db]);
  const servers = await Promise.all([start(), start(), start()]);
  await servers[0].call("POST", "/api/v1/auth/register", ACCOUNT, VISITOR);
  const { access_token: token } = (
    await servers[0].call("POST", "/api/v1/auth/login", ACCOUNT, VISITOR)
  ).body;
  async function listen({ url }, message) {
    const client = await connect(url, [{ type: "auth", token }, message]);
    return { ...client, first: (await client.take(2))[1] };
  }
  return {
    dir,
    db,
    start,
    servers,
    listen,
    user: { ...VISITOR, authorization: `Bearer ${token}` },
  };
}

const SUBSCRIBE = { type: "subscribe", id: 1, object: "orders" };

async function nextOf(client, type) {
  for (;;) {
    const message = await client.next();
    if (message.type === type) return message;
  }
}

test("processes share one schema, their numbers, their events, their realtime clients and their caches", async () => {
  const { servers, listen, dir, db, user } = await startCluster();
  const [a, b, c] = servers;
  const count = async () => (await c.call("GET", "/api/order-count")).body.count;
  const listener = await listen(b, SUBSCRIBE);
  expect(await count()).toBe(0);

  const note = "Größer als eine Nachricht 😀 ".repeat(2_000);
  await a.call("POST", "/api/data/orders", { note });
  expect(await listener.next()).toMatchObject({ action: "create", record: { note } });
  await soon(async () => expect(await count()).toBe(1));

  const created = await Promise.all(
    Array.from({ length: 45 }, (_, at) => servers[at % 3].call("POST", "/api/data/orders", {})),
  );
  const numbers = (records) => records.map(({ number }) => Number(number)).sort((x, y) => x - y);
  const expected = Array.from({ length: 45 }, (_, at) => at + 2);
  expect(numbers(created.map(({ body }) => body))).toEqual(expected);
  expect(numbers((await listener.take(45)).map(({ record }) => record))).toEqual(expected);

  writeFiles(dir, { "more.csv": "note\nimported" });
  await runCli(["import", "orders", `${dir}/more.csv`, "--dir", dir, "--db", db]).ended;
  expect((await listener.next()).record.note).toBe("imported");
  const metrics = async (headers) =>
    fetch(`${c.url}/metrics`, { headers }).then((reply) => reply.text());
  await soon(async () =>
    expect(await metrics({ "x-operator-key": OPERATOR_KEY })).toMatch(
      /plinth_processes 3\n.*plinth_deliveries_waiting 0\n/s,
    ),
  );
  expect(await metrics({ "x-operator-key": OPERATOR_KEY })).toContain(
    '_count{method="POST",route="/api/data/:object",status="201"} 15\n',
  );
  expect(await metrics({ authorization: user.authorization })).toContain("FORBIDDEN");
  const { items } = (await a.call("GET", "/api/data/receipts?limit=100")).body;
  expect([items.length, new Set(items.map(({ order }) => order)).size]).toEqual([48, 48]);

  await a.call("POST", "/api/v1/auth/logout", undefined, user);
  expect(await listener.closed).toBe(4401);
  await soon(async () =>
    expect((await c.call("GET", "/api/data/orders", undefined, user)).status).toBe(401),
  );
  expect(servers.map(({ output }) => output.stderr)).toEqual(["", "", ""]);
});

test("limits are shared, presence spans processes and outlives none, and a lost listener makes its clients resync", async () => {
  const { servers, listen, db, user } = await startCluster({
    "plinth.config.yml": "auth: { bcrypt_cost: 4 }\nlimits: { requests_per_minute: 20 }",
  });
  const [a, b, c] = servers;
  const join = (state) => ({ type: "join", channel: "room", state });
  const members = async (client) =>
    (await nextOf(client, "presence")).members.map(({ state }) => state).sort();
  const first = await listen(a, join("a"));
  await listen(c, join("c"));
  expect(await members(first)).toEqual(["a", "c"]);
  c.child.kill("SIGKILL");

  const wrong = { ...ACCOUNT, password: "Wrong-123" };
  const logins = await Promise.all(
    Array.from({ length: 8 }, (_, at) =>
      servers[at % 2].call("POST", "/api/v1/auth/login", wrong, VISITOR),
    ),
  );
  expect(logins.map(({ status }) => status).sort()).toEqual([
    401, 401, 401, 401, 401, 429, 429, 429,
  ]);
  const replies = await Promise.all(
    Array.from({ length: 30 }, (_, at) => servers[at % 2].call("GET", "/api/data/orders")),
  );
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(20);
  expect(await members(first)).toEqual(["a"]);

  const listener = await listen(b, SUBSCRIBE);
  const [{ channel }] = await queryPostgres(
    db,
    "select 'listen plinth_' || left(encode(sha256((secret || current_schema())::bytea), 'hex'), 40) as channel from _plinth_channel",
  );
  const ended = await queryPostgres(
    db,
    "select pg_terminate_backend(pid) from pg_stat_activity where query = $1",
    [channel],
  );
  expect([ended.length, await listener.next()]).toEqual([2, { type: "resync" }]);
  await a.call("PATCH", "/api/v1/auth/me", { full_name: "Changed" }, user);
  const again = await listen(b, join("b"));
  await soon(async () => expect(await members(first)).toEqual(["a", "b"]));
  again.socket.close();
});

test("a schema change rolls through the processes while no request fails", async () => {
  const { dir, servers, start } = await startCluster();
  const statuses = new Set();
  let isDone = false;
  const writing = (async () => {
    for (let at = 0; !isDone; at++)
      statuses.add(
        (await servers[at % 3].call("POST", "/api/data/orders", { note: "rolled" })).status,
      );
  })();
  writeFiles(dir, {
    "orders.object.yml": orders(
      "size: { type: integer, required: true, default: 3 }\n  loud: { expression: UPPER(note), searchable: true }",
    ),
  });

  for (const [at, old] of [...servers].entries()) {
    servers[at] = await start();
    const slow = request(`${old.url}/api/data/orders`, {
      method: "POST",
      headers: { "x-operator-key": OPERATOR_KEY },
    });
    await new Promise((resolve) => slow.write('{"note": ', resolve));
    await old.call("GET", "/healthz");
    old.child.kill("SIGTERM");
    await soon(() => expect(old.call("GET", "/healthz")).rejects.toThrow());
    const [reply] = await once(slow.end('"rolled"}'), "response");
    expect([reply.resume().statusCode, (await old.ended).code]).toEqual([201, 0]);
  }
  isDone = true;
  await writing;

  const total = async (query) =>
    (await servers[0].call("POST", "/api/data/orders/query", query)).body.meta.total;
  expect(statuses).toEqual(new Set([201]));
  await soon(async () =>
    expect(await total({ filters: { size: 3, loud: "ROLLED" }, search: "roll" })).toBe(
      await total({}),
    ),
  );
});
