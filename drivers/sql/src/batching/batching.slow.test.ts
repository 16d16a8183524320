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
      tags: { type: "multiselect", options: ["a", "b"] },
      extra: { type: "json" },
    },
    permission_set: { allowRead: [own], allowCreate: [own] },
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
    Array.from({ length: 40 }, (_, at) => {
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
