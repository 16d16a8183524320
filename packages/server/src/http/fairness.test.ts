import { setTimeout as sleep } from "node:timers/promises";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { describe, expect, onTestFinished, test } from "vitest";
import { connect, PASSWORD } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

const NOTES = 3_000;
const OPEN = { allowRead: true, allowCreate: true, allowEdit: true };

/** A filter that matches nothing, and takes any store far longer than a test may run. */
function endless(field, terms = 199) {
  const nearly = (at) => ({ [field]: { $contains: `${"a".repeat(60)}b${at}` } });
  return { $or: Array.from({ length: terms }, (_, at) => nearly(at)) };
}

/** One that is too long for the main thread, and soon done. */
const LONG = { text: { $contains: "aab" } };

async function serve(store, limits = {}) {
  const served = await serveApp({
    store: await STORES[store](),
    objects: {
      books: { fields: { title: { type: "text" } }, permission_set: OPEN },
      notes: {
        fields: { text: { type: "textarea" }, book: { reference_to: "books" } },
        permission_set: OPEN,
      },
    },
    config: { auth: { bcrypt_cost: 4 }, limits },
  });
  const context = served.app.createContext({ isSystem: true });
  await context.object("books").create({ id: "b" });
  const note = { text: "a".repeat(500), book: "b" };
  await context.object("notes").createMany(Array(NOTES).fill(note));

  async function user(email) {
    await served.app.createUser({ email, password: PASSWORD });
    const login = { email, password: PASSWORD };
    const { body } = await served.call("POST", "/api/v1/auth/login", login, {
      "x-operator-key": undefined,
    });
    const headers = { authorization: `Bearer ${body.access_token}` };
    const hangUp = new AbortController();
    onTestFinished(() => hangUp.abort());
    const ended = [];
    return {
      headers,
      ended,
      hangUp: () => hangUp.abort(),
      send: (method, path, data, more) =>
        served.call(method, path, data, { ...headers, ...more, "x-operator-key": undefined }),
      /** Sends a request and does not wait for it. Its status goes into `ended`. */
      start(path, data, more) {
        const request = {
          method: "POST",
          headers: { ...headers, ...more },
          body: JSON.stringify(data),
        };
        fetch(served.url + path, { ...request, signal: hangUp.signal }).then(
          ({ status }) => ended.push(status),
          () => {},
        );
      },
    };
  }
  return {
    ...served,
    context,
    careless: await user("a@example.test"),
    other: await user("b@example.test"),
  };
}

const counts = (filters, times) => ({
  operations: Array(times).fill({ op: "count", object: "notes", args: { filters } }),
});

describe.each(STORE_NAMES)("on %s", (store) => {
  test("a read ends at read_seconds with 503, by any way in, and the store goes on", async () => {
    const { careless, context } = await serve(store, { read_seconds: 1 });
    const filters = endless("text");
    const replies = await Promise.all([
      careless.send("POST", "/api/data/notes/query", { filters }),
      careless.send("POST", "/api/data/notes/aggregate", {
        filters,
        aggregate: [{ func: "count" }],
      }),
      careless.send("POST", "/api/batch", counts(filters, 1)),
      // With row locks, this read is part of the write, and has the transaction's limit.
      ...(store === "postgres"
        ? []
        : [careless.send("POST", "/api/data/notes/bulk-update", { filters, data: { text: "" } })]),
    ]);
    for (const { status, body } of replies)
      expect([status, body.error.details.name]).toEqual([503, "read_seconds"]);

    const afterWrite = context.transaction(async (inside) => {
      await inside.object("books").create({ id: "undone" });
      await inside.object("notes").count({ filters });
    });
    await expect(afterWrite).rejects.toThrow("raise limits.read_seconds");
    expect(await context.object("books").count()).toBe(1);
    expect(await context.object("notes").count({ filters: LONG })).toBe(0);
  });

  test("while one caller's reads run on, another's reads and writes are answered", async () => {
    const { careless, other } = await serve(store);
    careless.start("/api/batch", counts(endless("text"), 3), { "idempotency-key": "k" });
    for (let at = 0; at < 12; at++)
      careless.start("/api/data/notes/query", { filters: endless("text") });
    await sleep(500);

    expect((await other.send("GET", "/api/data/books/b")).status).toBe(200);
    expect(
      (await other.send("POST", "/api/data/notes/query", { filters: LONG })).body.items,
    ).toEqual([]);
    expect((await other.send("POST", "/api/data/books", {})).status).toBe(201);
    expect((await careless.send("GET", "/api/data/books/b")).status).toBe(200);
    expect(careless.ended).toEqual([]);
  });

  test("a batch of counts takes no write lock for a hook that counts never run", async () => {
    const { app, careless, other } = await serve(store);
    app.on("afterFind", "notes", () => {});
    careless.start("/api/batch", counts(endless("text"), 3));
    await sleep(300);
    expect((await other.send("POST", "/api/data/books", {})).status).toBe(201);
    expect(careless.ended).toEqual([]);
  });

  test("closing the app ends a read that is under way", async () => {
    const { app, context } = await serve(store, { read_seconds: 600 });
    const counting = context.object("notes").count({ filters: endless("text") });
    const outcome = counting.catch((error) => error.status);
    await sleep(100);
    await app.close();
    expect(await outcome).toBe(503);
  });

  test("a caller who leaves has their reads stopped, and their share back", async () => {
    const { careless, logs } = await serve(store, { read_seconds: 600 });
    careless.start("/api/batch", counts(endless("text"), 3));
    for (let at = 0; at < 8; at++)
      careless.start("/api/data/notes/query", { filters: endless("text") });
    await sleep(500);
    careless.hangUp();

    expect((await careless.send("POST", "/api/data/notes/query", { filters: LONG })).status).toBe(
      200,
    );
    expect(logs).toEqual([]);
  });

  test("one caller's slow subscriptions keep nobody else from hearing of a change", async () => {
    const { url, careless, other } = await serve(store);
    const subscribe = (filters) => [{ type: "subscribe", id: 1, object: "books", filters }];
    const slow = await connect(url, subscribe({ notes: { $some: endless("text", 190) } }), {
      headers: careless.headers,
    });
    const quick = await connect(url, subscribe(), { headers: other.headers });
    expect([await slow.next(), await quick.next()]).toMatchObject(
      Array(2).fill({ type: "subscribed" }),
    );

    for (const title of ["one", "two"]) {
      await other.send("PATCH", "/api/data/books/b", { title });
      expect(await quick.next()).toMatchObject({ record: { title } });
    }
  });
});
