import { once } from "node:events";
import { request } from "node:http";
import { createClient } from "@plinth/client";
import { OPERATOR_KEY } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect, openDesk } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

const TICKETS = "/api/data/tickets";
const SOON = { timeout: 10_000 };

test("a bad realtime message gets an error, and the connection goes on", async () => {
  const { url, customer, token } = await openDesk({
    config: { limits: { subscriptions: 1, message_bytes: 2_000 } },
  });
  const subscribe = (id, more) => ({ type: "subscribe", id, object: "tickets", ...more });
  const messages = [
    [subscribe(1), "UNAUTHORIZED"],
    [{ type: "join", channel: "room" }, "UNAUTHORIZED"],
    [{ type: "auth", token: token(customer) }, "authenticated"],
    ...["{", "null", { type: "subscibe" }, subscribe(undefined), subscribe(1, { filtres: {} })].map(
      (message) => [message, "INVALID_REQUEST"],
    ),
    [subscribe(1, { filters: { note: "x" } }), "FORBIDDEN"],
    [{ type: "subscribe", id: 1, event: "Escalated" }, "FORBIDDEN"],
    [subscribe(1, { record: "t" }), "subscribed"],
    [subscribe(2), "LIMIT_EXCEEDED"],
    [subscribe(1), "INVALID_REQUEST"],
    ...[
      { type: { toString: 1 } },
      { type: "auth" },
      { type: "auth", token: { toString: 1 } },
      { type: "subscribe", id: 1, event: { toString: 1 } },
    ].map((message) => [message, "INVALID_REQUEST"]),
  ];
  const listener = await connect(
    url,
    messages.map(([message]) => message),
  );
  expect(
    (await listener.take(messages.length)).map(({ type, error }) => error?.code ?? type),
  ).toEqual(messages.map(([, outcome]) => outcome));
  listener.send("x".repeat(3_000));
  expect(await listener.closed).toBe(1009);
  expect(await (await connect(url, [{ type: "auth", token: "forged" }])).closed).toBe(4401);
});

test("a logout closes the stream, and a cookie counts only from the server's own pages", async () => {
  const { url, send, customer, token } = await openDesk();
  const from = (origin) =>
    connect(url, [{ type: "subscribe", id: 1, object: "tickets" }], {
      origin,
      headers: { cookie: `plinth_access=${token(customer)}` },
    });
  expect((await (await from("https://elsewhere.test")).next()).error.code).toBe("UNAUTHORIZED");
  const listener = await from(url);
  expect((await listener.next()).type).toBe("subscribed");
  await send("POST", "/api/v1/auth/logout", {}, customer);
  expect([(await listener.next()).error.code, await listener.closed]).toEqual([
    "UNAUTHORIZED",
    4401,
  ]);
});

test("channels, broadcasts and the changes of users stay in their project", async () => {
  const { url, send, agent, customer, foreigner, owner } = await openDesk();
  const join = (state) => ({ type: "join", channel: "room", state });
  const states = async (listener) => (await listener.next()).members.map(({ state }) => state);
  const others = [
    { type: "subscribe", id: 1, event: "Escalated" },
    { type: "subscribe", id: 2, object: "users" },
  ];
  const [here, there] = await Promise.all(
    [agent, foreigner].map((headers) => connect(url, [join("first"), ...others], { headers })),
  );
  for (const listener of [here, there])
    expect([await states(listener), (await listener.take(2))[1].type]).toEqual([
      ["first"],
      "subscribed",
    ]);
  const second = await connect(url, [join("second")], { headers: customer });
  expect(await states(here)).toEqual(["first", "second"]);
  second.socket.terminate();
  expect(await states(here)).toEqual(["first"]);

  await send("POST", "/api/escalate", { level: "low" }, agent);
  expect(
    (await send("POST", "/api/escalate", { level: "low" }, { "x-operator-key": OPERATOR_KEY }))
      .status,
  ).toBe(200);
  expect((await (await connect(url, [join()], { headers: owner })).next()).error.code).toBe(
    "INVALID_REQUEST",
  );
  await send("PATCH", "/api/v1/auth/me", { full_name: "Agent" }, agent);
  await send("POST", "/api/escalate", { level: "veryHigh" }, foreigner);
  expect(await there.next()).toEqual({
    type: "event",
    id: 1,
    event: "Escalated",
    payload: { level: "veryHigh", pin: "[REDACTED]" },
  });
});

test("a client that does not read is dropped, and one that does gets everything", async () => {
  const { url, call } = await serveApp({
    objects: { notes: { fields: { text: { type: "textarea" } } } },
    config: { limits: { stream_buffer_bytes: 1_000_000 } },
  });
  const headers = { "x-operator-key": OPERATOR_KEY };
  const [slow, quick] = await Promise.all(
    [1, 2].map(() => connect(url, [{ type: "subscribe", id: 1, object: "notes" }], { headers })),
  );
  await Promise.all([slow.next(), quick.next()]);
  const [stream] = await once(request(`${url}/api/events/notes`, { headers }).end(), "response");
  slow.socket.pause();
  for (let sent = 0; sent < 60; sent++) {
    await call("POST", "/api/data/notes", { text: "x".repeat(500_000) });
    expect((await quick.next()).action).toBe("create");
  }
  slow.socket.resume();
  expect(await slow.closed).toBe(1006);
  await new Promise((resolve) =>
    stream
      .on("error", () => {})
      .on("close", resolve)
      .resume(),
  );
});

test("our client subscribes, resyncs after a lost connection, and says when it may no longer", async () => {
  const { url, send, agent, token } = await openDesk();
  const heard = [];
  let connection = new AbortController();
  const breakable = (target, init) => {
    connection = new AbortController();
    return fetch(target, { ...init, signal: AbortSignal.any([connection.signal, init.signal]) });
  };
  const tickets = createClient({ url, token: token(agent), fetch: breakable }).object("tickets");
  await expect(tickets.subscribe({ filters: { none: 1 } }, () => {})).rejects.toMatchObject({
    status: 400,
  });
  const options = {
    onResync: () => heard.push("resync"),
    onError: ({ status }) => heard.push(status),
  };
  onTestFinished(
    await tickets.subscribe(
      { fields: ["subject"] },
      ({ record }) => heard.push(record.subject),
      options,
    ),
  );
  onTestFinished(
    await createClient({ url, token: token(agent) }).subscribe("Escalated", ({ level }) =>
      heard.push(level),
    ),
  );

  const steps = [
    () => send("POST", "/api/escalate", { level: "low" }, agent),
    () => connection.abort(),
    () => send("POST", TICKETS, { subject: "Two\n\nlines" }, agent),
    () => send("POST", "/api/v1/auth/logout", {}, agent),
  ];
  for (const [at, step] of steps.entries()) {
    await step();
    await vi.waitUntil(() => heard.length > at, SOON);
  }
  expect(heard).toEqual(["low", "resync", "Two\n\nlines", 401]);
});

test("a request that offers HTTP/2 is served as any other", async () => {
  const { url } = await serveApp({ objects: { notes: {} } });
  const headers = { "x-operator-key": OPERATOR_KEY, connection: "Upgrade", upgrade: "h2c" };
  const [response] = await once(
    request(`${url}/api/data/notes`, { method: "POST", headers }).end("{}"),
    "response",
  );
  expect(response.statusCode).toBe(201);
});
