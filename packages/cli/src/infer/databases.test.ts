import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadBetterSqlite3 } from "@plinth/runtime/internal";
import { folder, queryPostgres, STORES } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { runCommand } from "../../test/command.ts";
import { inferred } from "../../test/infer.ts";
import { startMariadb } from "../../test/mariadb.ts";

/** One music shop, in the SQL that all three share, with the types in which they differ. */
const shopIn = ({ mood, stamp, bytes, someBytes }) => `
  create table "Artist" ("ArtistId" integer primary key, "Name" varchar(40) not null unique, "Favourite" integer, "Mentor" integer,
    foreign key ("Mentor") references "Artist" ("ArtistId"));
  create table "Album" ("AlbumId" integer primary key, "ArtistId" integer not null, "Title" text not null, "Price" decimal(10,2) default 9.5,
    "Live" boolean, "Mood" ${mood}, "Out" date, "Added" ${stamp}, "Tags" json, "Cover" ${bytes}, "Plays" bigint,
    foreign key ("ArtistId") references "Artist" ("ArtistId") on delete cascade);
  create table "Track" ("AlbumId" integer not null, "No" integer not null, primary key ("AlbumId", "No"),
    foreign key ("AlbumId") references "Album" ("AlbumId"));
  create table "odd ""sale""" ("AlbumId" integer, "No" integer, "Seller" varchar(40),
    foreign key ("AlbumId", "No") references "Track" ("AlbumId", "No"), foreign key ("Seller") references "Artist" ("Name"));
  create table "Nothing" (id integer primary key, note text);
  create view cheap as select * from "Album";
  insert into "Artist" values (2, 'Quill 😀', null, null), (1, 'NULL', 10, 2);
  insert into "Album" values (10, 1, '', 0.99, true, 'calm', '2020-02-29', '2021-01-01 10:00:00', '{"a": [1]}', ${someBytes}, 9007199254740993),
    (11, 2, ' 007 ', null, false, null, null, null, null, null, 1);
  insert into "Track" values (10, 1), (10, 2);
  insert into "odd ""sale""" values (10, 2, 'Quill 😀')`;

const CLOSE_CIRCLE =
  'alter table "Artist" add foreign key ("Favourite") references "Album" ("AlbumId")';

function sqliteWith(sql) {
  const path = join(folder(), "legacy.db");
  new (loadBetterSqlite3())(path).exec(`pragma foreign_keys = off; ${sql}`).close();
  return path;
}

async function expectShop(source, mood) {
  const { objectOf, records, report } = await inferred([source]);
  expect(objectOf("album").fields).toEqual({
    artist: { type: "lookup", reference_to: "artist", required: true, on_delete: "cascade" },
    title: { type: "text" },
    price: { type: "number", scale: 2, default: 9.5 },
    live: { type: "boolean" },
    mood,
    out: { type: "date" },
    added: { type: "datetime" },
    tags: { type: "json" },
    cover: { type: "text" },
    plays: { type: "text" },
  });
  expect(objectOf("artist").fields.name).toEqual({
    type: "text",
    max_length: 40,
    required: true,
    unique: true,
  });
  expect(objectOf("artist").fields.favourite.reference_to).toBe("album");
  expect(objectOf("track").indexes).toEqual([{ fields: ["album", "no"], unique: true }]);
  expect(await records(["artist", "album", "track", "odd_sale", "nothing"])).toMatchObject({
    artist: [
      { id: "1", name: "NULL", favourite: "10", mentor: "2" },
      { id: "2", name: "Quill 😀", favourite: null },
    ],
    album: [
      {
        id: "10",
        artist: "1",
        title: "",
        price: 0.99,
        live: true,
        mood: "calm",
        out: "2020-02-29",
        added: "2021-01-01T10:00:00.000Z",
        tags: { a: [1] },
        cover: "AP8=",
        plays: "9007199254740993",
      },
      { id: "11", title: " 007 ", price: null, live: false },
    ],
    track: [{ id: "10,1", album: "10", no: 1 }, { id: "10,2" }],
    odd_sale: [{ track: "10,2", seller: "2" }],
    nothing: [],
  });
  for (const said of ["the view cheap", "`Title` is not required", "`Plays` is text", "Base64"])
    expect(report).toContain(said);
}

const MOODS = { type: "select", options: ["calm", "it's, loud"] };

test("a SQLite database becomes an app, and is left as it was", async () => {
  const sql = shopIn({ mood: "text", stamp: "datetime", bytes: "blob", someBytes: "x'00ff'" });
  const path = sqliteWith(
    sql.replace('"Favourite" integer', '"Favourite" integer references album'),
  );
  const before = readFileSync(path);
  await expectShop(path, { type: "text" });

  vi.stubEnv("DATABASE_URL", `sqlite:${path}`);
  const dir = join(folder(), "app");
  expect((await runCommand(["infer", path, "--dir", dir])).stderr).toMatch(
    /own database is the source/,
  );
  expect([readFileSync(path).equals(before), existsSync(dir)]).toEqual([true, false]);
});

test("values that break what SQLite has declared are kept, and the report says how", async () => {
  const { records, report } = await inferred([
    sqliteWith(`create table words (word text primary key, size integer, next references words);
      create table uses (word references words, day date);
      insert into words values ('import', 'large', null), ('b', 2, 'gone');
      insert into uses values ('import', '0000-00-00');
      create table loose (anything); insert into loose values (x'00')`),
  ]);
  const { words, uses } = await records(["words", "uses"]);
  expect(words).toMatchObject([
    { word: "import", size: "large" },
    { word: "b", size: "2", next: "gone" },
  ]);
  expect(uses).toMatchObject([{ word: words[0].id, day: "0000-00-00" }]);
  expect(report).toContain("`anything` holds bytes");
  expect(report).toMatch(/words has no `gone`.*`size` is text.*`day` is text/s);
});

test("a PostgreSQL database becomes an app", { tags: "slow" }, async () => {
  const url = await STORES.postgres();
  const sql = shopIn({ mood: "mood", stamp: "timestamp", bytes: "bytea", someBytes: "'\\x00ff'" });
  await queryPostgres(
    url,
    `create type mood as enum ('calm', 'it''s, loud'); ${sql}; ${CLOSE_CIRCLE}`,
  );
  await expectShop(url, MOODS);

  const same = url.replace("127.0.0.1", "localhost");
  expect((await runCommand(["infer", url, "--db", same, "--dir", folder()])).stderr).toMatch(
    /own database is the source/,
  );
  const { stderr } = await runCommand(["infer", url.replace(":plinth@", ":wrong-secret@")]);
  expect([/Cannot read 127/.test(stderr), stderr.includes("wrong-secret")]).toEqual([true, false]);
});

test("PostgreSQL's own types are kept", { tags: "slow" }, async () => {
  const url = await STORES.postgres();
  await queryPostgres(
    url,
    `create table things (id uuid primary key, created_at timestamptz not null default now(), tags text[], exact numeric, ratio float8, wait interval);
    insert into things values ('00000000-0000-4000-8000-000000000001', '2020-01-01 12:00:00.123456+02', '{a,"b c"}', 0.12345678901234567891, 0.1::float8 + 0.2, '2 days')`,
  );
  const { records, report } = await inferred([url]);
  expect((await records(["things"], { withStamps: true })).things).toMatchObject([
    {
      created_at: "2020-01-01T10:00:00.123Z",
      tags: ["a", "b c"],
      exact: "0.12345678901234567891",
      ratio: 0.1 + 0.2,
      wait: "2 days",
    },
  ]);
  expect(report).toContain("finer digits are cut off");
});

test("a MariaDB database becomes an app", { tags: "slow" }, async () => {
  const sql = shopIn({
    mood: "enum('calm', 'it''s, loud')",
    stamp: "timestamp null",
    bytes: "blob",
    someBytes: "x'00ff'",
  });
  await expectShop(await startMariadb(`${sql}; ${CLOSE_CIRCLE}`), MOODS);
});

const GENERATED = "n int, twice int generated always as (n * 2) stored";

test("SQLite's formulas are reported, and a lookup makes way for a system field", async () => {
  const { report, objectOf } = await inferred([
    sqliteWith(
      `create table odd (id integer primary key, created_by references odd, ${GENERATED})`,
    ),
  ]);
  expect(report).toContain("the formula of odd.twice");
  expect(objectOf("odd").fields.original_created_by.type).toBe("lookup");
});

test("PostgreSQL's bits are kept, and names that clash are reported", {
  tags: "slow",
}, async () => {
  const url = await STORES.postgres();
  await queryPostgres(
    url,
    `create table "Odd" (bits bit(4), "N" int, ${GENERATED}); create table odd (a int);
    insert into "Odd" values ('0101')`,
  );
  const { records, report } = await inferred([url]);
  expect((await records(["odd"])).odd).toMatchObject([{ bits: "0101" }]);
  expect(report).toMatch(/odd_2: This is the table odd.*`n` is called n_2.*formula of Odd.twice/s);
});

test("MariaDB's floats and sets are kept", { tags: "slow" }, async () => {
  const { records, report } = await inferred([
    await startMariadb(`create table odd (large float, small float, kinds set('blob', 'b'), ${GENERATED});
      insert into odd (large, small, kinds) values (1234567, 0.1, 'blob,b')`),
  ]);
  expect((await records(["odd"])).odd).toMatchObject([
    { large: 1234567, small: 0.1, kinds: "blob,b" },
  ]);
  expect([report.includes("formula of odd.twice"), report.includes("Base64")]).toEqual([
    true,
    false,
  ]);
});
