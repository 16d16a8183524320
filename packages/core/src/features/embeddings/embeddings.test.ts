import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { STORES, startApp, storesAmong } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveApp } from "../../../../server/test/serve.ts";

const ids = (records) => records.map(({ id }) => id).join(" ");
const TOPICS = ["cat", "dog", "fish"];

/** Speaks OpenAI's protocol. A text's vector counts the topics in it. */
async function embeddingsServer() {
  const endpoint = { requests: [], failures: [] };
  const server = createServer(async (request, response) => {
    const body = await json(request);
    endpoint.requests.push({ ...body, path: request.url, key: request.headers.authorization });
    const isRefused = body.input.some(
      (text) => text === "" || text.includes("poison") || Buffer.byteLength(text) > 8192,
    );
    const status = endpoint.failures.shift() ?? (isRefused ? 400 : 200);
    const data = body.input.map((text, index) => ({
      index,
      embedding: TOPICS.map((topic) => text.split(topic).length - 0.99),
    }));
    response
      .writeHead(status, { "retry-after": "0" })
      .end(
        JSON.stringify(status === 200 ? { data: data.reverse() } : { error: { code: "refused" } }),
      );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(endpoint, {
    ai: { url: `http://127.0.0.1:${server.address().port}/v1`, api_key: "k" },
  });
}

const pets = (search = {}) => ({
  pets: {
    fields: {
      name: { type: "text" },
      about: { type: "textarea", visible_to: ["vet"] },
      age: { type: "integer" },
      v: { type: "vector", dimension: 3 },
    },
    ai: {
      search: {
        enabled: true,
        fields: ["name", "about"],
        model: "openai/text-embedding-3-small",
        ...search,
      },
    },
    permission_set: { allowRead: true },
  },
});

test.each(storesAmong("fs", "better-sqlite3", "postgres"))(
  "embeddings are made in batches, retried and kept current, on %s",
  async (name) => {
    const [endpoint, store] = [await embeddingsServer(), await STORES[name]()];
    const before = await startApp({ objects: pets(), store });
    expect(before.diagnostics[0].message).toMatch(/no embeddings are made/);
    const early = before.createContext({ isSystem: true }).object("pets");
    await early.createMany([
      ...Array.from({ length: 40 }, (_, at) => ({ id: `f${at}`, name: "fish" })),
      { id: "c", name: "cat", about: "é".repeat(9000) },
      { id: "d", name: "dog" },
      { id: "p", name: "poison cat" },
      { id: "blank" },
    ]);
    await expect(early.find({ nearest: { text: "cat" } })).rejects.toMatchObject({ status: 501 });
    await before.close();

    endpoint.failures.push(429, 503);
    const logger = { info() {}, warn: vi.fn(), error: vi.fn() };
    const { app, call } = await serveApp({
      objects: pets(),
      store,
      config: { ai: endpoint.ai },
      logger,
    });
    const records = app.createContext({ isSystem: true }).object("pets");
    const near = { nearest: { vector: [1, 0.5, 0] } };
    await vi.waitUntil(async () => (await records.page(near)).meta.total === 42, 20_000);
    expect(ids(await records.find({ ...near, limit: 2 }))).toBe("c d");
    expect(endpoint.requests[0]).toMatchObject({
      path: "/v1/embeddings",
      key: "Bearer k",
      model: "text-embedding-3-small",
      input: { length: 32 },
    });
    expect([logger.warn.mock.calls[0][0].record, logger.error.mock.calls]).toEqual(["p", []]);

    endpoint.requests.length = 0;
    await records.update("d", { age: 3 });
    await records.update("c", { name: "fish", about: null });
    await vi.waitUntil(async () => ids(await records.find({ ...near, limit: 1 })) === "d", 20_000);
    expect(endpoint.requests.map(({ input }) => input)).toEqual([["fish"]]);

    const { body } = await call(
      "GET",
      `/api/data/pets?limit=1&nearest=${encodeURIComponent('{"text":"a dog"}')}`,
    );
    expect(body.items).toEqual([expect.objectContaining({ id: "d", _version: 2 })]);
    expect(JSON.stringify(body)).not.toContain("embedding");
    const graphql = await call(
      "POST",
      "/graphql",
      {
        query:
          '{ petsList(nearest: {text: "dog"}, limit: 1) { id } petsConnection(search: "dog") { totalCount } }',
      },
      { "content-type": "application/json" },
    );
    expect(graphql.body.data).toEqual({
      petsList: [{ id: "d" }],
      petsConnection: { totalCount: 1 },
    });
    await expect(
      app
        .createContext({ user: { id: "u" } })
        .object("pets")
        .find(near),
    ).rejects.toMatchObject({ status: 403 });
  },
);

test("a target field gets the vector, and is hidden like the text that it comes from", async () => {
  const endpoint = await embeddingsServer();
  const app = await startApp({ objects: pets({ target_field: "v" }), config: { ai: endpoint.ai } });
  const as = (...roles) => app.createContext({ user: { id: "u", roles } }).object("pets");
  await app.createContext({ isSystem: true }).object("pets").create({ id: "c", name: "cat" });
  await vi.waitUntil(async () => (await as("vet").findOne("c")).v?.length === 3);
  expect(endpoint.requests[0].dimensions).toBe(3);
  expect(await as().findOne("c")).not.toHaveProperty("v");
  await expect(as().find({ nearest: { text: "cat" } })).rejects.toMatchObject({ status: 403 });
});

test("a sensitive field is not sent to be embedded by default", async () => {
  const endpoint = await embeddingsServer();
  const fields = { name: { type: "text" }, chip: { type: "text", sensitive: true } };
  const { call } = await serveApp({
    objects: { pets: { fields, ai: { search: { enabled: true } } } },
    config: { ai: endpoint.ai },
  });
  await call("POST", "/api/data/pets", { name: "dog", chip: "private" });
  await expect.poll(() => endpoint.requests[0]?.input, { timeout: 10_000 }).toEqual(["dog"]);
});
