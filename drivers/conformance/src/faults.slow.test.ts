import { execFileSync } from "node:child_process";
import { createConnection } from "node:net";
import {
  folder,
  OPERATOR_KEY,
  runCli,
  STORES,
  serveCli,
  startPostgres,
} from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../../packages/server/test/desk.ts";

const APP = {
  "orders.object.yml":
    "fields: { n: { type: integer, unique: true }, note: { type: text }, scan: { type: file } }",
  "lines.object.yml": "fields: { order: { type: master_detail, reference_to: orders } }",
};
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });

async function expectWhole({ call }, acknowledged) {
  const { items } = (await call("GET", "/api/data/orders?limit=1000&expand=lines&fields=n")).body;
  expect(items.map(({ n }) => n)).toEqual(expect.arrayContaining(acknowledged));
  expect(new Set(items.map(({ lines }) => lines.length))).toEqual(new Set([2]));
}

test("when PostgreSQL restarts under load, writes get 503, none that was acknowledged is lost, and all recovers", async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const server = await serveCli(["start", folder(APP), "--db", postgres.url]);
  const [acknowledged, statuses] = [[], []];
  let [next, goal] = [0, Infinity];
  async function write() {
    while (acknowledged.length < goal) {
      const n = next++;
      const { status } = await server.call("POST", "/api/data/orders", { n, lines: [{}, {}] });
      statuses.push(status);
      if (status === 201) acknowledged.push(n);
    }
  }
  const writing = Promise.all([write(), write(), write(), write()]);
  await soon(() => expect(acknowledged.length).toBeGreaterThan(20));
  await postgres.stop();
  expect([
    (await server.call("GET", "/readyz")).status,
    (await server.call("GET", "/healthz")).status,
  ]).toEqual([503, 200]);
  goal = acknowledged.length + 20;
  await postgres.start();
  await writing;
  expect(new Set(statuses)).toEqual(new Set([201, 503]));
  await expectWhole(server, acknowledged);
});

// No file of the process may grow past 1 MiB, which is as near to a full disk as a test can get without mounting one.
test.each(["fs", "better-sqlite3"])(
  "when the disk takes no more, %s refuses writes, goes on reading, and loses nothing",
  async (store) => {
    const args = ["start", folder(APP), "--db", await STORES[store]()];
    const first = await serveCli(args);
    first.child.kill();
    await first.ended;
    const full = await serveCli(args, {
      launcher: ["sh", "-c", 'ulimit -f 2048 && exec "$@"', "sh"],
    });
    const acknowledged = [];
    let reply = {};
    do {
      reply = await full.call("POST", "/api/data/orders", {
        n: acknowledged.length,
        note: "x".repeat(100_000),
        lines: [{}, {}],
      });
    } while (reply.status === 201 && acknowledged.push(acknowledged.length) < 100);
    expect([reply.status, reply.body.error.code]).toEqual([503, "UNAVAILABLE"]);
    expect(
      (await full.call("POST", "/api/data/orders/import", "n\n".repeat(2_000_000))).status,
    ).toBe(503);
    await expectWhole(full, acknowledged);
    full.child.kill("SIGKILL");
    await full.ended;

    const mended = await serveCli(args);
    expect(
      (await mended.call("POST", "/api/data/orders", { n: acknowledged.length, lines: [{}, {}] }))
        .status,
    ).toBe(201);
    await expectWhole(mended, acknowledged);
  },
);

// Root writes anywhere, unless it gives that up.
const launcher = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];

function makeReadOnly(dir) {
  const allow = () => execFileSync("chmod", ["-R", "u+w", dir]);
  execFileSync("chmod", ["-R", "a-w", dir]);
  onTestFinished(allow);
  return allow;
}

test.each(["fs:data", "sqlite:data.db"])(
  "on a read-only disk, %s does not start, and says why",
  async (url) => {
    const dir = folder({ ...APP, "plinth.config.yml": `database: ${url}` });
    expect(await runCli(["migrate", dir]).ended).toMatchObject({ code: 0 });
    makeReadOnly(dir);
    expect(await runCli(["migrate", dir], { launcher }).ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/data.*writable/),
    });
  },
);

test("when its disk turns read-only, fs refuses writes, goes on reading, and recovers", async () => {
  const data = folder();
  const server = await serveCli(["start", folder(APP), "--db", `fs:${data}`], { launcher });
  const create = async (n) =>
    (await server.call("POST", "/api/data/orders", { n, lines: [{}, {}] })).status;
  expect(await create(1)).toBe(201);
  const allow = makeReadOnly(data);
  expect(await create(2)).toBe(503);
  await expectWhole(server, [1]);
  allow();
  expect(await create(2)).toBe(201);
  await expectWhole(server, [1, 2]);
});

test("clients that stall or vanish, at any point of a request, hold up no other and leave nothing", async () => {
  const server = await serveCli(["start", folder(APP), "--db", await STORES["better-sqlite3"]()]);
  await server.call(
    "POST",
    "/api/data/orders",
    Array.from({ length: 3_000 }, () => ({ note: "x".repeat(3_000) })),
  );
  const head = (line, more = "") =>
    `${line} HTTP/1.1\r\nhost: localhost\r\nx-operator-key: ${OPERATOR_KEY}\r\n${more}\r\n`;
  const halves = [
    "GET /api/da",
    `${head("POST /api/data/orders", "content-length: 100\r\n")}{"n":`,
    `${head("POST /api/data/orders/import", "transfer-encoding: chunked\r\n")}4\r\nn\n1\n\r\n`,
    `${head("POST /api/files/upload", "content-type: multipart/form-data; boundary=b\r\ncontent-length: 999\r\n")}--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nabc`,
    head("GET /api/data/orders/export"),
    head("GET /api/events/orders"),
    head(
      "GET /api/realtime",
      "connection: upgrade\r\nupgrade: websocket\r\nsec-websocket-version: 13\r\nsec-websocket-key: AAAAAAAAAAAAAAAAAAAAAA==\r\n",
    ),
  ];
  const sockets = [...halves, ...halves].map((text) => {
    const socket = createConnection(new URL(server.url).port, "127.0.0.1").on("error", () => {});
    socket.write(text);
    return socket;
  });
  const streams = async () =>
    /^plinth_open_streams (\d+)/m.exec(
      await (
        await fetch(`${server.url}/metrics`, { headers: { "x-operator-key": OPERATOR_KEY } })
      ).text(),
    )[1];
  await soon(async () => expect(await streams()).toBe("4"));
  expect((await server.call("POST", "/api/data/orders", { n: 7 })).status).toBe(201);

  for (const [at, socket] of sockets.entries())
    at < halves.length ? socket.destroy() : socket.resetAndDestroy();
  await soon(async () => expect(await streams()).toBe("0"));
  expect((await server.call("GET", "/api/data/orders?limit=1")).body.meta.total).toBe(3_001);
  server.child.kill();
  expect(await server.ended).toMatchObject({ code: 0, stderr: "" });
});

test("no pattern of an author's lets a caller stall the process", async () => {
  const pattern = "^(a+)+$";
  const dir = folder({
    "notes.object.json": JSON.stringify({
      fields: {
        code: { type: "text", pattern },
        pin: { type: "text", pattern: "^(?=.*\\d)\\w+$" },
        data: { type: "json", schema: { items: { pattern } } },
        parent: { reference_to: "notes" },
      },
    }),
    "mark.command.ts": `export default { input: { type: "object", patternProperties: { "${pattern}": {} } }, handler: () => ({}) };`,
  });
  const { call } = await serveCli(["start", dir, "--db", "memory:"]);
  const evil = `${"a".repeat(60)}!`;
  const attempts = [
    ["/api/data/notes", { code: evil }],
    ["/api/data/notes", { data: Array(5_000).fill(evil) }],
    ["/api/data/notes", { notes: Array(5_000).fill({ code: evil }) }],
    ["/api/mark", { [evil]: 1 }],
  ];
  for (const attempt of attempts)
    expect((await call("POST", ...attempt)).body.error).toMatchObject({
      code: "VALIDATION_ERROR",
      message: expect.stringContaining("too long to check"),
    });
  expect(
    (
      await call(
        "POST",
        "/api/data/notes",
        Array(2_000).fill({ code: "aaa", pin: "a1", data: ["aa"] }),
      )
    ).status,
  ).toBe(201);
});

const nested = (depth, wrap, innermost) => Array.from({ length: depth }).reduce(wrap, innermost);
const times = (count, item) => Array.from({ length: count }, (_, at) => item(at));
const query = (body) => ["POST", "/api/data/items/query", body];
const graphql = (text) => [
  "POST",
  "/graphql",
  { query: text },
  { "content-type": "application/json" },
];

/** Each limit's default, and a request that uses so much of it. */
const LIMITS = {
  max_page_size: [1_000, (limit) => query({ limit })],
  body_bytes: [10_485_760, (bytes) => query(`{${" ".repeat(bytes - 2)}}`), 10],
  body_depth: [
    64,
    (depth) => [
      "POST",
      "/api/data/items",
      `{"data":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`,
    ],
  ],
  bulk_records: [10_000, (count) => ["POST", "/api/data/items", times(count, (n) => ({ n }))], 20],
  batch_operations: [
    100,
    (count) => [
      "POST",
      "/api/batch",
      { operations: times(count, () => ({ op: "count", object: "items" })) },
    ],
  ],
  filter_terms: [200, (count) => query({ filters: times(count, (n) => ["n", "!=", n]) })],
  filter_depth: [
    20,
    (depth) => query({ filters: nested(depth - 1, (inner) => ({ $not: inner }), { n: 1 }) }),
    3,
  ],
  in_values: [10_000, (count) => query({ filters: { n: { $in: times(count, Number) } } })],
  expand_depth: [5, (depth) => query({ expand: times(depth, () => "parent").join(".") })],
  aggregate_groups: [
    10_000,
    (count) => ["POST", "/api/data/items/aggregate", { groupBy: ["id"], limit: count }],
  ],
  graphql_depth: [
    10,
    (depth) =>
      graphql(
        `{ items(id: "a") { ${nested(depth - 2, (inner) => `parent { ${inner} }`, "id")} } }`,
      ),
    10,
  ],
  graphql_aliases: [
    100,
    (count) => graphql(`{ items(id: "a") { ${times(count, (at) => `a${at}: id`)} } }`),
    5,
  ],
};

test("each limit holds just under and far over, with the heap capped", async () => {
  const dir = folder({
    "items.object.yml":
      "fields: { n: { type: integer }, data: { type: json }, parent: { reference_to: items }, scan: { type: file } }",
  });
  const server = await serveCli(["start", dir, "--db", await STORES["better-sqlite3"]()], {
    env: { NODE_OPTIONS: "--max-old-space-size=192" },
  });
  // A refusal may close the connection before the client has sent all.
  const outcome = (call) =>
    server.call(...call).then(
      ({ body }) =>
        (body.error ?? body.errors?.[0].extensions)?.details.name ??
        body.error?.message ??
        body.errors?.[0].message ??
        "fine",
      () => "body_bytes",
    );
  for (const [name, [limit, use, far = 50]] of Object.entries(LIMITS))
    expect
      .soft(
        [await outcome(use(limit)), await outcome(use(limit + 1)), await outcome(use(limit * far))],
        name,
      )
      .toEqual(["fine", name, name]);

  const chain = await server.call("POST", "/api/data/items", {
    id: "a",
    items: times(249, () => ({})),
  });
  const fanOut = (limit) =>
    query({
      filters: { parent: chain.body.id },
      limit,
      fields: [],
      expand: { parent: { fields: [], expand: { items: { fields: [] } } } },
    });
  expect([await outcome(fanOut(200)), await outcome(fanOut(249))]).toEqual([
    "fine",
    "expand_records",
  ]);

  async function upload(bytes) {
    const body = new FormData();
    for (const part of Object.entries({
      object: "items",
      field: "scan",
      file: new Blob([Buffer.alloc(bytes)]),
    }))
      body.set(...part);
    return (
      await fetch(`${server.url}/api/files/upload`, {
        method: "POST",
        body,
        headers: { "x-operator-key": OPERATOR_KEY },
      })
    ).status;
  }
  expect([await upload(104_857_600), await upload(104_857_601)]).toEqual([200, 413]);

  const client = await connect(server.url, [
    `{"type":"${"x".repeat(1_048_000)}"}`,
    "x".repeat(20_000_000),
  ]);
  client.socket.on("error", () => {});
  expect(await client.closed).toBe(1009);
  expect([(await server.call("GET", "/readyz")).status, server.output.stderr]).toEqual([200, ""]);
});
