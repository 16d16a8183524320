import assert from "node:assert/strict";
import type { Repository } from "@plinth/core";
import type { Query } from "@plinth/types";
import { type ConformanceCase, check, pluck, withValues } from "../case.ts";

async function walk(items: Repository, query: Query, by: "skip" | "cursor"): Promise<string[]> {
  const ids: string[] = [];
  let next: Query = {};
  for (;;) {
    const { items: rows, meta } = await items.page({ ...query, ...next, limit: 50 });
    ids.push(...rows.map(({ id }) => id));
    if (meta.next_cursor === null) return ids;
    next = by === "skip" ? { skip: ids.length } : { cursor: meta.next_cursor };
  }
}

export const orderCases: readonly ConformanceCase[] = [
  check("text sorts by code point, unset first, and the id breaks ties", async (start) => {
    const items = await withValues(start, { type: "text" }, [
      "b",
      "😀",
      null,
      "B",
      "\uffff",
      "é",
      "b",
      "",
      "a b",
      "ab",
    ]);
    assert.equal((await pluck(items, "id", { sort: "v" })).join(""), "chdijagfeb");
    assert.equal((await pluck(items, "id", { sort: "-v" })).join(""), "befagjidhc");
    assert.equal((await pluck(items, "id", { sort: "-id", skip: 7 })).join(""), "cba");
  }),

  check("pages hold each record once, by skip and by cursor, in both directions", async (start) => {
    const app = await start({
      teams: { fields: { name: { type: "text" } } },
      items: {
        fields: {
          rank: { type: "integer", index: true },
          done: { type: "boolean" },
          team: { reference_to: "teams" },
        },
      },
    });
    await app
      .object("teams")
      .createMany([{ id: "t0", name: "b" }, { id: "t1", name: "a" }, { id: "t2" }]);
    const items = app.object("items");
    await items.createMany(
      Array.from({ length: 250 }, (_, at) => ({
        id: `i${(at * 37) % 250}`,
        rank: at % 3 === 0 ? null : at % 2,
        done: at % 7 === 0 ? null : at % 5 === 0,
        team: at % 4 === 3 ? null : `t${at % 4}`,
      })),
    );
    for (const sort of [
      "rank",
      "-rank",
      "done,-rank",
      "-done,rank,-id",
      "team.name,-rank",
      "-team.name",
      "-created_at",
    ]) {
      const expected = await pluck(items, "id", { sort });
      assert.equal(new Set(expected).size, 250);
      assert.deepEqual(await walk(items, { sort }, "skip"), expected, sort);
      assert.deepEqual(await walk(items, { sort, fields: [] }, "cursor"), expected, sort);
    }
  }),

  check("a cursor holds its place while records come and go", async (start) => {
    const items = await withValues(start, { type: "integer" }, [10, 20, 30, 40]);
    const first = await items.page({ sort: "v", limit: 2, fields: [] });
    assert.deepEqual(first.items, [{ id: "a" }, { id: "b" }]);
    assert.deepEqual(
      { ...first.meta, next_cursor: null },
      { total: 4, page: 1, pages: 2, size: 2, has_next: true, next_cursor: null },
    );
    await items.delete("b");
    await items.createMany([{ v: 5 }, { v: 6 }]);
    const second = await items.page({
      sort: "v",
      limit: 2,
      cursor: String(first.meta.next_cursor),
    });
    assert.deepEqual(
      second.items.map(({ v }) => v),
      [30, 40],
    );
    assert.deepEqual(second.meta, { size: 2, has_next: false, next_cursor: null });
    assert.equal((await items.page({ skip: 50 })).meta.total, 5);
  }),
];
