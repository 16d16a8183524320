import {
  folder,
  OPERATOR_KEY,
  STORES,
  serveCli,
  startApp,
  storesAmong,
} from "@plinth/test-support";
import { describe, expect, onTestFinished, test } from "vitest";
import { createTestApp } from "../../../runtime/src/test-app.ts";
import { serveApp } from "../../../server/test/serve.ts";
import { bytesOf } from "./budget.ts";

const APP = {
  "docs.object.yml": `
enable_audit: true
enable_trash: true
fields: { body: { type: textarea }, done: { type: boolean } }`,
  "notes.object.yml": `
enable_audit: true
fields:
  doc: { reference_to: docs, on_delete: cascade }
  text: { type: textarea }`,
  "blobs.object.yml": "fields: { text: { type: textarea }, extra: { type: json } }",
  "echoes.object.yml":
    "fields: { doc: { reference_to: docs }, loud: { expression: UPPER(doc.body) } }",
  "all.query.ts":
    'export default { handler: ({ api }) => api.find("notes", { expand: ["doc"] }) };',
  "size.query.ts": `export default {
    handler: async ({ api }) => (await api.find("notes", { expand: ["doc"] })).length };`,
  "fill.command.ts": `export default {
    handler: ({ api, input }) => api.updateMany("notes", { doc: "d" }, { text: "x".repeat(input.size) }) };`,
};
const JSON_TYPE = { "content-type": "application/json" };
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const text = (size, sign = "x") => sign.repeat(size);

function expectRefusal({ status, body }, name) {
  expect([status, body.error?.details.name]).toEqual([413, name]);
}

test.each([
  [{ "\u0001\u0001\u0001": [text(60, "\u0001"), text(60, "好")] }],
  [{ a: [text(100), "é"], b: { c: text(100, "\u0001") } }],
  [[text(100, "好"), text(100, '"')]],
])("the estimated size of %j is within a few bytes of its JSON", (value) =>
  expect(Math.abs(bytesOf(value) - Buffer.byteLength(JSON.stringify(value)))).toBeLessThan(6),
);

test("each call through the test app is a request of its own", async () => {
  const app = await createTestApp(folder(APP), { config: { limits: { answer_bytes: 15_000 } } });
  onTestFinished(() => app.close());
  const docs = app.as({ id: "u", permissions: ["admin:all"] }).object("docs");
  for (const id of ["a", "b"]) await docs.create({ id, body: text(10_000) });
  await expect(docs.find()).rejects.toMatchObject({ status: 413 });
  expect(await docs.findOne("a")).toMatchObject({ id: "a" });
});

describe.each(storesAmong("memory", "better-sqlite3", "sqlite3", "postgres"))(
  "the limits on answers and writes, on %s",
  (store) => {
    /** One document of 10 KB with 20 notes, and limits of 100 KB. */
    async function open() {
      const limits = { answer_bytes: 100_000, write_bytes: 100_000 };
      const served = await serveApp({
        dir: folder(APP),
        store: await STORES[store](),
        config: { limits },
      });
      const system = served.app.createContext({ isSystem: true });
      await system
        .object("docs")
        .create({ id: "d", body: text(10_000), notes: many(20, () => ({})) });
      const post = (path, body) => served.call("POST", path, body, JSON_TYPE);
      return { ...served, post, docs: system.object("docs"), notes: system.object("notes") };
    }

    test("an answer counts a record each time that it appears, and all the calls of one request", async () => {
      const { call, post } = await open();
      expectRefusal(await call("GET", "/api/data/notes?expand=doc"), "answer_bytes");
      expect((await call("GET", "/api/data/notes?expand=doc&limit=5")).status).toBe(200);
      expectRefusal(await post("/api/operations/all", {}), "answer_bytes");
      expect((await post("/api/operations/size", {})).body).toBe(20);
      expectRefusal(
        await post(
          "/api/data/echoes",
          many(20, () => ({ doc: "d" })),
        ),
        "answer_bytes",
      );

      const get = { op: "findOne", object: "docs", args: { id: "d" } };
      const operations = [
        { op: "create", object: "docs", args: { id: "undone" } },
        ...many(20, () => get),
      ];
      expectRefusal(await post("/api/batch", { operations }), "answer_bytes");
      expect((await call("GET", "/api/data/docs/undone")).status).toBe(404);

      const calls = many(20, (id) => ({
        jsonrpc: "2.0",
        id,
        method: "object.get",
        params: ["docs", "d"],
      }));
      const replies = (await post("/rpc", calls)).body;
      expect(replies.filter(({ result }) => result)).toHaveLength(9);
      expect(JSON.stringify(replies.at(-1).error)).toContain("answer_bytes");
    });

    test("GraphQL counts a shared record once for reading it, and each time for what it selects", async () => {
      const { post } = await open();
      const ask = async (query) => (await post("/graphql", { query })).body;
      expect((await ask("{ notesList { doc { id } } }")).data.notesList).toHaveLength(20);
      const refused = {
        data: null,
        errors: [{ extensions: { details: { name: "answer_bytes" } } }],
      };
      expect(await ask("{ notesList { doc { body } } }")).toMatchObject(refused);
      expect(
        await ask(`{ docsList { ${many(20, (at) => `a${at}: body`).join(" ")} } }`),
      ).toMatchObject(refused);
    });

    test("lists, groups, the history and the trash of large records are refused, and an export is not", async () => {
      const { url, call, post, docs } = await open();
      await docs.createMany(many(20, (at) => ({ id: `x${at}`, body: `${at}${text(10_000)}` })));
      for (let at = 0; at < 10; at++) await docs.update("d", { body: `${at}${text(10_000)}` });
      expectRefusal(await call("GET", "/api/data/docs"), "answer_bytes");
      expectRefusal(await post("/api/data/docs/aggregate", { groupBy: ["body"] }), "answer_bytes");
      expectRefusal(
        await post("/api/batch", { operations: [{ op: "find", object: "docs" }] }),
        "answer_bytes",
      );
      expectRefusal(await call("GET", "/api/data/docs/d/history"), "answer_bytes");
      expect((await call("GET", "/api/data/docs?fields=done")).body.items).toHaveLength(21);

      const headers = { "x-operator-key": OPERATOR_KEY };
      expect(
        await (await fetch(`${url}/api/data/docs/export?format=json`, { headers })).json(),
      ).toHaveLength(21);
      await docs.deleteMany({ id: { $ne: "d" } });
      expectRefusal(await call("GET", "/api/data/docs/trash"), "answer_bytes");
    });

    test("a request that would write too much is refused, and leaves nothing", async () => {
      const { post, docs, notes } = await open();
      const setAll = (size) =>
        post("/api/data/notes/bulk-update", { all: true, data: { text: text(size) } });
      expectRefusal(await setAll(10_000), "write_bytes");
      // The values alone would fit, but not with their history.
      expectRefusal(await setAll(3_000), "write_bytes");
      expectRefusal(await post("/api/operations/fill", { size: 3_000 }), "write_bytes");
      expect(await notes.count({ filters: { text: null } })).toBe(20);
      expect((await setAll(1_000)).body).toEqual({ count: 20 });

      await docs.createMany(many(5, () => ({ body: text(50_000) })));
      expectRefusal(
        await post("/api/data/docs/bulk-update", { all: true, data: { done: true } }),
        "write_bytes",
      );
    });

    test.each([
      ["text that is not Latin-1", many(4, () => ({ text: `я${text(15_000)}` }))],
      ["many small objects", [{ extra: many(3_000, () => ({})) }]],
    ])("records count by the memory that they take, with %s", async (_, records) => {
      const { app, post } = await open();
      await app.createContext({ isSystem: true }).object("blobs").createMany(records);
      expectRefusal(await post("/api/data/blobs/bulk-delete", { all: true }), "write_bytes");
    });

    test("MCP, which sends a result twice, refuses what REST still gives", async () => {
      const { url, call } = await open();
      const params = { name: "notes_find", arguments: { expand: ["doc"], limit: 6 } };
      const reply = await fetch(`${url}/mcp`, {
        method: "POST",
        headers: {
          ...JSON_TYPE,
          accept: "application/json, text/event-stream",
          "x-operator-key": OPERATOR_KEY,
        },
        body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params }),
      });
      expect(await reply.text()).toContain("limits.answer_bytes");
      expect((await call("GET", "/api/data/notes?expand=doc&limit=6")).status).toBe(200);
    });

    test("an import may be larger than write_bytes, as long as its rows do not swell", async () => {
      const { call, docs } = await open();
      const csv = `text\n${many(100, () => text(3_000)).join("\n")}\n`;
      expect((await call("POST", "/api/data/notes/import", csv)).body).toMatchObject({
        created: 100,
      });

      const ids = (await docs.createMany(many(5, () => ({ body: text(50_000) })))).map(
        ({ id }) => id,
      );
      const upsert = `id,done\n${ids.map((id) => `${id},true`).join("\n")}\n`;
      expectRefusal(
        await call("POST", "/api/data/docs/import?upsert_on=id", upsert),
        "write_bytes",
      );
    });
  },
);

test.each(["better-sqlite3", "postgres"])(
  "a server with a small heap outlives large answers and writes, on %s",
  { tags: "slow" },
  async (store) => {
    const [dir, db] = [folder(APP), await STORES[store]()];
    const app = await startApp({ dir, store: db });
    const records = (name) => app.createContext({ isSystem: true }).object(name);
    await records("docs").create({
      id: "d",
      body: text(1_000_000),
      notes: many(1_000, () => ({})),
    });
    await records("blobs").createMany(
      many(30, (at) => ({ id: `text${at}`, text: text(9_000_000) })),
    );
    await records("blobs").createMany(many(20, () => ({ extra: Array(240_000).fill({}) })));
    await app.close();
    const env = { NODE_OPTIONS: "--max-old-space-size=256" };
    const { call } = await serveCli(["start", dir, "--db", db], { env });

    expectRefusal(await call("GET", "/api/data/notes?expand=doc&limit=1000"), "answer_bytes");
    const data = { text: text(300_000) };
    expectRefusal(
      await call("POST", "/api/data/notes/bulk-update", { all: true, data }),
      "write_bytes",
    );
    const operations = many(100, () => ({ op: "findOne", object: "blobs", args: { id: "text0" } }));
    expectRefusal(await call("POST", "/api/batch", { operations }), "answer_bytes");
    for (const field of ["text", "extra"])
      expectRefusal(await call("GET", `/api/data/blobs?fields=${field}`), "answer_bytes");
    expect((await call("GET", "/healthz")).status).toBe(200);
  },
);
