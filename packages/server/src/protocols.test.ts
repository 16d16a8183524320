import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { STORES, serveCli, storesAmong, writeFiles } from "@plinth/test-support";
import { GraphQLClient } from "graphql-request";
import { JSONRPCClient } from "json-rpc-2.0";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connect, DESK, openDesk } from "../test/desk.ts";

/* Each protocol, through a client that is not ours where there is one. A call gives its answer, or rejects with our error code. */

function fromSteps(step, command) {
  return {
    create: (data) => step("create", data),
    get: (id) => step("findOne", { id }),
    list: async (filters, more) => (await step("find", { filters, ...more })).items,
    aggregate: async (query) => (await step("aggregate", query)).items,
    update: (id, data) => step("update", { id, data }),
    remove: (id) => step("delete", { id }),
    shout: (id, input) => step("action", { action: "shout", id, input }),
    escalate: command,
  };
}

function sender(url, headers) {
  return async (method, path, given) => {
    const body = await (
      await fetch(url + path, { method, headers, body: given && JSON.stringify(given) })
    ).json();
    return body.error ? Promise.reject(body.error.code) : body;
  };
}

const PROTOCOLS = {
  REST(url, headers) {
    const send = sender(url, headers);
    const path = "/api/data/tickets";
    return {
      create: (data) => send("POST", path, data),
      get: (id) => send("GET", `${path}/${id}`),
      list: async (filters, more) =>
        (await send("POST", `${path}/query`, { filters, ...more })).items,
      aggregate: async (query) => (await send("POST", `${path}/aggregate`, query)).items,
      update: (id, data) => send("PATCH", `${path}/${id}`, data),
      remove: (id) => send("DELETE", `${path}/${id}`),
      shout: (id, input) => send("POST", `${path}/${id}/actions/shout`, input),
      escalate: (input) => send("POST", "/api/escalate", input),
    };
  },

  ObjectQL(url, headers) {
    const send = sender(url, headers);
    const user = { id: "root", roles: ["agent"] };
    return fromSteps(
      (op, args) => send("POST", "/api/objectql", { op, object: "tickets", args, user }),
      PROTOCOLS.REST(url, headers).escalate,
    );
  },

  "JSON-RPC"(url, headers) {
    const client = new JSONRPCClient(async (request) =>
      client.receive(
        await (
          await fetch(`${url}/rpc`, { method: "POST", headers, body: JSON.stringify(request) })
        ).json(),
      ),
    );
    const call = (method, params) =>
      Promise.resolve(client.request(method, params)).catch(({ data }) =>
        Promise.reject(data.code),
      );
    return {
      create: (data) => call("object.create", { objectName: "tickets", data }),
      get: (id) => call("object.get", ["tickets", id]),
      list: (filters, more) => call("object.find", ["tickets", { filters, ...more }]),
      aggregate: (query) => call("object.aggregate", ["tickets", query]),
      update: (id, data) => call("object.update", ["tickets", id, data]),
      remove: (id) => call("object.delete", ["tickets", id]),
      shout: (id, input) => call("action.execute", ["tickets", "shout", id, input]),
      escalate: (input) => call("escalate", input),
    };
  },

  GraphQL(url, headers) {
    const client = new GraphQLClient(`${url}/graphql`, { headers });
    async function ask(operation, variables) {
      const { it } = await client.request(operation, variables).catch(
        ({
          response: {
            errors: [{ message, extensions }],
          },
        }) =>
          // What a caller may not use is not in their schema.
          Promise.reject(
            /Cannot query field|not defined by type|Unknown type|not configured/.test(message)
              ? "FORBIDDEN"
              : extensions.code,
          ),
      );
      return it ?? Promise.reject("NOT_FOUND");
    }
    const fields = async () =>
      `{ ${(await ask('{ it: __type(name: "Tickets") { fields { name } } }')).fields.map(({ name }) => name).filter((name) => !name.startsWith("replies"))} }`;
    return {
      create: async (input) =>
        ask(
          `mutation ($input: TicketsInput!) { it: createTickets(input: $input) ${await fields()} }`,
          { input },
        ),
      get: async (id) => ask(`{ it: tickets(id: "${id}") ${await fields()} }`),
      list: (filters, more) =>
        ask(
          "query ($filters: JSON, $nearest: JSON, $time_zone: String) { it: ticketsList(filters: $filters, nearest: $nearest, time_zone: $time_zone) { id } }",
          { filters: JSON.stringify(filters), ...more },
        ),
      aggregate: async (args) =>
        (
          await ask(
            'query ($args: JSON) { it: _read(op: "aggregate", object: "tickets", args: $args) }',
            { args },
          )
        ).items,
      change: (id, { votes, topics }) =>
        ask(
          `mutation { it: updateTickets(id: "${id}", inc: { votes: ${votes.$inc} }, add: { topics: ${JSON.stringify(topics.$add)} }) { votes topics } }`,
        ),
      update: async (id, input) =>
        ask(
          `mutation ($input: TicketsInput!) { it: updateTickets(id: "${id}", input: $input) ${await fields()} }`,
          { input },
        ),
      remove: (id) => ask(`mutation { it: deleteTickets(id: "${id}") { id deleted } }`),
      shout: (id, { times }) =>
        ask(`mutation { it: ticketsShout(id: "${id}", input: { times: ${times} }) }`),
      escalate: () => ask("mutation { it: escalate(input: { level: VERY_HIGH }) { told } }"),
    };
  },

  async MCP(url, headers) {
    const client = new Client({ name: "test", version: "1" });
    await client.connect(
      new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit: { headers } }),
    );
    onTestFinished(() => client.close());
    async function call(name, given) {
      const { isError, structuredContent } = await client.callTool({ name, arguments: given });
      return isError ? Promise.reject(structuredContent.error.code) : structuredContent;
    }
    return {
      ...fromSteps(
        (op, args) => call(`tickets_${op}`, args),
        (input) => call("escalate", input),
      ),
      shout: (id, input) => call("tickets_actions_shout", { id, input }),
      tools: async () => (await client.listTools()).tools,
    };
  },
};

const open = { id: "t", subject: "Help", status: "open" };
const CASES = [
  [
    "customer",
    "create",
    [{ id: "t", subject: "Help", due: "2027-03-01" }],
    { ...open, due: "2027-03-01" },
  ],
  ["customer", "create", [{ status: "open" }], "VALIDATION_ERROR"],
  ["customer", "create", [{ subject: "Late", due: "2027-02-30" }], "VALIDATION_ERROR"],
  ["customer", "create", [{ id: "t", subject: "Again" }], "CONFLICT"],
  ["customer", "get", ["t"], open],
  ["customer", "update", ["t", { status: "closed" }], "VALIDATION_ERROR"],
  [
    "agent",
    "update",
    ["t", { status: "solved", note: "secret" }],
    { status: "solved", note: "secret" },
  ],
  ["customer", "get", ["t"], expect.not.objectContaining({ note: expect.anything() })],
  ["customer", "update", ["t", { note: "mine" }], "FORBIDDEN"],
  ["customer", "list", [{ note: "secret" }], "FORBIDDEN"],
  ["customer", "list", [{ status: "solved" }], [{ id: "t" }]],
  ...["neighbour", "foreigner"].flatMap((who) => [
    [who, "list", [{ status: "solved" }], []],
    [who, "get", ["t"], "NOT_FOUND"],
    [who, "update", ["t", { subject: "Mine" }], "NOT_FOUND"],
    [who, "shout", ["t", { times: 1 }], "NOT_FOUND"],
    [who, "remove", ["t"], "NOT_FOUND"],
  ]),
  ["customer", "shout", ["t", { times: 2 }], { said: "Help!!" }],
  ["customer", "escalate", [{ level: "veryHigh" }], "FORBIDDEN"],
  ["agent", "escalate", [{ level: "veryHigh" }], { told: "veryHigh" }],
  ["customer", "remove", ["t"], { id: "t", deleted: true }],
  ["customer", "get", ["t"], "NOT_FOUND"],
];

describe.each(storesAmong("better-sqlite3", "postgres"))("the protocols, on %s", (store) => {
  test.each(Object.keys(PROTOCOLS))(
    "every case has the same outcome through %s, and listeners hear only their share",
    async (protocol) => {
      const desk = await openDesk({ store: await STORES[store]() });
      const [clients, listeners] = [{}, {}];
      for (const who of ["customer", "neighbour", "agent", "foreigner"]) {
        clients[who] = await PROTOCOLS[protocol](desk.url, desk[who]);
        listeners[who] = await connect(desk.url, [
          { type: "auth", token: desk.token(desk[who]) },
          { type: "subscribe", id: 1, object: "tickets" },
        ]);
        await listeners[who].take(2);
      }
      for (const [who, call, args, expected] of CASES) {
        const outcome = await clients[who][call](...args).catch((code) => code);
        expect({ outcome }, `${who} ${call} ${JSON.stringify(args)}`).toMatchObject({
          outcome: expected,
        });
      }

      const story = (note) => [
        { action: "create", record: open },
        { action: "update", record: note },
        { action: "delete", record: { id: "t" } },
      ];
      expect(await listeners.agent.take(3)).toMatchObject(story({ note: "secret" }));
      expect(await listeners.customer.take(3)).toMatchObject(
        story(expect.not.objectContaining({ note: "secret" })),
      );
      for (const who of ["neighbour", "foreigner"]) {
        await clients[who].create({ subject: "The first that I hear of" });
        expect((await listeners[who].next()).record.subject).toBe("The first that I hear of");
      }
    },
  );
});

const BERLIN = { lat: 52.52, lng: 13.405 };
const atomic = (votes) => ({ votes: { $inc: votes }, topics: { $add: ["bug"] } });
const FORMS = [
  ["list", [{ due: { $lt: "$today" }, created_by: "$current_user.id" }], [{ id: "a" }]],
  [
    "list",
    [{ created_at: { $gte: "$today-1d" } }, { time_zone: "Asia/Kolkata" }],
    [{ id: "a" }, { id: "b" }],
  ],
  ["list", [{ due: "$today" }, { time_zone: "Mars/Olympus" }], "INVALID_REQUEST"],
  ["list", [{ "meta.plan": "pro" }], [{ id: "b" }]],
  ["list", [{ place: { $near: { ...BERLIN, km: 5 } } }], [{ id: "b" }]],
  ["list", [{}, { nearest: { field: "place", point: BERLIN } }], [{ id: "b" }, { id: "a" }]],
  [
    "aggregate",
    [
      {
        groupBy: [{ field: "due", by: "month" }],
        aggregate: [{ func: "count_distinct", field: "subject", alias: "n" }],
      },
    ],
    [
      { due: null, n: 1 },
      { due: "2020-03-01", n: 1 },
    ],
  ],
  ["change", ["a", atomic(2)], { votes: 2, topics: ["bill", "bug"] }],
  ["change", ["a", atomic(-3)], "VALIDATION_ERROR"],
];

test.each(Object.keys(PROTOCOLS))(
  "times, JSON, places and atomic changes work through %s",
  async (protocol) => {
    const desk = await openDesk();
    const client = await PROTOCOLS[protocol](desk.url, desk.customer);
    await client.create({
      id: "a",
      subject: "A",
      due: "2020-03-15",
      topics: ["bill"],
      place: { lat: 0, lng: 0 },
    });
    await client.create({ id: "b", subject: "B", meta: { plan: "pro" }, place: BERLIN });
    for (const [call, args, expected] of FORMS) {
      const outcome = await (client[call] ?? client.update)(...args).catch((code) => code);
      expect({ outcome }, `${call} ${JSON.stringify(args)}`).toMatchObject({ outcome: expected });
    }
  },
);

test("MCP lists only the caller's tools, described by the object's file", async () => {
  const desk = await openDesk();
  const tools = await (await PROTOCOLS.MCP(desk.url, desk.customer)).tools();
  const names = tools.map(({ name }) => name);
  expect(names).toContain("replies_create");
  expect(names.filter((name) => /escalate|replies_(update|delete|trash)/.test(name))).toEqual([]);
  expect(tools.find(({ name }) => name === "tickets_find").description).toMatch(
    /A request for help.*Track what customers ask.*status \(open/s,
  );
  expect(JSON.stringify(tools)).not.toMatch(/\bnote\b/);
  expect((await desk.send("POST", "/mcp", "{")).body.error.code).toBe(-32_700);
  expect((await desk.send("POST", "/mcp", {}, { origin: "https://elsewhere.test" })).status).toBe(
    403,
  );
});

test("every protocol follows a reload, on open sockets too, and open streams do not hold up a shutdown", {
  tags: "slow",
}, async () => {
  const desk = await openDesk({ serve: ({ dir }) => serveCli(["dev", dir, "--db", "memory:"]) });
  const { url, customer, send } = desk;
  const subscribe = ["tickets", "replies"].map((object) => ({
    type: "subscribe",
    id: object,
    object,
  }));
  const listener = await connect(url, subscribe, { headers: customer });
  await listener.take(2);
  const clients = await Promise.all(
    Object.values(PROTOCOLS).map((protocol) => protocol(url, customer)),
  );
  for (const client of clients) await client.create({ subject: "Before" });
  await listener.take(clients.length);

  const selecting = await fetch(`${url}/graphql?query=subscription{ticketsCreated{due}}`, {
    headers: { ...customer, accept: "text/event-stream" },
  });

  writeFiles(desk.dir, {
    "tickets.object.yml": DESK["tickets.object.yml"]
      .replace("fields:", "fields:\n  mood: { type: text }")
      .replace("type: date", "type: date, visible_to: [agent]"),
    "replies.object.yml": DESK["replies.object.yml"].replace(", allowRead: true", ""),
  });
  await vi.waitUntil(
    async () => (await send("GET", "/api/data/replies", undefined, customer)).status === 403,
    { timeout: 20_000 },
  );
  for (const client of clients)
    expect(await client.create({ subject: "After", mood: "calm" })).toMatchObject({ mood: "calm" });
  expect(
    (await send("GET", "/api/openapi.json", undefined, customer)).body.components.schemas.Tickets
      .properties,
  ).toHaveProperty("mood");
  await vi.waitFor(async () =>
    expect(await listener.next()).toMatchObject({
      type: "error",
      id: "replies",
      error: { code: "FORBIDDEN" },
    }),
  );
  await vi.waitFor(async () =>
    expect(await listener.next()).toMatchObject({ record: { mood: "calm" } }),
  );

  expect(await selecting.text()).toContain("Cannot query field");

  const stream = await fetch(`${url}/api/events/tickets`, { headers: customer });
  desk.child.kill("SIGTERM");
  expect([await listener.closed, await stream.text(), (await desk.ended).code]).toEqual([
    1001,
    expect.stringContaining("subscribed"),
    0,
  ]);
});
