import assert from "node:assert/strict";
import type { AggregateQuery } from "@plinth/types";
import { type ConformanceCase, check, refusal, withValues } from "../case.ts";

const ALL: AggregateQuery = {
  aggregate: (["count", "sum", "avg", "min", "max"] as const).map((func) => ({
    func,
    field: "v",
    alias: func,
  })),
};

export const aggregateCases: readonly ConformanceCase[] = [
  ...["currency", "number"].map((type) =>
    check(`0.1 and 0.2 make 0.3, as ${type}`, async (start) => {
      const items = await withValues(start, { type }, [0.1, 0.2, null]);
      assert.deepEqual(await items.aggregate(ALL), [
        { count: 2, sum: 0.3, avg: 0.15, min: 0.1, max: 0.2 },
      ]);
      assert.equal((await items.aggregate({ ...ALL, having: { sum: 0.3 } })).length, 1);
      const none = { count: 0, sum: null, avg: null, min: null, max: null };
      assert.deepEqual(await items.aggregate({ ...ALL, filters: { v: null } }), [none]);
      assert.deepEqual(await items.aggregate({ ...ALL, filters: { id: "z" } }), [none]);
    }),
  ),

  check("large amounts keep their cents", async (start) => {
    const items = await withValues(
      start,
      { type: "currency" },
      [9_999_999_999_999.99, 0.07, -9_999_999_999_999.98],
    );
    assert.equal((await items.aggregate(ALL))[0]?.sum, 0.08);
  }),

  check("a sum that no number can hold is refused", async (start) => {
    const items = await withValues(start, { type: "number" }, [1.7e308, 1.7e308]);
    await refusal(items.aggregate(ALL), "INVALID_REQUEST", /too large/);
  }),

  check("groups are filtered, sorted and cut", async (start) => {
    const app = await start({
      teams: { fields: { name: { type: "text" } } },
      items: {
        fields: {
          team: { reference_to: "teams" },
          done: { type: "boolean" },
          due: { type: "date" },
          n: { type: "integer" },
        },
      },
    });
    await app.object("teams").createMany([
      { id: "t1", name: "b" },
      { id: "t2", name: "B" },
    ]);
    const items = app.object("items");
    await items.createMany([
      { team: "t1", done: true, n: 1, due: "2026-01-02" },
      { team: "t1", done: true, n: 2, due: "2026-01-01" },
      { team: "t2", done: false, n: 9 },
      { n: 4 },
    ]);
    assert.deepEqual(
      await items.aggregate({
        groupBy: ["team.name", "done"],
        aggregate: [{ func: "count" }, { func: "min", field: "due" }],
      }),
      [
        { "team.name": null, done: null, count: 1, min_due: null },
        { "team.name": "B", done: false, count: 1, min_due: null },
        { "team.name": "b", done: true, count: 2, min_due: "2026-01-01" },
      ],
    );
    const totals: AggregateQuery = {
      groupBy: ["team"],
      aggregate: [{ func: "sum", field: "n", alias: "total" }],
    };
    assert.deepEqual(
      await items.aggregate({ ...totals, having: ["total", "<", 9], sort: "-total", limit: 1 }),
      [{ team: null, total: 4 }],
    );
    assert.deepEqual(await items.aggregate({ ...totals, filters: { n: 0 } }), []);
    assert.deepEqual(await items.distinct("done"), [null, false, true]);
    assert.deepEqual(await items.distinct("n", { done: true }), [1, 2]);
  }),
];
