import { startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const objects = {
  tasks: {
    fields: {
      title: { type: "text" },
      rank: { type: "integer" },
      tags: { type: "multiselect", options: ["a"] },
      data: { type: "json" },
      parent: { reference_to: "tasks" },
    },
  },
};
const open = async () =>
  (await startApp({ objects })).createContext({ isSystem: true }).object("tasks");
const nest = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nest(depth - 1, wrap, inner)));

test("every spelling of a query means the same", async () => {
  const tasks = await open();
  await tasks.createMany([1, 2, 3, 4].map((rank) => ({ id: `t${rank}`, rank })));
  const queries = [
    { filters: [["rank", ">", 1]], sort: [["rank", "desc"]], limit: 1, skip: 1, fields: ["rank"] },
    {
      filter: { rank: { $gte: 2 } },
      sort: [{ field: "rank", order: "DESC" }],
      top: 1,
      offset: 1,
      fields: "_id, rank",
    },
    {
      where: [["rank", "<>", 1], "AND", { rank: { $not: { $null: true } } }],
      sort: "-rank,title",
      limit: 1,
      skip: 1,
      fields: "rank",
    },
  ];
  for (const query of queries) expect(await tasks.find(query)).toEqual([{ id: "t3", rank: 3 }]);
  for (const filters of [[], {}, undefined]) expect(await tasks.count({ filters })).toBe(4);
});

test("the library's find has no default limit, and its page has", async () => {
  const tasks = await open();
  await tasks.createMany(Array(1_001).fill({}));
  expect([(await tasks.find()).length, (await tasks.page()).items.length]).toEqual([1_001, 50]);
});

test.each([
  [{ filtres: {} }, "Did you mean `filters`"],
  [{ filter: {}, where: {} }, "given twice"],
  [{ filters: { titel: "a" } }, "Did you mean `title`"],
  [{ filters: ["title", "contians", "a"] }, "Did you mean `contains`"],
  [{ filters: { title: { $regex: "a" } } }, "no operator `$regex`"],
  [{ filters: { $nor: [] } }, "cannot stand in the place of a field"],
  [{ filters: { parent: { title: "a" } } }, "write `parent.title`"],
  [{ filters: { "title.length": 1 } }, "no lookup or child list `title`"],
  [{ filters: { tasks: null } }, "is a child list"],
  [{ filters: ["title", "="] }, "[field, operator, value]"],
  [{ filters: [["title", "=", "a"], "or"] }, "cannot stand here"],
  [{ filters: [["title", "=", "a"], "xor", ["rank", "=", 1]] }, "cannot stand here"],
  [{ filters: [["title", "=", "a"], undefined] }, "not undefined"],
  [{ filters: null }, "not null"],
  [{ filters: { rank: "1" } }, "must be a number, not text"],
  [{ filters: { rank: [1] } }, "use `in`"],
  [{ filters: ["rank", ">", null] }, "not null"],
  [{ filters: ["rank", "in", 1] }, "must be a list"],
  [{ filters: ["rank", "in", [undefined]] }, "not undefined"],
  [{ filters: ["rank", "between", [1]] }, "list of two"],
  [{ filters: ["rank", "contains", "1"] }, "is not text"],
  [{ filters: { tags: "a" } }, "use `contains`"],
  [{ filters: { data: 1 } }, "only be compared with null"],
  [{ sort: [["rank", "down"]] }, '"asc" or "desc"'],
  [{ sort: "tasks.rank" }, "needs single values"],
  [{ sort: "data" }, "needs single values"],
  [{ limit: -1 }, "at least 1"],
  [{ skip: 1.5 }, "whole number"],
  [{ count: "no" }, "true or false"],
  [{ fields: ["nothing"] }, "no field `nothing`"],
  [{ expand: ["title"] }, "no lookup or child list"],
  [{ expand: { parent: { limit: 1 } } }, "no parameter `limit`"],
  [{ cursor: "???" }, "cursor is not valid"],
  [{ cursor: btoa('["rank,id",1.5,"a"]'), sort: "rank" }, "cursor is not valid"],
  [{ cursor: btoa('["id","a"]'), sort: "rank" }, "another sort"],
  [{ cursor: btoa('["id","a"]'), skip: 1 }, "Leave out `skip`"],
])("the query %j is refused", async (query, message) => {
  await expect((await open()).page(query)).rejects.toMatchObject({
    code: "INVALID_REQUEST",
    message: expect.stringContaining(message),
  });
});

test.each([
  [{}, "Give `groupBy`"],
  [{ aggregate: [{ func: "median", field: "rank" }] }, "no function `median`"],
  [{ aggregate: [{ func: "sum", field: "title" }] }, "whose type is text"],
  [{ aggregate: [{ func: "sum" }] }, "`sum` needs a `field`"],
  [{ groupBy: ["rank"], aggregate: [{ func: "count", alias: "rank" }] }, "another alias"],
  [{ groupBy: ["rank"], having: { title: "a" } }, "neither a group nor an alias"],
])("the aggregate %j is refused", async (query, message) => {
  await expect((await open()).aggregate(query)).rejects.toThrow(message);
});

test.each([
  ["filter_terms", 200, (count) => ({ filters: Array(count).fill(["rank", "=", 1]) })],
  [
    "filter_depth",
    20,
    (count) => ({ filters: nest(count, (inner) => ({ $not: inner }), ["rank", "=", 1]) }),
  ],
  [
    "expand_depth",
    5,
    (count) => ({ expand: nest(count, (expand) => ({ parent: { expand } }), {}) }),
  ],
  ["expand_depth", 5, (count) => ({ sort: `${"parent.".repeat(count)}rank` })],
])("the limit %s holds at %i, and not beyond", async (name, limit, query) => {
  const tasks = await open();
  expect(await tasks.find(query(limit))).toEqual([]);
  await expect(tasks.find(query(limit + 1))).rejects.toMatchObject({
    status: 413,
    details: { name, limit },
  });
});
