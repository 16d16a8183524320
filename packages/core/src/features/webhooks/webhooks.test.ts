import { stateOf } from "@plinth/runtime/internal";
import { folder, STORES, storesAmong, writeFiles } from "@plinth/test-support";
import { Webhook } from "standardwebhooks";
import { expect, test, vi } from "vitest";
import { OPERATOR, serveSite } from "../../../../auth/test/site.ts";
import { serveApp } from "../../../../server/test/serve.ts";
import {
  INVOICES,
  jobsOf,
  logging,
  passHours,
  SECRET,
  SOON,
  startAutomated,
  startReceiver,
} from "../../../test/automated.ts";

const sending = (url, more = "", secret = SECRET) =>
  `on: invoices.created\nsteps: [{ webhook: { url: "${url}", secret: ${secret}, ${more} } }]`;

async function startSender(files, options) {
  const site = await serveSite({ files: { ...INVOICES, ...files }, ...options });
  const create = (data = {}, headers = {}) =>
    site.expecting(201, "POST", "/api/data/invoices", data, { ...OPERATOR, ...headers });
  return { ...site, create };
}

test("a webhook is signed, carries the request's ids, and keeps users' text as text", async () => {
  const { url, received } = await startReceiver();
  const { app, create, dump } = await startSender({
    "plain.automation.yml": sending(`${url}/plain`),
    "own.automation.yml": sending(
      `${url}/n/{{number}}?by={{number}}`,
      `headers: { X-Number: "{{number}}" }, body: { sum: "{{amount}}" }`,
    ),
  });
  const traceparent = "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01";
  const number = "../é?a=b#\r\nX-Evil: 1";
  const { id } = await create(
    { number, amount: 5, iban: "DE89 3704", pin: "Right-horse-1" },
    { traceparent, "x-correlation-id": "order-7" },
  );
  await passHours(app, 0);

  const [own, plain] = received.toSorted((a, b) => (a.url < b.url ? -1 : 1));
  expect(plain).toMatchObject({
    headers: { traceparent, "x-correlation-id": "order-7" },
    body: { type: "invoices.created", data: { id, number } },
  });
  expect(JSON.stringify(plain.body)).not.toMatch(/iban|pin/);
  expect([own.url, own.headers["x-number"], own.body.data]).toEqual([
    `/n/${encodeURIComponent(number)}?by=${encodeURIComponent(number)}`,
    "../%C3%A9?a=b#%0D%0AX-Evil: 1",
    { sum: 5 },
  ]);

  await create({ number: ".." });
  await passHours(app, 0);
  expect(await jobsOf(app)).toMatchObject([{ name: "own", status: "failed" }]);
  expect(JSON.stringify(await dump())).not.toContain(SECRET.slice(6));
});

test("tries have one id, heed Retry-After, follow no redirect, and end after about a day", async () => {
  const answers = [
    [307, { location: "/elsewhere" }],
    [429, { "retry-after": "7200" }],
  ];
  const { url, received } = await startReceiver(() => answers.shift() ?? [500]);
  const { app, create } = await startSender({ "books.automation.yml": sending(`${url}/in`) });
  await create();
  await passHours(app, 1);
  await passHours(app, 1.9);
  expect(received).toHaveLength(2);

  let hours = 3;
  for (; (await jobsOf(app))[0].status === "waiting"; hours++) await passHours(app, 1);
  expect(hours).toBeGreaterThan(23);
  expect(received).toHaveLength(10);
  expect(new Set(received.map(({ url: path, headers }) => path + headers["webhook-id"])).size).toBe(
    1,
  );
  expect(await jobsOf(app)).toMatchObject([
    { to: new URL(url).host, last_result: { error: "The receiver answered 500." } },
  ]);
});

test("a receiver that does not answer holds up no write, no other receiver and not its own next webhook", async () => {
  let release = null;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const [slow, quick] = [
    await startReceiver((_, count) => (count === 1 ? held : undefined)),
    await startReceiver(),
  ];
  const { create } = await startSender(
    { "a.automation.yml": sending(slow.url), "b.automation.yml": sending(quick.url) },
    { store: await STORES["better-sqlite3"]() },
  );
  await create();
  await vi.waitUntil(() => slow.received.length === 1, SOON);
  await create();
  await vi.waitUntil(() => slow.received.length === 2 && quick.received.length === 2, {
    timeout: 10_000,
  });
  release();
});

test("a webhook that waits goes to the address and with the secret that the file has by then", async () => {
  const [wrong, right] = [await startReceiver(() => [404]), await startReceiver()];
  const options = {
    dir: folder({
      ...INVOICES,
      "books.automation.yml": sending(wrong.url, "", `whsec_${"A".repeat(32)}`),
    }),
    store: await STORES["better-sqlite3"](),
  };
  const first = await serveApp(options);
  await first.call("POST", "/api/data/invoices", { id: "a" });
  await passHours(first.app, 0);
  await first.app.close();
  writeFiles(options.dir, { "books.automation.yml": sending(`${right.url}/in`) });
  await passHours((await serveApp(options)).app, 1);
  expect(right.received).toMatchObject([{ url: "/in", body: { data: { id: "a" } } }]);
});

async function startListener({ source, ...options } = {}) {
  const site = await serveSite({
    files: {
      ...INVOICES,
      "paid.automation.yml": `on: billing.invoice.paid\n${logging("{{event.payload.id}}")}`,
      "paid.event.ts": `export default { name: "billing.invoice.paid", payload: { properties: { id: { type: "string" }, card: { sensitive: true } } } };`,
    },
    ...options,
    config: {
      ...options.config,
      event_sources: { billing: { secret: [`whsec_${"A".repeat(32)}`, SECRET], ...source } },
    },
  });
  function post({
    id = "msg_1",
    at = new Date(),
    secret = SECRET,
    path = "billing",
    sent,
    body = '{"type": "invoice.paid", "data": {"id": "é1", "card": "4111"}}',
  } = {}) {
    return site.call("POST", `events/${path}`, sent ?? body, {
      "webhook-id": id,
      "webhook-timestamp": String(Math.floor(at / 1000)),
      "webhook-signature": `v1,other ${new Webhook(secret).sign(id, at, body)}`,
    });
  }
  return { ...site, post };
}

test.each(storesAmong("memory", "better-sqlite3", "postgres"))(
  "a source's webhook is logged once for each id, on %s",
  async (store) => {
    const { app, post, call } = await startListener({ store: await STORES[store]() });
    const replies = await Promise.all([1, 2, 3, 4].map(() => post()));
    expect(replies.map(({ status, body }) => `${status} ${body.repeated}`).sort()).toEqual([
      "200 false",
      "200 true",
      "200 true",
      "200 true",
    ]);
    await post({ id: "msg_2" });
    await passHours(app, 0);
    const { body } = await call(
      "GET",
      "admin/events?name=billing.invoice.paid",
      undefined,
      OPERATOR,
    );
    expect(body.items.map(({ payload }) => payload)).toEqual(
      Array(2).fill({ id: "é1", card: "[REDACTED]" }),
    );
    expect(await app.createContext({ isSystem: true }).object("log").count()).toBe(2);
  },
);

test("a webhook that is forged, old or malformed is refused, and logs nothing", async () => {
  const { post, call } = await startListener();
  const refused = [
    [401, { secret: `whsec_${"B".repeat(32)}` }],
    [401, { sent: '{"type": "other"}' }],
    [401, { at: new Date(Date.now() - 301_000) }],
    [401, { at: new Date(Date.now() + 600_000) }],
    [404, { path: "other" }],
    [400, { body: "not JSON" }],
    [400, { body: '{"data": {}}' }],
    [400, { body: '{"type": "a b"}' }],
    [400, { body: '{"type": "a", "data": [1]}' }],
    [400, { body: '{"type": "invoice.paid", "data": {"id": 1}}' }],
  ];
  for (const [status, given] of refused)
    expect((await post(given)).status, JSON.stringify(given)).toBe(status);
  expect((await call("POST", "events/billing", {}, OPERATOR)).status).toBe(401);
  expect((await call("GET", "admin/events", undefined, OPERATOR)).body.items).toEqual([]);
});

test("a source's events are in the project that the config names", async () => {
  const { app, post } = await startListener({
    config: { tenancy: true },
    source: { project: "p" },
  });
  expect((await post()).status).toBe(503);
  const { engine } = stateOf(app);
  await engine.inTransaction("default", (transaction) =>
    transaction.insert("system_projects", { id: "p" }),
  );
  await post();
  await passHours(app, 0);
  expect(
    await app.createContext({ isSystem: true, project: "p" }).object("log").distinct("text"),
  ).toEqual(["é1"]);
});

test("a change's webhook keeps the values that only look like a sensitive one", async () => {
  const { app } = await startAutomated({
    "staff.object.yml": `fields:
      name: { type: text }
      code: { type: text, sensitive: true }
      desk: { type: integer }
      grade: { type: integer, sensitive: true }`,
    "seat.automation.yml": "on: staff.created\nsteps: [{ update: { desk: 2, grade: 3 } }]",
    "tell.automation.yml": `on: staff.updated\nsteps: [{ webhook: { url: "https://a.test", secret: ${SECRET} } }]`,
  });
  await app.system.object("staff").create({ name: "Anna Berg", code: "Anna", desk: 1, grade: 2 });
  await app.settle();
  const [{ body }] = app.webhooks();
  expect(body.data).toMatchObject({
    name: "Anna Berg",
    desk: 2,
    _version: 2,
    _previous: { desk: 1 },
  });
  expect(JSON.stringify(body)).not.toMatch(/code|grade/);
});
