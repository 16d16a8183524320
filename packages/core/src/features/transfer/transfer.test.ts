import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@plinth/client";
import { OPERATOR_KEY, STORES, storesAmong } from "@plinth/test-support";
import { expect, test } from "vitest";
import { imported, serveFor } from "../../../../server/test/transfer.ts";

const text = { type: "text" };
const SHOP = {
  accounts: {
    fields: { code: { ...text, unique: true } },
    permission_set: { allowRead: [{ role: "authenticated", where: { code: "A" } }] },
  },
  orders: {
    fields: {
      title: { ...text, unique: true },
      number: { type: "autonumber", format: "O-{000}" },
      status: { options: ["new", "done"], default: "new" },
      size: { type: "integer", min: 0, default: 1 },
      account: { reference_to: "accounts" },
      parent: { reference_to: "orders" },
      data: { type: "json" },
      tags: { type: "multiselect", options: ["-a", "b,c"] },
      cost: { type: "currency", visible_to: ["boss"] },
      loud: { expression: "UPPER(title)" },
      pin: { type: "password" },
    },
    validation: [
      {
        name: "flow",
        type: "state_machine",
        field: "status",
        initial: ["new"],
        transitions: { new: { allowed_next: ["done"] } },
      },
    ],
    permission_set: {
      allowCreate: true,
      allowRead: [{ role: "authenticated", where: { created_by: "$current_user.id" } }],
    },
  },
};

async function openShop(store = "memory") {
  const shop = await serveFor(SHOP, {
    store: await STORES[store](),
    config: { auth: { bcrypt_cost: 4 }, limits: { max_page_size: 3 } },
  });
  await shop.api.object("accounts").createMany([
    { id: "a", code: "A" },
    { id: "b", code: "B" },
  ]);
  return { ...shop, orders: shop.api.object("orders") };
}

test.each(storesAmong("fs", "better-sqlite3", "postgres"))(
  "an import is all or nothing, and names each bad cell, on %s",
  async (store) => {
    const { orders, app } = await openShop(store);
    const committed = [];
    app.on("afterCommit", "orders", ({ result }) => committed.push(result.title));
    const good = "Title,Size,Account,Parent,Status,Loud,Pin\nchild,,A,root,,x,1234\nroot,2,b,,,,\n";
    const error = await orders
      .import(`${good}\nroot,1,,,,,\nbad,-1,Z,,done,,\nworse,many,,,odd,,\nlost,1,,nowhere,,,\n`)
      .catch((thrown) => thrown);
    expect(error.details.errors.map(({ row, column }) => `${row} ${column}`)).toEqual([
      "5 Title",
      "6 Account",
      "6 Size",
      "6 Status",
      "7 Size",
      "7 Status",
      "8 Parent",
    ]);
    expect(await orders.import(good, { dry_run: true })).toMatchObject({
      created: 2,
      dry_run: true,
      notes: [expect.stringContaining("`Loud`")],
    });
    expect([await orders.count(), committed]).toEqual([0, []]);

    await orders.import(good);
    expect(await orders.import("title,size\nroot,9\nnew,3", { upsert_on: "title" })).toMatchObject({
      count: 2,
      created: 1,
      updated: 1,
    });
    expect(await orders.find({ expand: ["parent"] })).toMatchObject([
      { number: "O-001", size: 1, account: "a", status: "new", parent: { title: "root" } },
      { number: "O-002", size: 9, account: "b" },
      { title: "new" },
    ]);
  },
);

test.each(storesAmong("better-sqlite3", "sqlite3", "postgres"))(
  "imported rows that share a statement see those before them, and a duplicate is named by its own row, on %s",
  async (store) => {
    const fields = {
      code: { ...text, unique: true },
      parent: { reference_to: "parts" },
      kind: { reference_to: "kinds" },
    };
    const { api } = await serveFor(
      { parts: { enable_audit: true, fields }, kinds: { fields: {} } },
      { store: await STORES[store]() },
    );
    const parts = api.object("parts");
    await api.object("kinds").create({ id: "bolt" });
    const rows = Array.from({ length: 600 }, (_, at) => ({
      code: `c${at}`,
      kind: "bolt",
      parent: at % 100 === 50 ? `c${at - 1}` : null,
    }));
    const error = await parts
      .import(JSON.stringify(rows.with(10, rows[9]).with(599, rows[0])))
      .catch((thrown) => thrown);
    expect(error.details.errors.map(({ row, column }) => `${row} ${column}`)).toEqual([
      "11 code",
      "600 code",
    ]);

    expect(await parts.import(JSON.stringify(rows))).toMatchObject({ created: 600 });
    const [parent, child] = await parts.find({ filters: { code: { $in: ["c549", "c550"] } } });
    expect(child).toMatchObject({ parent: parent.id, _version: 1 });
    expect(await parts.count()).toBe(600);
  },
);

test("a CSV record may span many pieces of the file, but no more than body_bytes", async () => {
  const { api } = await serveFor(
    { notes: { fields: { title: text, body: { type: "textarea", max_length: 300_000 } } } },
    { config: { limits: { body_bytes: 400_000 } } },
  );
  const body = 'ä "b",\n'.repeat(30_000);
  const file = (cell) => `title,body\r\na,"${cell.replaceAll('"', '""')}"\r\nb,\r\n`;
  expect(await imported(api.object("notes"), file(body))).toEqual([
    { title: "a", body },
    { title: "b", body: null },
  ]);
  await expect(imported(api.object("notes"), file(body + body))).rejects.toThrow(
    /row 2 is not closed.*body_bytes/,
  );
});

test.each(["csv", "json", "jsonl"])(
  "importing an export in %s gives the same records",
  async (format) => {
    const other = storesAmong("memory", "postgres").at(-1);
    const [from, to] = [await openShop("better-sqlite3"), await openShop(other)];
    const titles = [
      "=1+1",
      "'=1",
      "'",
      "",
      " ",
      " @a",
      "-5",
      'a,"b";\r\nc\rd\t',
      "NULL",
      "1.23457E+11",
      "\ufeff名",
      null,
    ];
    const values = ["text", -1, { a: [null] }, "", false];
    await from.orders.createMany(
      titles.map((title, at) => ({
        id: `o${at + 10}`,
        title,
        size: null,
        cost: -0.1,
        data: values[at],
        tags: at ? [] : ["-a", "b,c"],
      })),
    );
    await from.orders.update("o10", { status: "done", parent: "o20", account: "a" });
    await from.orders.update("o11", { parent: "o11" });

    const file = await (await from.orders.export({ format })).blob();
    await to.orders.import(file);
    expect(await to.orders.find()).toEqual(await from.orders.find());
    expect((await to.orders.create({})).number).toBe("O-013");
    if (format === "csv") expect(await file.text()).not.toMatch(/(^|,)"?\s*[=@]|pin/m);
  },
);

test("import and export work under the caller's rights", async () => {
  const { app, url, orders } = await openShop();
  await orders.create({ title: "theirs", cost: 5 });
  const account = { email: "clerk@example.test", password: "Password-1" };
  await app.createUser(account);
  const api = createClient({ url });
  await expect(api.object("orders").export()).rejects.toMatchObject({ status: 401 });
  await api.auth.login(account);
  const mine = api.object("orders");

  await expect(api.object("accounts").import("code\nC")).rejects.toMatchObject({ status: 403 });
  await expect(mine.import("title,cost\na,1")).rejects.toThrow(/no field for the column `cost`/);
  await expect(mine.import("title,account\na,B")).rejects.toThrow(/no such record/);
  await expect(mine.import("title\ntheirs", { upsert_on: "title" })).rejects.toMatchObject({
    status: 403,
    details: { row: 2 },
  });
  await expect(
    mine.import("id,created_at,_version,status\nx,2020-01-01,7,done"),
  ).rejects.toMatchObject({ status: 400 });
  await mine.import("title,account,created_by,number\nmine,A,other,O-900");
  expect(await (await mine.export({ fields: ["title", "number"] })).text()).toBe(
    "title,number\r\nmine,O-002\r\n",
  );
  expect(await (await mine.export()).text()).not.toMatch(/cost|theirs/);
  await expect(mine.export({ fields: ["cost"] })).rejects.toMatchObject({ status: 403 });
});

test("an import stores nothing once its caller has left", async () => {
  const { app, url } = await serveFor({ notes: { fields: { title: text } } });
  const leaving = new AbortController();
  app.on("beforeCreate", "notes", async ({ data }) => {
    if (data.title !== "left") return;
    leaving.abort();
    await sleep(200);
  });
  const send = (body, signal) =>
    fetch(`${url}/api/data/notes/import`, {
      method: "POST",
      headers: { "x-operator-key": OPERATOR_KEY },
      body,
      signal,
    });
  await expect(send("title\nleft", leaving.signal)).rejects.toThrow("aborted");
  // This one waits for the writer, and so for the end of the first.
  expect((await send("title\nstayed")).status).toBe(200);
  const notes = app.createContext({ isSystem: true }).object("notes");
  expect(await notes.distinct("title")).toEqual(["stayed"]);
});

test("a caller who lacks some right imports a limited number of rows, one file at a time", async () => {
  const notes = { fields: { title: text }, permission_set: { allowCreate: true } };
  const { app, url, api } = await serveFor(
    { notes },
    { config: { auth: { bcrypt_cost: 4 }, limits: { import_rows: 2 } } },
  );
  const notesOf = async (email) => {
    const client = createClient({ url });
    await app.createUser({ email, password: "Password-1" });
    await client.auth.login({ email, password: "Password-1" });
    return client.object("notes");
  };
  const [clerk, other] = [await notesOf("clerk@example.test"), await notesOf("other@example.test")];
  const tooMany = { status: 413, details: { name: "import_rows", limit: 2 } };
  await expect(clerk.import("title\na\nb\nc")).rejects.toMatchObject(tooMany);
  await expect(clerk.import("title\na\nb\nc", { dry_run: true })).rejects.toMatchObject(tooMany);
  expect(await api.object("notes").import("title\na\nb\nc")).toMatchObject({ created: 3 });

  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const started = new Promise((resolve) =>
    app.on("beforeCreate", "notes", () => {
      resolve();
      return held;
    }),
  );
  const first = clerk.import("title\na\nb");
  await started;
  // A refused file needs no transaction, so only its caller's turn can hold it up.
  const ended = [];
  const second = clerk.import("title\na\nb\nc").catch(() => ended.push("second"));
  for (let times = 0; times < 3; times++)
    await expect(other.import("title\na\nb\nc")).rejects.toMatchObject(tooMany);
  expect(ended).toEqual([]);
  release();
  expect(await first).toMatchObject({ created: 2 });
  await second;
  expect(ended).toEqual(["second"]);
});

const dataset = (name) =>
  readFileSync(
    new URL(`../../../../server/node_modules/vega-datasets/data/${name}`, import.meta.url),
  );
const typed = (types) =>
  Object.fromEntries(
    Object.entries(types).flatMap(([type, names]) =>
      names.split(" ").map((name) => [name, { type }]),
    ),
  );
const rowsOf = (name, delimiter = ",") =>
  String(dataset(name))
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(delimiter));
const isoDay = (given) => new Date(`${given} UTC`).toISOString().slice(0, 10);

/** Tables from the vega-datasets package, each with its values as a plain reading gives them. */
const TABLES = {
  "stocks.csv": [
    typed({ text: "symbol", date: "date", currency: "price" }),
    () =>
      rowsOf("stocks.csv").map(([symbol, date, price]) => ({
        symbol,
        date: isoDay(date),
        price: Number(price),
      })),
  ],
  "seattle-weather.csv": [
    {
      ...typed({ date: "date", number: "precipitation temp_max temp_min wind" }),
      weather: { options: ["drizzle", "rain", "snow", "sun", "fog"] },
    },
    () =>
      rowsOf("seattle-weather.csv").map(([date, rain, , low, , weather]) => ({
        date,
        precipitation: Number(rain),
        temp_min: Number(low) + 0,
        weather,
      })),
  ],
  "airports.csv": [
    typed({ text: "iata name city state country", number: "latitude longitude" }),
    () =>
      rowsOf("airports.csv").map((cells) => ({ iata: cells[0], longitude: Number(cells.at(-1)) })),
  ],
  "cars.json": [
    typed({
      text: "name origin",
      date: "year",
      number: "miles_per_gallon cylinders displacement horsepower weight_in_lbs acceleration",
    }),
    () =>
      JSON.parse(dataset("cars.json")).map((car) =>
        Object.fromEntries(Object.entries(car).map(([key, value]) => [key.toLowerCase(), value])),
      ),
  ],
  "movies.json": [
    typed({
      text: "title mpaa_rating distributor source major_genre creative_type director",
      date: "release_date",
      number: "imdb_rating",
      integer:
        "us_gross worldwide_gross us_dvd_sales production_budget running_time_min rotten_tomatoes_rating imdb_votes",
    }),
    () =>
      JSON.parse(dataset("movies.json")).map((movie) => ({
        title: movie.Title && String(movie.Title),
        release_date: isoDay(movie["Release Date"]),
        worldwide_gross: movie["Worldwide Gross"],
      })),
  ],
};

test.each(Object.keys(TABLES))(
  "the public table %s comes in with the right values, and survives going out and in again",
  async (name) => {
    const [fields, expected] = TABLES[name];
    const { api } = await serveFor(
      { first: { fields }, second: { fields } },
      { store: await STORES["better-sqlite3"]() },
    );
    const records = await imported(api.object("first"), dataset(name));
    expect(records).toMatchObject(expected());
    expect(
      await imported(api.object("second"), await (await api.object("first").export()).blob()),
    ).toEqual(records);
  },
);
