import { expect, test } from "vitest";
import { PlanKey } from "./plan-key.ts";

const plan = (value = 1) => ({
  table: "t",
  where: {
    op: "some",
    link: { from: "id", table: "u", to: "t", where: { op: "=", column: "n", value } },
  },
  groups: [{ column: "at", as: "g" }],
  measures: [{ func: "sum", of: { column: "n" }, as: "m" }],
  order: [{ column: "v", descending: false, near: [value] }],
  skip: value,
  mostBytes: value,
});
const keyOf = (each) => new PlanKey("read", each).key;

function partsOf(part) {
  if (typeof part !== "object") return [];
  return [...(Array.isArray(part) ? [] : [part]), ...Object.values(part).flatMap(partsOf)];
}

test("plans that differ only in their values share a key, and give those values in one order", () => {
  expect(keyOf(plan(1))).toBe(keyOf(plan(2)));
  expect(new PlanKey("read", plan(2)).values).toEqual([2, [2], 2]);
});

test("keys in JSON, places and a value that follows the clock are bound, and cost no new statement", () => {
  const planWith = (key, at) => ({
    table: "t",
    where: {
      op: "<",
      column: "meta",
      inside: { keys: [key], type: "string" },
      get value() {
        return at;
      },
    },
    order: [{ column: "place", descending: false, point: { lat: at, lng: 0 } }],
  });
  expect(keyOf(planWith("a", 1))).toBe(keyOf(planWith("b", 2)));
  expect(new PlanKey("read", planWith("a", 1)).values).toEqual([["a"], 1, { lat: 1, lng: 0 }]);
});

test("a member that no part of a plan has today changes its key, wherever it stands", () => {
  const keys = partsOf(plan()).flatMap((_, at) =>
    ["month", "year"].map((by) => {
      const changed = plan();
      partsOf(changed)[at].by = by;
      return keyOf(changed);
    }),
  );
  expect(new Set([keyOf(plan()), ...keys]).size).toBe(17);
});

test("a frozen list gives one key for one content, and its values each time", () => {
  const frozen = (...columns) => keyOf({ table: "t", columns: Object.freeze(columns) });
  expect(frozen("a", "b", "c", "d")).toBe(frozen("a", "b", "c", "d"));
  expect(frozen("a", "b", "c", "d")).not.toBe(frozen("a", "b", "c", "e"));

  const terms = Object.freeze([1, 2, 3, 4].map((value) => ({ op: "=", column: "n", value })));
  const valuesOf = () => new PlanKey("read", { table: "t", where: { op: "or", terms } }).values;
  expect([...valuesOf(), ...valuesOf()]).toEqual([1, 2, 3, 4, 1, 2, 3, 4]);
});

test("a text in a plan cannot pass for the structure of another", () => {
  const withColumns = (...columns) => keyOf({ table: "t", columns });
  expect(
    new Set([withColumns("a", "b"), withColumns("a,b"), withColumns("a1:b"), withColumns("ab")])
      .size,
  ).toBe(4);
});
