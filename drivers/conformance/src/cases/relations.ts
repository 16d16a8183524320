import assert from "node:assert/strict";
import type { Query } from "@plinth/types";
import {
  assertMatches,
  type CaseApp,
  type ConformanceCase,
  check,
  pluck,
  refusal,
  type Start,
} from "../case.ts";

async function library(start: Start, limits?: object): Promise<CaseApp> {
  const name = { type: "text" };
  const app = await start(
    {
      cities: { fields: { name } },
      shops: { fields: { name, city: { reference_to: "cities" } } },
      tags: { fields: { name } },
      books: {
        fields: {
          price: { type: "integer" },
          shop: { reference_to: "shops" },
          tags: { reference_to: "tags", multiple: true },
        },
      },
    },
    { limits },
  );
  await app.object("cities").create({ id: "oslo", name: "Oslo" });
  await app
    .object("shops")
    .createMany([
      { id: "s1", name: "North", city: "oslo" },
      { id: "s2", name: "East" },
      { id: "s3" },
    ]);
  await app
    .object("tags")
    .createMany([{ id: "t1", name: "old" }, { id: "t2", name: "new" }, { id: "t3" }]);
  await app
    .object("books")
    .createMany([
      { id: "a", price: 30, shop: "s1", tags: ["t2", "t1"] },
      { id: "b", price: 10, shop: "s1", tags: ["t1"] },
      { id: "c", price: 20, shop: "s1", tags: [] },
      { id: "d", price: 40, shop: "s2" },
      { id: "e" },
    ]);
  return app;
}

export const relationCases: readonly ConformanceCase[] = [
  check("a path through an unset lookup is unset", async (start) => {
    const books = (await library(start)).object("books");
    await assertMatches(books, [
      [{ "shop.name": "East" }, "d"],
      [["shop.name", "!=", "East"], "a b c e"],
      [{ "shop.city.name": null }, "d e"],
      [["shop.city.name", "in", ["Oslo", null]], "a b c d e"],
      [["shop.city.name", "startswith", "o"], "a b c"],
    ]);
    assert.deepEqual(await pluck(books, "id", { sort: "shop.name,-price" }), [
      "e",
      "d",
      "a",
      "c",
      "b",
    ]);
    assert.deepEqual(await pluck(books, "id", { sort: "-shop.city.name" }), [
      "a",
      "b",
      "c",
      "d",
      "e",
    ]);
  }),

  check("a path through a list means some", async (start) => {
    const app = await library(start);
    await assertMatches(app.object("shops"), [
      [["books.price", "<", 15], "s1"],
      [["books_via_shop.price", "!=", 40], "s1"],
      [["books.id", "!=", null], "s1 s2"],
      [{ "books.tags.name": "new" }, "s1"],
    ]);
    await assertMatches(app.object("books"), [
      [{ "tags.name": "old" }, "a b"],
      [{ "shop.books.price": 10 }, "a b c"],
    ]);
    await assertMatches(app.object("tags"), [[["books.price", "<", 15], "t1"]]);
  }),

  check("$some, $none and $every each judge one record of a list at a time", async (start) => {
    const app = await library(start);
    const cheapAndNew = { price: { $lt: 15 }, "tags.name": "new" };
    await assertMatches(app.object("shops"), [
      [{ "books.price": { $lt: 15 }, "books.tags.name": "new" }, "s1"],
      [{ books: { $some: cheapAndNew } }, ""],
      [{ books: { $none: cheapAndNew } }, "s1 s2 s3"],
      [{ books: { $every: { price: { $gt: 15 } } } }, "s2 s3"],
      [{ books: { $some: { tags: { $none: { name: "old" } } }, $every: { price: 40 } } }, "s2"],
      [["books", "some", ["price", "between", [15, 25]]], "s1"],
    ]);
    await assertMatches(app.object("books"), [
      [{ tags: { $some: { name: "new" } } }, "a"],
      [{ tags: { $every: { name: "old" } } }, "b c d e"],
      [{ "shop.books": { $some: { price: 10 } } }, "a b c"],
      [{ "shop.books": { $none: { price: 10 } } }, "d e"],
      [{ "shop.books": { $every: { price: 40 } } }, "d e"],
    ]);
    await assertMatches(app.object("tags"), [[{ books: { $every: { price: 30 } } }, "t2 t3"]]);
  }),

  check("a quantifier needs a list and a condition, within the filter's limits", async (start) => {
    const books = (await library(start, { expand_depth: 2, filter_terms: 4 })).object("books");
    const refuse = (filters: Query["filters"], message: RegExp): Promise<unknown> =>
      refusal(books.find({ filters }), "INVALID_REQUEST", message);
    await refuse({ shop: { $some: { name: "x" } } }, /needs a list.*shop\.id/);
    await refuse({ price: { $some: { name: "x" } } }, /no lookup or child list/);
    await refuse({ tags: { $none: {} } }, /needs a condition.*\$null/);
    await refuse({ tags: { $every: "old" } }, /lists and objects/);
    const deep = { tags: { $some: { books: { $some: { "shop.name": "x" } } } } };
    await refusal(books.find({ filters: deep }), "LIMIT_EXCEEDED", /expand_depth/);
    const wide = { price: 1, id: "a", tags: { $some: { name: "x", id: "t" } } };
    await refusal(books.find({ filters: wide }), "LIMIT_EXCEEDED", /filter_terms/);
  }),

  check(
    "lookups and child lists expand, with their own fields, filters and order",
    async (start) => {
      const app = await library(start);
      const expand = {
        shop: { fields: ["name"], expand: { city: { fields: [] } } },
        tags: { fields: [] },
      };
      assert.deepEqual(
        await app
          .object("books")
          .find({ filters: ["id", "in", ["a", "d", "e"]], fields: [], expand }),
        [
          {
            id: "a",
            shop: { id: "s1", name: "North", city: { id: "oslo" } },
            tags: [{ id: "t2" }, { id: "t1" }],
          },
          { id: "d", shop: { id: "s2", name: "East", city: null }, tags: [] },
          { id: "e", shop: null, tags: [] },
        ],
      );

      const children = async (object: string, query: object): Promise<unknown> => {
        const lists = await pluck(app.object(object), "books", {
          expand: { books: { fields: [], ...query } },
        });
        return lists.map((list) => JSON.stringify(list).replace(/"id"|\W/g, ""));
      };
      assert.deepEqual(await children("shops", {}), ["abc", "d", ""]);
      assert.deepEqual(await children("shops", { sort: "price", limit: 2 }), ["bc", "d", ""]);
      assert.deepEqual(await children("shops", { sort: "-price", skip: 1, limit: 1 }), [
        "c",
        "",
        "",
      ]);
      assert.deepEqual(await children("shops", { skip: 2 }), ["c", "", ""]);
      assert.deepEqual(await children("shops", { filters: ["price", ">", 25] }), ["a", "d", ""]);
      assert.deepEqual(await children("tags", { sort: "price", limit: 1 }), ["b", "a", ""]);
    },
  ),

  check("an expansion is one read for each relation", async (start) => {
    const { driver, object } = await library(start);
    const read = driver.read.bind(driver);
    const tables: string[] = [];
    driver.read = (plan) => {
      tables.push(plan.table);
      return read(plan);
    };
    await object("shops").find({ expand: { city: true, books: { limit: 2, expand: ["tags"] } } });
    assert.deepEqual(tables, ["shops", "cities", "books", "tags"]);
  }),

  check("an expansion counts each record as often as it appears", async (start) => {
    const books = (await library(start, { expand_records: 13 })).object("books");
    assert.equal((await books.find({ expand: ["shop.city"] })).length, 5);
    await refusal(books.find({ expand: ["shop.books"] }), "LIMIT_EXCEEDED", /expand_records/);
  }),
];
