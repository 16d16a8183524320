import { once } from "node:events";
import { connect, createServer } from "node:net";
import { queryPostgres, STORES, startApp } from "@plinth/test-support";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";

const own = { role: "authenticated", where: { keeper: "$current_user.id" } };
const objects = {
  shelves: {
    fields: { keeper: { type: "text" } },
    permission_set: { allowRead: [own], allowCreate: true },
  },
  books: {
    enable_audit: true,
    fields: {
      code: { type: "text", unique: true },
      keeper: { type: "text", default: "$current_user.id" },
      shelf: { reference_to: "shelves" },
      sequel: { reference_to: "books" },
      pages: { type: "integer" },
      price: { type: "currency" },
      due: { type: "date" },
      is_lent: { type: "boolean" },
      tags: { type: "multiselect", options: ["a", "b"] },
      extra: { type: "json" },
    },
    permission_set: { allowRead: [own], allowCreate: [own], allowEdit: [own] },
  },
};

async function open(reach = (url) => url) {
  const url = await STORES.postgres();
  const app = await startApp({ objects, store: await reach(url) });
  const system = app.createContext({ isSystem: true });
  await system.object("shelves").createMany(["ann", "bob"].map((id) => ({ id, keeper: id })));
  return {
    url,
    system,
    books: (id) => app.createContext({ user: { id } }).object("books"),
    stored: () => system.object("books").distinct("code"),
    commits: async () =>
      (await queryPostgres(url, "select count(distinct xmin::text)::int from books"))[0].count,
  };
}

const outcomes = async (writes) =>
  (await Promise.allSettled(writes)).map(({ reason }) => (reason ? reason.status : "stored"));

test("creates that come together share commits, and each keeps its own values and history", async () => {
  const { system, books, commits } = await open();
  const created = await Promise.all(
    Array.from({ length: 20 }, (_, at) => {
      const user = at % 2 ? "ann" : "bob";
      return books(user).create({ code: `${at}`, shelf: user, tags: ["b"], extra: [at, "'"] });
    }),
  );
  expect(await commits()).toBe(2);
  for (const book of created) {
    expect(await system.object("books").findOne(book.id)).toEqual(book);
    expect(await system.object("books").history(book.id)).toMatchObject([{ user: book.keeper }]);
  }
});

test("each create in a batch is judged by its own caller's rights, and a refusal touches no other", async () => {
  const { books, stored, commits } = await open();
  expect(
    await outcomes([
      books("ann").create({ code: "own shelf", shelf: "ann" }),
      books("bob").create({ code: "another's shelf", shelf: "ann" }),
      books("ann").create({ code: "no such shelf", shelf: "gone" }),
      books("bob").create({ code: "in another's name", keeper: "ann" }),
      books("bob").create({ code: "shelfless" }),
    ]),
  ).toEqual(["stored", 400, 400, 403, "stored"]);
  expect([await stored(), await commits()]).toEqual([["own shelf", "shelfless"], 1]);
});

test("of two creates with one unique value, one is refused and the rest are stored once", async () => {
  const { books, stored } = await open();
  const all = await outcomes(["a", "b", "b", "c"].map((code) => books("ann").create({ code })));
  expect([all.sort(), await stored()]).toEqual([
    [409, "stored", "stored", "stored"],
    ["a", "b", "c"],
  ]);
});

test("a create that reads its own rows goes alone", async () => {
  const { system, stored } = await open();
  const nested = [
    { id: "second", code: "nested" },
    { sequel: "second", code: "nested too" },
  ];
  const all = await outcomes([
    system.object("shelves").create({ books: nested }),
    system.object("books").create({ code: "plain", shelf: "ann" }),
  ]);
  expect([all, await stored()]).toEqual([
    ["stored", "stored"],
    ["nested", "nested too", "plain"],
  ]);
});

test("a create that waits for a lock holds up no other, and sees the delete that it waited for", async () => {
  const { url, books, stored } = await open();
  const deleter = new pg.Client(url);
  await deleter.connect();
  onTestFinished(() => deleter.end());
  const schema = new URL(url).searchParams.get("schema");
  await deleter.query(`begin; delete from ${schema}.shelves where id = 'ann'`);

  const waiting = outcomes([books("ann").create({ code: "late", shelf: "ann" })]);
  await books("bob").create({ code: "free", shelf: "bob" });
  await deleter.query("commit");
  expect([await waiting, await stored()]).toEqual([[400], ["free"]]);
});

test("if a batch's connection falls silent, each create tries again on another", async () => {
  let silenced = 0;
  const { books, stored } = await open(async (url) => {
    const proxy = createServer((client) => {
      const server = connect(Number(new URL(url).port), "127.0.0.1");
      for (const socket of [client, server]) socket.on("error", () => {});
      client.pipe(server).pipe(client);
      client.on("data", (bytes) => {
        if (!bytes.includes('insert into "books"') || silenced > 0) return;
        silenced++;
        server.unpipe(client);
      });
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void proxy.close());
    return Object.assign(new URL(url), { port: proxy.address().port }).href;
  });
  await Promise.all(["a", "b"].map((code) => books("ann").create({ code })));
  expect([silenced, await stored()]).toEqual([1, ["a", "b"]]);
});

test("updates that come together share commits, and each keeps its own values and history", async () => {
  const { system, books, commits } = await open();
  const ids = Array.from({ length: 16 }, (_, at) => `b${at}`);
  await system.object("books").createMany(ids.map((id) => ({ id, keeper: "ann", pages: 1 })));
  const updated = await Promise.all(
    ids.map((id, at) =>
      books("ann").update(
        id,
        at % 4
          ? { pages: at % 2 ? null : at, price: at / 4, due: "2027-03-01", is_lent: at > 9 }
          : { code: id, shelf: "ann", tags: ["b"], extra: [at, "'"] },
      ),
    ),
  );
  expect(await commits()).toBe(1);
  for (const book of updated) {
    expect(await system.object("books").findOne(book.id)).toEqual({ ...book, _version: 2 });
    expect(await system.object("books").history(book.id)).toHaveLength(2);
  }
});

test("each update in a batch is judged by its own caller's rights, and a refusal touches no other", async () => {
  const { system, books, stored } = await open();
  const ids = ["a", "b", "c", "d", "e"];
  await system.object("books").createMany(ids.map((id) => ({ id, code: id, keeper: "ann" })));
  const all = await outcomes([
    books("ann").update("a", { code: "new" }),
    books("ann").update("b", { code: "given away", keeper: "bob" }),
    books("ann").update("c", { code: "another's shelf", shelf: "bob" }),
    books("ann").update("d", { code: "e" }),
    books("bob").update("e", { code: "another's book" }),
  ]);
  expect(all.slice(0, 4)).toEqual(["stored", 403, 400, 409]);
  expect(await stored()).toEqual(["b", "c", "d", "e", "new"]);
});

test("updates of one record that come together each see the one before", async () => {
  const { books } = await open();
  const { id } = await books("ann").create({ code: "a" });
  const updated = await Promise.all(
    [1, 2, 3, 4, 5].map((pages) => books("ann").update(id, { pages })),
  );
  expect(updated.map(({ _version }) => _version).sort()).toEqual([2, 3, 4, 5, 6]);
});

test("an update that waits for a lock holds up no other, and sees the change that it waited for", async () => {
  const { url, system, books } = await open();
  await system.object("books").createMany(["a", "b"].map((id) => ({ id, keeper: "ann" })));
  const other = new pg.Client(url);
  await other.connect();
  onTestFinished(() => other.end());
  const schema = new URL(url).searchParams.get("schema");
  await other.query(`begin; update ${schema}.books set _version = 7 where id = 'a'`);

  const waiting = books("ann").update("a", { pages: 1 });
  await books("ann").update("b", { pages: 1 });
  await other.query("commit");
  expect(await waiting).toMatchObject({ pages: 1, _version: 8 });
});

test("updates that come together stay in their own projects, where ids repeat", async () => {
  const app = await startApp({
    objects,
    store: await STORES.postgres(),
    config: { tenancy: true },
  });
  const [one, other] = ["p", "q"].map((project) =>
    app.createContext({ isSystem: true, project }).object("books"),
  );
  for (const books of [one, other]) await books.createMany(["a", "b", "c"].map((id) => ({ id })));
  await Promise.all([
    one.update("a", { pages: 1 }),
    other.update("b", { pages: 2 }),
    one.update("c", { pages: 3 }),
    other.update("c", { pages: 4 }),
  ]);
  const pagesIn = async (books) => (await books.find({ sort: "id" })).map(({ pages }) => pages);
  expect([await pagesIn(one), await pagesIn(other)]).toEqual([
    [1, null, 3],
    [null, 2, 4],
  ]);
});
