import { fc, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const SEED = Number(process.env.SEED ?? 20261220);
const RUNS = Number(process.env.RUNS ?? 8);

const over = (summary_object, summary_type, summary_field, rest) => ({
  summary_object,
  summary_type,
  summary_field,
  ...rest,
});
const objects = {
  groups: {
    enable_trash: true,
    fields: {
      parent: { reference_to: "groups" },
      count: over("items", "count", undefined, { via: "group" }),
      priced: over("items", "count", "price", { via: "group" }),
      total: over("items", "sum", "price", { via: "group", summary_filters: { open: true } }),
      weight: over("items", "sum", "weight", { via: "tags" }),
      mean: over("items", "avg", "price", { via: "group" }),
      least: over("items", "min", "price", { via: "tags" }),
      doubled: { expression: "total * 2", scale: 2 },
      below: over("groups", "sum", "doubled"),
      largest: over("groups", "max", "count"),
    },
  },
  items: {
    enable_trash: true,
    fields: {
      group: { reference_to: "groups", on_delete: "cascade" },
      tags: { reference_to: "groups", multiple: true },
      price: { type: "currency" },
      weight: { type: "number" },
      open: { type: "boolean" },
    },
  },
};

/** The same figures from the records alone, in whole cents and tenths. */
function recount(groups, items) {
  const sum = (values, unit) => values.reduce((all, value) => all + Math.round(value * unit), 0);
  const set = (records, field) =>
    records.map((record) => record[field]).filter((value) => value !== null);
  const own = (id) => items.filter(({ group }) => group === id);
  const cents = (id) =>
    sum(
      set(
        own(id).filter(({ open }) => open),
        "price",
      ),
      100,
    );
  return groups.map(({ id }) => {
    const tagged = items.filter(({ tags }) => tags?.includes(id));
    const children = groups.filter(({ parent }) => parent === id);
    const prices = set(own(id), "price");
    return {
      id,
      count: own(id).length,
      priced: prices.length,
      total: cents(id) / 100,
      weight: sum(set(tagged, "weight"), 10) / 10,
      mean: prices.length ? sum(prices, 100) / (100 * prices.length) : null,
      least: set(tagged, "price").length ? Math.min(...set(tagged, "price")) : null,
      doubled: (cents(id) * 2) / 100,
      below: children.reduce((all, child) => all + cents(child.id) * 2, 0) / 100,
      largest: children.length ? Math.max(...children.map((child) => own(child.id).length)) : null,
    };
  });
}

const pick = (...values) => fc.constantFrom(...values);
const [groupId, itemId] = [pick(..."abc"), pick(..."stuvwxyz")];
const item = fc.record(
  {
    group: fc.option(groupId),
    tags: fc.uniqueArray(groupId),
    price: fc.option(pick(0.1, 0.2, -0.3, 19.99, 7)),
    weight: fc.option(pick(0.1, 0.7, -2.3)),
    open: pick(true, true, false),
  },
  { requiredKeys: [] },
);
const withId = (id, data) => fc.tuple(id, data).map(([each, rest]) => ({ id: each, ...rest }));
const group = fc.record({ parent: fc.option(groupId) });
const call = (object, method, weight, ...args) => ({
  weight,
  arbitrary: fc.tuple(pick(object), pick(method), ...args),
});
const write = fc.oneof(
  call("items", "upsert", 8, fc.record({ on: pick("id"), data: withId(itemId, item) })),
  call("items", "createMany", 1, fc.array(item, { maxLength: 2 })),
  call("items", "updateMany", 1, fc.record({ open: fc.boolean() }), item),
  call("items", "delete", 2, itemId),
  call("items", "restore", 2, itemId),
  call("items", "purge", 1, itemId),
  call("groups", "upsert", 3, fc.record({ on: pick("id"), data: withId(groupId, group) })),
  call("groups", "delete", 1, groupId),
  call("groups", "restore", 3, groupId),
);
const rounds = fc.array(fc.array(write, { minLength: 1, maxLength: 4 }), {
  minLength: 30,
  maxLength: 30,
});

test.each(STORE_NAMES)(
  "on %s, summaries equal a recount after random writes, several at a time",
  { timeout: RUNS * 10_000 },
  async (store) => {
    let counted = 0;
    const property = fc.asyncProperty(rounds, async (all) => {
      const app = await startApp({ objects, store: await STORES[store]() });
      const context = app.createContext({ isSystem: true });
      await context.object("groups").createMany([{ id: "a" }, { id: "b" }, { id: "c" }]);
      for (const writes of all) {
        const results = await Promise.allSettled(
          writes.map(([object, method, ...args]) => context.object(object)[method](...args)),
        );
        for (const { reason } of results)
          if (reason && ![400, 409].includes(reason.status)) throw reason;
        const [groups, items] = [
          await context.object("groups").find(),
          await context.object("items").find(),
        ];
        expect(groups, JSON.stringify(writes)).toMatchObject(recount(groups, items));
        counted += groups.filter(({ count }) => count > 0).length;
      }
      await app.close();
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(counted).toBeGreaterThan(RUNS * 10);
  },
);
