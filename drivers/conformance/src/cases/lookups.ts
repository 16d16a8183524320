import assert from "node:assert/strict";
import { type ConformanceCase, check, type Objects, pluck, refusal } from "../case.ts";

const ORDERS: Objects = {
  customers: { fields: { name: { type: "text" } } },
  orders: {
    fields: {
      customer: { reference_to: "customers", required: true },
      note: { type: "text", max_length: 3 },
    },
  },
  lines: {
    fields: {
      order: { type: "master_detail", reference_to: "orders" },
      count: { type: "integer", required: true },
    },
  },
  memos: {
    fields: { line: { reference_to: "lines" }, lines: { reference_to: "lines", multiple: true } },
  },
};

export const lookupCases: readonly ConformanceCase[] = [
  check("a lookup must point to a record that exists", async (start) => {
    const app = await start(ORDERS);
    await app
      .object("customers")
      .create({ id: "c", orders: [{ id: "o", lines: [{ id: "l", count: 1 }] }] });
    await refusal(
      app.object("orders").create({ customer: "nobody" }),
      "VALIDATION_ERROR",
      /`nobody`.*no such record/,
    );
    await refusal(app.object("orders").update("o", { customer: "C" }), "VALIDATION_ERROR");
    await refusal(
      app.object("memos").create({ lines: ["l", "gone"] }),
      "VALIDATION_ERROR",
      /`gone`/,
    );
  }),

  check("a delete restricts, cascades and unlinks", async (start) => {
    const { object } = await start(ORDERS);
    const orders = [
      {
        id: "secret-order",
        lines: [
          { id: "l1", count: 1 },
          { id: "l2", count: 2 },
        ],
      },
      { id: "o2", lines: [{ id: "l3", count: 3 }] },
    ];
    await object("customers").create({ id: "c", orders });
    await object("memos").create({ id: "m", line: "l1", lines: ["l1", "l3", "l2"] });

    const error = await refusal(object("customers").delete("c"), "CONFLICT");
    assert.deepEqual(error.details, { object: "orders", field: "customer" });
    assert.doesNotMatch(error.message, /secret-order/);
    assert.equal(await object("customers").count(), 1);

    await object("orders").delete("secret-order");
    assert.deepEqual(await pluck(object("lines"), "id"), ["l3"]);
    assert.deepEqual(await object("memos").findOne("m", { fields: ["line", "lines"] }), {
      id: "m",
      line: null,
      lines: ["l3"],
    });
  }),

  check(
    "a cascade ends in a cycle, and is undone when something below it restricts",
    async (start) => {
      const { object } = await start({
        nodes: {
          fields: {
            parent: { reference_to: "nodes", on_delete: "cascade" },
            guard: { reference_to: "nodes", on_delete: "restrict" },
          },
        },
      });
      const nodes = object("nodes");
      await nodes.createMany([
        { id: "a", parent: "a" },
        { id: "b", parent: "a", guard: "a" },
        { id: "c", parent: "b" },
        { id: "d", guard: "c" },
      ]);
      await nodes.update("a", { parent: "c" });
      await refusal(nodes.delete("a"), "CONFLICT");
      assert.equal(await nodes.count(), 4);
      assert.equal(await nodes.deleteMany(["id", "in", ["a", "d"]]), 2);
      assert.equal(await nodes.count(), 0);
    },
  ),

  check("a nested create reports all its problems, and stores nothing", async (start) => {
    const { object } = await start(ORDERS);
    const orders = [
      { lines: [{ count: 1 }] },
      { note: "long", lines: [{}, { count: 1, order: "other" }] },
    ];
    for (const name of ["fine", 5]) {
      const error = await refusal(object("customers").create({ name, orders }), "VALIDATION_ERROR");
      const fields = Object.keys(error.details.fields ?? {}).filter((field) => field !== "name");
      assert.deepEqual(fields.sort(), [
        "orders.1.lines.0.count",
        "orders.1.lines.1.order",
        "orders.1.note",
      ]);
    }
    for (const name of Object.keys(ORDERS)) assert.equal(await object(name).count(), 0);
  }),

  check("a create that races a delete leaves no orphan", async (start) => {
    const { object } = await start(ORDERS);
    await object("customers").create({ id: "c" });
    for (let round = 0; round < 15; round++) {
      const { id } = await object("orders").create({ customer: "c" });
      const create = (): Promise<unknown> => object("lines").create({ order: id, count: 1 });
      const [, deleted] = await Promise.allSettled([
        create(),
        object("orders").delete(id),
        create(),
        create(),
      ]);
      assert.equal(deleted.status, "fulfilled");
    }
    assert.equal(await object("lines").count(), 0);
  }),
];
