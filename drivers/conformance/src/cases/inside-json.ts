import assert from "node:assert/strict";
import { assertMatches, type ConformanceCase, check, idsByCursor, withValues } from "../case.ts";

const JSON_FIELD = { type: "json" };

const MIXED = [
  { k: 5 },
  { k: "5" },
  { k: true },
  { k: 1 },
  { k: null },
  {},
  { k: [5, "five", true, [1], { a: 1 }] },
  { k: { deep: 0.1 + 0.2, 0: "zero" } },
  { k: "Five é" },
  [{ k: 5 }, "x"],
  null,
];

const HUGE = 1_766_626_369_123_456_800;

export const insideJsonCases: readonly ConformanceCase[] = [
  check("a list of values finds a number beyond the safe integers", async (start) => {
    await assertMatches(await withValues(start, JSON_FIELD, [{ k: HUGE }, { k: 1 }]), [
      [{ "v.k": { $in: [HUGE] } }, "a"],
      [{ "v.k": { $nin: [HUGE] } }, "b"],
    ]);
  }),

  check("a comparison inside JSON holds only between values of one type", async (start) => {
    await assertMatches(await withValues(start, JSON_FIELD, MIXED), [
      [{ "v.k": 5 }, "a"],
      [{ "v.k": "5" }, "b"],
      [{ "v.k": true }, "c"],
      [{ "v.k": 1 }, "d"],
      [{ "v.k": { $gt: 0.5 } }, "a d"],
      [{ "v.k": { $gte: "" } }, "b i"],
      [{ "v.k": null }, "e f j k"],
      [{ "v.k": { $in: [1, "5", true, null] } }, "b c d e f j k"],
      [{ "v.k.deep": 0.1 + 0.2 }, "h"],
      [{ "v.k.deep": { $between: [0, 0.3] } }, ""],
      [{ "v.k.0": { $null: false } }, "h"],
      [{ "v.k": { $startsWith: "FIVE É" } }, "i"],
      [{ "v.k": { $contains: 5 } }, "g"],
      [{ "v.k": { $contains: 1 } }, ""],
      [{ "v.k": { $contains: "five" } }, "g i"],
      [{ "v.k": { $contains: "fiv" } }, "i"],
      [{ v: { $contains: "x" } }, "j"],
    ]);
  }),

  check("a key in JSON is data, whatever it holds", async (start) => {
    const keys = [
      "a'); --",
      'a"b',
      "a\\",
      '\\"',
      "$",
      "[0]",
      "*",
      "?",
      "{a,b}",
      "名",
      "😀",
      "a\nb",
    ];
    const values = [...keys, "constructor"].map((key) => ({ [key]: { [key]: 1 } }));
    await assertMatches(
      await withValues(start, JSON_FIELD, values),
      [...keys, "constructor"].map((key, at) => [
        { [`v.${key}.${key}`]: 1, [`v.${key}`]: { $ne: null } },
        String.fromCharCode(97 + at),
      ]),
    );
  }),

  check(
    "values in JSON sort and group by type: booleans, numbers, and then text",
    async (start) => {
      const items = await withValues(start, JSON_FIELD, [...MIXED, { k: 5 }, { k: false }]);
      assert.equal(await idsByCursor(items, { sort: "v.k" }), "e f g h j k m c d a l b i");
      assert.equal(await idsByCursor(items, { sort: "-v.k" }), "i b a l d c m e f g h j k");
      assert.deepEqual(await items.distinct("v.k"), [null, false, true, 1, 5, "5", "Five é"]);
      const functions = ["count", "count_distinct", "sum", "max"] as const;
      assert.deepEqual(
        await items.aggregate({
          aggregate: functions.map((func) => ({ func, field: "v.k", alias: func })),
        }),
        [{ count: 9, count_distinct: 8, sum: 11, max: 5 }],
      );
    },
  ),
];
