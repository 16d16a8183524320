import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { WebSocket } from "ws";
import { compare, heading, loadOn, type Run } from "./compare.ts";
import { describeTimes, recordsFrom, type Server } from "./load.ts";
import { serveWorkload } from "./servers.ts";
import { prepareWorkload, type Request } from "./workload.ts";

const LISTENERS = 1_000;
const CHANGES = 21;

const QUERY = { filters: { status: "todo" }, sort: "priority" };
const FIELDS =
  "id title status priority due notes owner: owner_id project: project_id created_at updated_at created_by updated_by _version";

/** The `list` case in other protocols. Each asks for all fields, and gives the same records. */
const LISTS: Readonly<Record<string, Request>> = {
  "JSON-RPC": {
    path: "/rpc",
    body: JSON.stringify({
      jsonrpc: "2.0",
      id: 1,
      method: "object.find",
      params: ["tasks", QUERY],
    }),
  },
  GraphQL: {
    path: "/graphql",
    body: JSON.stringify({
      query: `query ($filters: JSON, $sort: JSON) { tasksList(filters: $filters, sort: $sort) { ${FIELDS} } }`,
      variables: QUERY,
    }),
  },
};

export async function measureProtocols(run: Run): Promise<string[]> {
  const db = `sqlite:${join(run.scratch, "plinth.db")}`;
  const rest = (await prepareWorkload(db)).cases.list.plinth;
  const server = await serveWorkload(db);
  const lines = heading("the list by", "REST, requests/s", "requests/s", "ratio");
  for (const [name, request] of Object.entries(LISTS)) {
    assert.deepEqual(await recordsFrom(server, request), await recordsFrom(server, rest));
    lines.push(await compare(name, loadOn(server, rest, run), loadOn(server, request, run), run));
  }
  return lines;
}

async function listen({ url, headers }: Server): Promise<WebSocket> {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/realtime`, { headers });
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "subscribe", id: 1, object: "tasks" }));
  assert.match(String(await once(socket, "message")), /subscribed/);
  return socket;
}

/** Milliseconds from sending each create until the last of a thousand listeners has it. */
export async function measureFanOut({ scratch }: Run): Promise<string[]> {
  const db = `sqlite:${join(scratch, "plinth.db")}`;
  const { path, body } = (await prepareWorkload(db)).cases.create.plinth;
  const server = await serveWorkload(db);
  const sockets: WebSocket[] = [];
  try {
    while (sockets.length < LISTENERS) sockets.push(await listen(server));
    const times: number[] = [];
    while (times.length < CHANGES) {
      const signal = AbortSignal.timeout(10_000);
      const heard = Promise.race([
        Promise.all(sockets.map((socket) => once(socket, "message"))),
        once(signal, "abort").then(() => []),
      ]);
      const started = performance.now();
      await fetch(server.url + path, { method: "POST", headers: server.headers, body });
      const messages = await heard;
      times.push(performance.now() - started);
      assert.equal(
        messages.filter((message) => String(message).includes('"create"')).length,
        LISTENERS,
      );
    }
    return describeTimes("A change has reached 1,000 listeners", times);
  } finally {
    for (const socket of sockets) socket.terminate();
  }
}
