import assert from "node:assert/strict";
import { assertMatches, type ConformanceCase, check, refusal, withValues } from "../case.ts";

export const filterCases: readonly ConformanceCase[] = [
  check("equality and lists treat unset as a value", async (start) => {
    await assertMatches(
      await withValues(start, { type: "text", index: true }, ["a", "b", null, "A"]),
      [
        [{ v: "a" }, "a"],
        [["v", "!=", "a"], "b c d"],
        [{ v: null }, "c"],
        [{ v: { $null: false } }, "a b d"],
        [["v", "in", ["a", null]], "a c"],
        [["v", "in", []], ""],
        [["v", "not in", ["a"]], "b c d"],
        [{ v: { $nin: ["a", null] } }, "b d"],
        [{ v: { $nin: [] } }, "a b c d"],
        [["v", ">", "A"], "a b"],
        [{ _id: { $in: ["b", "z"] } }, "b"],
      ],
    );
  }),

  check("and binds tighter than or", async (start) => {
    const is = (id: string): unknown[] => ["id", "=", id];
    await assertMatches(await withValues(start, { type: "integer" }, [1, 2, 3]), [
      [[is("a"), "or", is("b"), "and", ["v", "=", 3]], "a"],
      [
        [
          [is("a"), "or", is("c")],
          ["v", "=", 3],
        ],
        "c",
      ],
      [{ v: { $gt: 1 }, $or: [{ id: "a" }, { id: "b" }] }, "b"],
    ]);
  }),

  check("numbers compare by value, whatever their kind", async (start) => {
    await assertMatches(await withValues(start, { type: "integer" }, [-2, 2, 10, null]), [
      [["v", ">", 2], "c"],
      [["v", ">", 1.5], "b c"],
      [["v", "<=", -1.5], "a"],
      [["v", "=", 2.5], ""],
      [["v", "in", [2, 2.5, 1e30]], "b"],
      [["v", "<", 1e30], "a b c"],
      [["v", "<", -1e30], ""],
      [["v", "between", [2, 10]], "b c"],
    ]);
  }),

  check("fractions are found exactly", async (start) => {
    await assertMatches(
      await withValues(start, { type: "number" }, [0.3, 0.1 + 0.2, 1 / 3, 1e-300]),
      [
        [{ v: 0.3 }, "a"],
        [["v", "in", [0.1 + 0.2, 1 / 3, 1e-300]], "b c d"],
        [["v", ">", 0.3], "b c"],
      ],
    );
  }),

  check("text matches are literal", async (start) => {
    const values = [
      "a_b",
      "axb",
      "a%b",
      "a\\b",
      "a*b",
      "a[x]b",
      "a?b",
      "a.b",
      "a\nb",
      null,
      "^$-]",
    ];
    await assertMatches(await withValues(start, { type: "text" }, values), [
      [["v", "contains", "a_b"], "a"],
      [["v", "contains", "%"], "c"],
      [["v", "contains", "\\"], "d"],
      [["v", "contains", "*"], "e"],
      [["v", "contains", "[x]"], "f"],
      [["v", "endswith", "?b"], "g"],
      [["v", "startswith", "a."], "h"],
      [["v", "contains", "^$-]"], "k"],
      [["v", "like", "a_b"], "a b c d e g h i"],
      [["v", "like", "A%]_"], "f"],
      [["v", "like", "a\\%b"], "c"],
      [["v", "like", "a"], ""],
      [["v", "like", "%a".repeat(500)], ""],
      [["v", "contains", "é".repeat(1000)], ""],
    ]);
  }),

  check("text matches ignore case in any script", async (start) => {
    const values = ["École", "ÉCOLE", "ecole", "ΟΔΟΣ", "Привет", "𐐀😀", "İzmir", "STRAẞE"];
    await assertMatches(await withValues(start, { type: "text" }, values), [
      [["v", "contains", "école"], "a b"],
      [["v", "endswith", "οδος"], "d"],
      [["v", "startswith", "пРИ"], "e"],
      [["v", "like", "𐐨_"], "f"],
      [["v", "startswith", "izm"], "g"],
      [["v", "contains", "straße"], "h"],
    ]);
  }),

  check("a datetime is an instant, and a bare date is its whole UTC day", async (start) => {
    const values = [
      "2026-02-28T23:59:59.999Z",
      "2026-03-01T00:00Z",
      "2026-03-01T10:00+02:00",
      "2026-03-01T23:59:59.999Z",
      "2026-03-02",
      null,
    ];
    await assertMatches(await withValues(start, { type: "datetime" }, values), [
      [["v", "between", ["2026-03-01T07:59Z", "2026-03-01T08:01Z"]], "c"],
      [["v", "=", "2026-03-01"], "b c d"],
      [["v", "!=", "2026-03-01"], "a e f"],
      [["v", ">", "2026-03-01"], "e"],
      [["v", ">=", "2026-03-01"], "b c d e"],
      [["v", "<", "2026-03-01"], "a"],
      [["v", "<=", "2026-03-01"], "a b c d"],
      [["v", "in", ["2026-02-28", "2026-03-01T03:00-05:00"]], "a c"],
    ]);
  }),

  ...[false, true].map((index) =>
    check(
      `a list is searched by its members, ${index ? "with" : "without"} an index`,
      async (start) => {
        const field = { type: "multiselect", options: ["x", "xy", "z"], index };
        const items = await withValues(start, field, [["x"], ["x"], [], null, ["z"]]);
        await items.update("b", { v: ["xy", "z"] });
        await items.delete("e");
        await items.create({ id: "e" });
        await assertMatches(items, [
          [["v", "contains", "x"], "a"],
          [["v", "in", ["x", "z"]], "a b"],
          [{ v: null }, "d e"],
        ]);
      },
    ),
  ),

  check("an `in` takes 10,000 values", async (start) => {
    const items = await withValues(start, { type: "integer" }, [9_999, 10_000]);
    const many = Array.from({ length: 10_000 }, (_, at) => at);
    await assertMatches(items, [[{ $and: Array(5).fill({ v: { $in: many } }) }, "a"]]);
    await refusal(items.find({ filters: ["v", "in", [...many, -1]] }), "LIMIT_EXCEEDED");
  }),

  check("a filter that is empty or misspelt never deletes anything", async (start) => {
    const items = await withValues(start, { type: "text" }, ["x"]);
    const filters = [
      { id: {} },
      { id: undefined },
      { id: { $typo: 1 } },
      { $or: [] },
      { $and: [] },
      { $and: [{}] },
      { $not: {} },
      [[]],
      {},
      [],
      { typo: 1 },
    ];
    for (const filter of filters) {
      await refusal(items.deleteMany(filter), "INVALID_REQUEST");
      await refusal(items.updateMany(filter, { v: "y" }), "INVALID_REQUEST");
    }
    assert.equal(await items.count({ filters: { v: "x" } }), 1);
    assert.equal(await items.deleteMany({}, { all: true }), 1);
  }),
];
