import { once } from "node:events";
import { folder, OPERATOR_KEY, serveCli } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { connect } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

const APP = {
  "notes.object.yml": `
fields:
  title: { type: text }
  extra: { type: json }
  scans: { type: file, multiple: true }
  links: { type: lookup, reference_to: notes, multiple: true }
actions: { pin: { params: { why: { type: text } } } }`,
  "lines.object.yml": "fields: { note: { reference_to: notes } }",
  "marks.object.yml": "fields: { line: { reference_to: lines } }",
  "notes.action.ts": "export const pin = { handler: () => null };",
  "tag.command.ts": `export default { handler: ({ input }) => input.tags.length,
    input: { type: "object", additionalProperties: false, properties: {
      tags: { type: "array", items: { type: "string" } }, pins: { type: "array", sensitive: true },
      set: { type: "array", uniqueItems: true } } } };`,
};
const JSON_TYPE = { "content-type": "application/json" };
const CREATE = "mutation ($data: NotesInput!) { createNotes(input: $data) { id } }";

const nest = (depth) => "[".repeat(depth) + "]".repeat(depth);
const list = (count, item) => `[${`${item},`.repeat(count - 1)}${item}]`;
const keys = (count) => `{${Array.from({ length: count }, (_, at) => `"k${at}":0`)}}`;
const serve = (limits = {}) =>
  serveApp({ dir: folder({ ...APP, "plinth.config.yml": JSON.stringify({ limits }) }) });
const serveSmall = () =>
  serveCli(["start", folder(APP), "--db", "memory:"], {
    env: { NODE_OPTIONS: "--max-old-space-size=256" },
  });

test("a server with a small heap refuses JSON that it could not hold, and names the limit", {
  tags: "slow",
}, async () => {
  const { call } = await serveSmall();
  const bodies = [
    [nest(5_000_000), "body_depth"],
    [keys(800_000), "body_keys"],
    [list(3_400_000, "{}"), "body_objects"],
    [list(3_400_000, "[]"), "body_objects"],
    [list(5_000_000, "0"), "body_values"],
  ];
  const paths = ["/api/v1/auth/register", "/api/data/notes", "/rpc", "/graphql", "/mcp"];
  for (const [body, name] of bodies)
    for (const path of paths) {
      const reply = await call("POST", path, body, JSON_TYPE);
      expect([path, reply.status, JSON.stringify(reply.body)]).toEqual([
        path,
        413,
        expect.stringContaining(`limits.${name}`),
      ]);
    }
  expect((await call("GET", "/healthz")).status).toBe(200);
});

test("JSON is measured before it is parsed, wherever it stands", async () => {
  const { call, url } = await serve();
  const unclosed = "[".repeat(65);
  for (const [method, path, body] of [
    ["POST", "/api/v1/auth/login", unclosed],
    ["GET", `/api/data/notes?filters=${unclosed}`],
    ["GET", `/graphql?query={_metadata}&variables=${unclosed}`],
    ["POST", `/api/tag?tags=${unclosed}`],
    ["POST", "/api/data/notes/import", `{"extra": ${unclosed}}`],
    ["POST", "/api/data/notes/import", `title,extra\na,${unclosed}`],
  ])
    expect(JSON.stringify((await call(method, path, body)).body)).toContain("limits.body_depth");

  const { next } = await connect(url, [unclosed]);
  expect((await next()).error.details.name).toBe("body_depth");

  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  socket.send(unclosed);
  expect((await once(socket, "close")).map(String)).toEqual([
    "4400",
    "The message is over limits.body_depth.",
  ]);
});

test("the limits on JSON are exact, and count nothing inside a string", async () => {
  const { call } = await serve({ body_depth: 3, body_objects: 4, body_keys: 2, body_values: 8 });
  const limitOn = async (extra) =>
    (await call("POST", "/api/data/notes", { extra })).body.error?.details.name;
  for (const [extra, name] of [
    [[[1]], undefined],
    [[[[1]]], "body_depth"],
    [[[], []], undefined],
    [[[], [], []], "body_objects"],
    [{ a: { c: 1, d: 1 }, b: 1 }, undefined],
    [{ a: {}, b: {}, c: 1 }, "body_keys"],
    [[1, 2, 3, 4, 5, 6, 7], undefined],
    [[1, 2, 3, 4, 5, 6, 7, 8], "body_values"],
    [['"[[[[{{{{::::,,,,,,', "\\", '\\"[[[['], undefined],
    [["\\", [[1]]], "body_depth"],
  ])
    expect([extra, await limitOn(extra)]).toEqual([extra, name]);
});

test("a cursor is measured before it is parsed", async () => {
  const { call } = await serve();
  await call("POST", "/api/data/notes", [{}, {}]);
  const { next_cursor } = (await call("GET", "/api/data/notes?limit=1")).body.meta;
  const deep = Buffer.from(next_cursor, "base64url")
    .toString()
    .replace(/]$/, `,${nest(100)}]`);
  const cursor = Buffer.from(deep).toString("base64url");
  expect((await call("POST", "/api/data/notes/query", { cursor })).status).toBe(400);
});

test("a refusal lists a few of many problems", async () => {
  const { call } = await serve();
  const { id } = (await call("POST", "/api/data/notes", {})).body;
  const account = { email: "ann@example.test", password: "Correct-horse-1" };
  const many = JSON.parse(keys(1_500));
  for (const [path, body, count] of [
    ["/api/v1/admin/users", { ...account, ...many }, 20],
    ["/api/data/notes", many, 20],
    [`/api/data/notes/${id}/actions/pin`, many, 20],
    ["/api/tag", many, 100],
    ["/api/tag", { tags: Array(3_000).fill(0) }, 1],
    ["/api/data/notes", { scans: Object.keys(many) }, 1],
  ]) {
    const { error } = (await call("POST", path, body)).body;
    expect([path, error.details.errors?.length]).toEqual([path, count]);
  }
  const unnamed = `title${",".repeat(500)}\na${",b".repeat(500)}`;
  const { error } = (await call("POST", "/api/data/notes/import", unnamed)).body;
  expect(error.message.match(/no heading/g)).toHaveLength(100);
});

test("a command takes a long list of sensitive values", async () => {
  const { call } = await serve();
  const { body } = await call("POST", "/api/tag", { tags: ["a"], pins: Array(300_000).fill(7) });
  expect(body).toBe(1);
});

test("a long list is checked for duplicates in one pass", async () => {
  const { call } = await serve();
  const send = async (set) => (await call("POST", "/api/tag", { tags: [], set })).body;
  const set = Array.from({ length: 200_000 }, (_, at) => at);
  expect(await send([...set, "1", [1], { a: 1 }, { a: 2 }])).toBe(0);
  const { error } = await send([{ a: 1, b: 2 }, ...set, { b: 2, a: 1 }]);
  expect(error.details.errors).toMatchObject([{ rule: "uniqueItems", field: "set" }]);
});

test("a server with a small heap refuses thousands of nested records with unknown keys", {
  tags: "slow",
}, async () => {
  const { call } = await serveSmall();
  const body = `{"lines": [{"marks": ${list(9_000, keys(50))}}]}`;
  const { status, body: reply } = await call("POST", "/api/data/notes", body);
  expect([status, reply.error.details.errors?.[0].field]).toEqual([400, "lines.0.marks.0.k0"]);
});

const LONG = "a.".repeat(100_000);

test.each([
  ["a record's key", "/api/data/notes", { [LONG]: 1 }],
  ["a query's parameter", "/api/data/notes/query", { [LONG]: 1 }],
  ["a command's key", "/api/tag", { [LONG]: 1 }],
  ["a GraphQL operation", "/graphql", { query: "{ _metadata }", operationName: LONG }],
  ["a GraphQL variable", "/graphql", { query: CREATE, variables: { data: { [LONG]: 1, b: 2 } } }],
])("a refusal does not repeat the whole name of %s", async (_, path, body) => {
  const { call } = await serve();
  const text = JSON.stringify((await call("POST", path, body, JSON_TYPE)).body);
  expect(text).toContain("a.a.a.");
  expect(text.length).toBeLessThan(3_000);
});

test("a GraphQL variable counts as often as it is used", async () => {
  const { call } = await serve({ body_bytes: 1_000 });
  const ask = async (fields) => {
    const query = `query ($id: String!) { ${fields} } fragment one on Query { a: notes(id: $id) { id } }`;
    const variables = { id: "x".repeat(600) };
    return (await call("POST", "/graphql", { query, variables }, JSON_TYPE)).body;
  };
  expect(await ask("...one")).toEqual({ data: { a: null } });
  const { errors } = await ask("...one b: notes(id: $id) { id }");
  expect(errors[0].extensions.details.name).toBe("body_bytes");
});

test("an import names the limit that a record or a list in it is over", async () => {
  const { call } = await serve({ body_bytes: 100, body_values: 3 });
  for (const [file, name] of [
    [`title\n${"a".repeat(200)}`, "body_bytes"],
    [`{"title": "${"a".repeat(200)}`, "body_bytes"],
    ["title,links\na,b;c;d;e", "body_values"],
  ]) {
    const { error } = (await call("POST", "/api/data/notes/import", file)).body;
    expect(error.message).toContain(`limits.${name}`);
  }
});

test("an import with too many columns, and a form with too many parts, are refused", async () => {
  const { call, url } = await serve({ body_keys: 3 });
  for (const file of [
    "title,,,\na,,,",
    "title\na,,,",
    '{"title":"a"}{"Title":"a"}{"TITLE":"a"}{"ti_tle":"a"}',
  ])
    expect((await call("POST", "/api/data/notes/import", file)).body.error?.details.name).toBe(
      "body_keys",
    );
  expect((await call("POST", "/api/data/notes/import", "title,,\na,,")).body.count).toBe(1);

  const body = new FormData();
  for (let at = 0; at < 30; at++) body.set(`part${at}`, "");
  const headers = { "x-operator-key": OPERATOR_KEY };
  const reply = await fetch(`${url}/api/files/upload`, { method: "POST", body, headers });
  expect((await reply.json()).error.message).toContain("at most 20 parts");
});
