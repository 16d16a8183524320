import { once } from "node:events";
import { OPERATOR_KEY } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { connect, PASSWORD } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

async function serve(config = {}) {
  const served = await serveApp({
    objects: {
      notes: {
        fields: { title: { type: "text" } },
        permission_set: { allowRead: true },
      },
    },
    config: { auth: { bcrypt_cost: 4 }, ...config },
  });
  const account = { email: "ann@example.test", password: PASSWORD };
  await served.app.createUser(account);
  const { body } = await served.call("POST", "/api/v1/auth/login", account, {
    "x-operator-key": undefined,
  });
  const token = body.access_token;
  return { ...served, token, headers: { authorization: `Bearer ${token}` } };
}

/** The status of a socket's handshake. */
function handshake(url, path, headers = {}) {
  const socket = new WebSocket(url.replace("http", "ws") + path, "graphql-transport-ws", {
    headers,
  });
  onTestFinished(() => socket.terminate());
  return new Promise((resolve) => {
    socket.on("error", () => {}).on("open", () => resolve(101));
    socket.on("unexpected-response", (_, { statusCode }) => resolve(statusCode));
  });
}

test("sockets with no credential have a limit for each address, also when they come at once", async () => {
  const { url, headers } = await serve({ trust_proxy: true, limits: { streams_per_address: 3 } });
  const paths = ["/api/realtime", "/graphql"].flatMap((path) => Array(5).fill(path));
  const statuses = await Promise.all(paths.map((path) => handshake(url, path)));
  expect(statuses.sort()).toEqual([101, 101, 101, ...Array(7).fill(429)]);

  for (const other of [headers, { "x-forwarded-for": "192.0.2.7" }])
    expect(await handshake(url, "/api/realtime", other)).toBe(101);
});

test("a user's sockets and streams share one limit, and closing one makes room", async () => {
  const { url, headers } = await serve({ limits: { streams_per_user: 2 } });
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const listen = () => fetch(`${url}/api/events/notes`, { headers, signal: stop.signal });
  const { socket } = await connect(url, [], { headers });
  const stream = await listen();

  const refused = await listen();
  expect([stream.status, refused.status]).toEqual([200, 429]);
  expect((await refused.json()).error.message).toContain("limits.streams_per_user");
  const overGraphql = await fetch(`${url}/graphql?query=subscription{notesCreated{id}}`, {
    headers: { ...headers, accept: "text/event-stream" },
  });
  expect(await overGraphql.text()).toContain("limits.streams_per_user");

  socket.close();
  await expect.poll(() => handshake(url, "/api/realtime", headers)).toBe(101);
  await stream.body.cancel();
  await expect.poll(() => handshake(url, "/api/realtime", headers)).toBe(101);
});

test("a socket that signs in counts against its user, and no longer against its address", async () => {
  const { url, token } = await serve({ limits: { streams_per_user: 2, streams_per_address: 1 } });
  for (let count = 0; count < 2; count++)
    expect(await (await connect(url, [{ type: "auth", token }])).next()).toEqual({
      type: "authenticated",
    });
  const third = await connect(url, [{ type: "auth", token }]);
  expect((await third.next()).error.details.name).toBe("streams_per_user");
  expect(await third.closed).toBe(1013);

  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "connection_init", payload: { token } }));
  expect((await once(socket, "close"))[0]).toBe(1013);
});

test("changes of presence are merged, and every member ends with the last", async () => {
  const { url } = await serve();
  const options = { headers: { "x-operator-key": OPERATOR_KEY } };
  const join = (state) => ({ type: "join", channel: "room", state });
  const watcher = await connect(url, [join("watching")], options);
  await watcher.next();
  const changes = Array.from({ length: 500 }, (_, at) => join(at));
  const mover = await connect(url, changes, options);

  for (const member of [watcher, mover]) {
    let messages = 1;
    while ((await member.next()).members[1].state !== 499) messages++;
    expect(messages).toBeLessThan(250);
  }
});
