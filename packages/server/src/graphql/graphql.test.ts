import { MemoryDriver } from "@plinth/runtime";
import { checkApp } from "@plinth/runtime/internal";
import { folder } from "@plinth/test-support";
import { buildClientSchema, getIntrospectionQuery, printSchema, validateSchema } from "graphql";
import { auditServer } from "graphql-http";
import { createClient } from "graphql-ws";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { openDesk } from "../../test/desk.ts";
import { serveApp, serveCrm } from "../../test/serve.ts";

const JSON_TYPE = { "content-type": "application/json" };
const asker = (call, headers) => async (query, variables) =>
  (await call("POST", "/api/graphql", { query, variables }, { ...JSON_TYPE, ...headers })).body;

async function introspect(ask) {
  const schema = buildClientSchema((await ask(getIntrospectionQuery())).data);
  expect(validateSchema(schema)).toEqual([]);
  return printSchema(schema);
}

test("the GraphQL endpoint passes the graphql-http audit", async () => {
  const { url } = await openDesk({
    files: { "faq.object.yml": "scope: global\npermission_set: { allowCreate: public }" },
  });
  const results = await auditServer({ url: `${url}/graphql` });
  expect((await fetch(`${url}/graphql?query={__typename}&variables=%7B`)).status).toBe(400);
  expect(results.length).toBeGreaterThan(50);
  expect(
    results.filter(({ status }) => status !== "ok").map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

test("a GraphQL schema has only what its caller may use", async () => {
  const { send, customer, agent } = await openDesk();
  const [ofCustomer, ofAgent, ofNobody] = await Promise.all(
    [customer, agent, {}].map((headers) => introspect(asker(send, headers))),
  );
  for (const part of [
    "note: String",
    "escalate(input: EscalateInput!): EscalateResult",
    "VERY_HIGH",
    "escalated: EscalatedEvent",
  ]) {
    expect(ofAgent).toContain(part);
    expect(ofCustomer).not.toContain(part);
  }
  for (const part of [
    "subject: String!",
    "ticket_id: String!",
    "ticket: Tickets\n",
    "due: Date",
    "createReplies(",
  ])
    expect(ofCustomer).toContain(part);
  expect(ofCustomer).not.toContain("updateReplies");
  expect(ofNobody).not.toMatch(/tickets/i);
});

test("a nested list costs one query for each relation, and a connection pages", async () => {
  const store = new MemoryDriver();
  const ask = asker((await serveCrm({ store })).call);
  const reads = vi.spyOn(store, "read");
  const { data } = await ask(
    '{ accountsList { id contacts(sort: "name", limit: 2) { account_id account { id opportunities { id } } } } }',
  );
  const contacts = data.accountsList.flatMap(({ id, contacts }) =>
    contacts.map((each) => [id, each.account_id, each.account.id]),
  );
  expect(new Set(contacts.flat()).size).toBeGreaterThan(1);
  expect(contacts.filter((ids) => new Set(ids).size > 1)).toEqual([]);
  expect(reads.mock.calls.map(([{ table }]) => table)).toEqual([
    "accounts",
    "contacts",
    "accounts",
    "opportunities",
  ]);

  const seen = [];
  for (
    let page = { pageInfo: { hasNextPage: true } };
    page.pageInfo.hasNextPage;
    seen.push(page.edges[0].node.id)
  ) {
    page = (
      await ask(
        "query ($after: String) { accountsConnection(first: 1, after: $after) { totalCount edges { node { id } } pageInfo { hasNextPage endCursor } } }",
        { after: page.pageInfo.endCursor },
      )
    ).data.accountsConnection;
    expect(page.totalCount).toBe(data.accountsList.length);
  }
  expect(seen).toEqual(data.accountsList.map(({ id }) => id));
});

test("a GraphQL query that asks too much is refused before anything is read", async () => {
  const store = new MemoryDriver();
  const ask = asker((await serveCrm({ store })).call);
  const reads = vi.spyOn(store, "read");
  const doubling = Array.from(
    { length: 40 },
    (_, at) => `fragment f${at} on Query { ...f${at + 1} ...f${at + 1} }`,
  ).join(" ");
  const queries = [
    [
      `{ contacts(id: "a") { ${"account { contacts(limit: 1) { ".repeat(5)} id ${"} }".repeat(5)} } }`,
      "graphql_depth",
    ],
    [`{ ${Array.from({ length: 101 }, (_, at) => `a${at}: __typename`)} }`, "graphql_aliases"],
    [
      "query ($n: Int = 1000) { accountsList(limit: $n) { ...more } } fragment more on Accounts { contacts(limit: $n) { id } }",
      "graphql_cost",
    ],
    [`{ ...f0 } ${doubling} fragment f40 on Query { __typename }`, "graphql_cost"],
  ];
  for (const [query, name] of queries)
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: "LIMIT_EXCEEDED", details: { name } } },
    ]);
  for (const query of [
    `{ ${"__typename ".repeat(4_000)} }`,
    "{ ...a } fragment a on Query { ...a }",
    "{",
    5,
    'mutation ($n: String) { _write(op: "deleteMany", object: "tickets", args: { filters: { subject: $n, id: { ne: "" } } }) }',
    "query ($n: String) { accountsList(filters: { name: $n }) { id } }",
    "subscription { accountsCreated @skip(if: true) { id } }",
    '{ _read(op: "delete", object: "accounts", args: { id: "harbour" }) }',
  ])
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: "INVALID_REQUEST", correlationId: expect.any(String) } },
    ]);
  expect(reads).not.toHaveBeenCalled();
});

test("in GraphQL, odd names are cleaned up, a form that cannot be read back works, and a command replaces a field", async () => {
  const dir = folder({
    "subscription.object.yml":
      "fields: { first-name: { type: text }, 名前: { type: text }, constructor: { type: text }, big: { type: integer }, up: { reference_to: subscription }, up_id: { type: text } }",
    "feedback.object.yml":
      "fields: { text: { type: text, required: true } }\npermission_set: { allowCreate: public }",
    "delete-feedback.command.ts": "export default { handler: () => 'kept' };",
  });
  const { call } = await serveApp({ dir });
  const ask = asker(call);
  expect(await introspect(ask)).toContain("type SubscriptionRecord");
  expect(
    await ask(
      "mutation ($input: SubscriptionInput!) { createSubscription(input: $input) { constructor } }",
      { input: { big: 1 } },
    ),
  ).toEqual({ data: { createSubscription: { constructor: null } } });
  expect(
    await ask(
      'mutation { createSubscription(input: { id: "a", first_name: "A", u540du524d: "名", big: 9007199254740991, up: "a" }) { first_name u540du524d constructor big up_ref_id up { id } } deleteFeedback }',
    ),
  ).toEqual({
    data: {
      createSubscription: {
        first_name: "A",
        u540du524d: "名",
        constructor: null,
        big: 2 ** 53 - 1,
        up_ref_id: "a",
        up: { id: "a" },
      },
      deleteFeedback: "kept",
    },
  });
  expect(
    await asker(call, { "x-operator-key": undefined })(
      'mutation { createFeedback(input: { id: "f", text: "Hi" }) { ... { id } } }',
    ),
  ).toEqual({ data: { createFeedback: { id: "f" } } });

  const { diagnostics } = await checkApp(
    folder({ "task.object.yml": "fields: {}", "task_input.object.yml": "fields: {}" }),
  );
  expect(diagnostics).toMatchObject([
    {
      severity: "error",
      file: "task_input.object.yml",
      message: expect.stringMatching(/`TaskInput`.* task.object.yml/),
    },
  ]);
});

test("subscriptions work over graphql-ws and server-sent events, until the login ends", async () => {
  const { url, send, agent, customer } = await openDesk();
  const client = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: agent,
    retryAttempts: 0,
  });
  onTestFinished(() => client.dispose().catch(() => {}));
  const first = async (query) => (await client.iterate({ query }).next()).value;
  const [created, escalated] = [
    'repliesCreated(filters: { text: "Yes" }) { text ticket { subject } }',
    "escalated { level pin }",
  ].map((field) => client.iterate({ query: `subscription { ${field} }` }));
  expect((await first("{ ticketsList { id } }")).data).toEqual({ ticketsList: [] });
  expect(
    (await first("subscription { ticketsCreated(filters: { none: 1 }) { id } }")).errors,
  ).toMatchObject([{ extensions: { code: "INVALID_REQUEST" } }]);
  await expect(first("{ none }")).rejects.toMatchObject([
    { extensions: { code: "INVALID_REQUEST" } },
  ]);
  const stream = await fetch(`${url}/graphql?query=subscription{ticketsCreated{subject}}`, {
    headers: { ...customer, accept: "text/event-stream" },
  });

  await send(
    "POST",
    "/api/data/tickets",
    { subject: "Help", replies: [{ text: "No" }, { text: "Yes" }] },
    customer,
  );
  await send("POST", "/api/escalate", { level: "low" }, agent);
  expect((await created.next()).value.data).toEqual({
    repliesCreated: { text: "Yes", ticket: { subject: "Help" } },
  });
  expect((await escalated.next()).value.data).toEqual({
    escalated: { level: "low", pin: "[REDACTED]" },
  });

  for (const headers of [agent, customer]) await send("POST", "/api/v1/auth/logout", {}, headers);
  await expect(created.next()).rejects.toMatchObject({ code: 4401 });
  expect(await stream.text()).toMatch(/"ticketsCreated":\{"subject":"Help"\}.*UNAUTHORIZED/s);
});
