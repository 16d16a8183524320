import assert from "node:assert/strict";
import type { Repository } from "@plinth/core";
import {
  type CaseApp,
  type ConformanceCase,
  check,
  type Objects,
  pluck,
  refusal,
  type Start,
} from "../case.ts";

const TEXT = { type: "text" };

function shop(orderFields: object = {}): Objects {
  const sum = { summary_object: "lines", summary_type: "sum", summary_field: "amount" };
  return {
    customers: {
      enable_trash: true,
      fields: { spent: { ...sum, summary_object: "orders", summary_field: "total" } },
    },
    orders: {
      enable_trash: true,
      enable_audit: true,
      fields: {
        code: { ...TEXT, unique: true },
        customer: { reference_to: "customers" },
        total: sum,
        ...orderFields,
      },
    },
    lines: {
      enable_trash: true,
      fields: {
        order: { type: "master_detail", reference_to: "orders" },
        amount: { type: "integer" },
      },
    },
    notes: { fields: { line: { type: "master_detail", reference_to: "lines" } } },
    memos: {
      fields: {
        order: { reference_to: "orders" },
        lines: { reference_to: "lines", multiple: true },
      },
    },
  };
}

async function filledShop(start: Start): Promise<CaseApp> {
  const app = await start(shop());
  const lines = [
    { id: "l1", amount: 1, notes: [{ id: "n" }] },
    { id: "l2", amount: 2 },
  ];
  await app.object("customers").create({ id: "c", orders: [{ id: "o", code: "x", lines }] });
  await app.object("memos").create({ id: "m", order: "o", lines: ["l1"] });
  return app;
}

export const historyCases: readonly ConformanceCase[] = [
  check(
    "the history has each change and no secret, and nothing of a write that failed",
    async (start) => {
      const fields = {
        name: TEXT,
        pin: { type: "password" },
        card: { ...TEXT, sensitive: true },
        shout: { expression: "UPPER(name)" },
        parent: { reference_to: "items" },
      };
      const app = await start({ items: { enable_audit: true, fields } });
      const items = app.object("items");
      await items.create({ id: "p" });
      await items.create({ id: "a", name: "one", pin: "1234", card: "4111", parent: "p" });
      await items.update("a", { name: "one" });
      await items.updateMany({ id: "a" }, { name: "two", card: null });
      await assert.rejects(
        app.context.transaction(async () =>
          assert.fail(String(await items.update("a", { name: "lost" }))),
        ),
      );
      await items.delete("p");
      await items.delete("a");

      const hidden = "[REDACTED]";
      assert.deepEqual(
        (await items.history("a"))?.map(({ action, changes }) => [action, changes]),
        [
          [
            "create",
            {
              name: { from: null, to: "one" },
              pin: { from: null, to: hidden },
              card: { from: null, to: hidden },
              parent: { from: null, to: "p" },
            },
          ],
          ["update", { name: { from: "one", to: "two" }, card: { from: hidden, to: null } }],
          ["update", { parent: { from: "p", to: null } }],
          ["delete", { name: { from: "two", to: null }, pin: { from: hidden, to: null } }],
        ],
      );
      assert.doesNotMatch(
        JSON.stringify(await app.driver.read({ table: "_plinth_audit", columns: ["changes"] })),
        /4111|\$2b/,
      );
      assert.equal(await items.history("never"), null);
    },
  ),

  check(
    "a delete hides a record with its details, and a restore brings all of it back",
    async (start) => {
      const before = await (await filledShop(start)).object("orders").findOne("o");
      await (await start(shop())).object("orders").delete("o");
      const { object } = await start(shop());
      const state = async (): Promise<unknown> => [
        await pluck(object("lines"), "id"),
        await object("notes").count(),
        await pluck(object("customers"), "spent"),
        await object("memos").findOne("m", { fields: "order,lines" }),
      ];
      assert.deepEqual(await state(), [[], 0, [0], { id: "m", order: null, lines: [] }]);
      assert.deepEqual(
        (await object("orders").trash()).map(({ id, code }) => [id, code]),
        [["o", "x"]],
      );
      await refusal(object("lines").restore("l1"), "CONFLICT", /Restore or purge that one/);

      const restored = await object("orders").restore("o");
      assert.deepEqual(restored, { ...before, _version: 2, updated_at: restored?.updated_at });
      assert.deepEqual(await state(), [
        ["l1", "l2"],
        1,
        [3],
        { id: "m", order: "o", lines: ["l1"] },
      ]);
      assert.deepEqual(
        [await object("orders").restore("o"), await object("orders").trash()],
        [null, []],
      );
      assert.deepEqual(
        (await object("orders").history("o"))?.map(({ action }) => action),
        ["create", "delete", "restore"],
      );
    },
  ),

  check(
    "a restore leaves out what was deleted before, and mends links in any order",
    async (start) => {
      const { object } = await filledShop(start);
      await object("lines").delete("l2");
      await object("orders").delete("o");
      await object("customers").delete("c");
      await refusal(object("lines").restore("l2"), "CONFLICT", /no such record/);
      assert.deepEqual(
        await object("orders")
          .restore("o")
          .then((row) => [row?.total, row?.customer]),
        [1, null],
      );
      assert.equal((await object("customers").restore("c"))?.spent, 1);
      await object("lines").restore("l2");
      assert.deepEqual(await pluck(object("customers"), "spent"), [3]);
    },
  ),

  check(
    "a deleted record's unique values are free, and then it cannot be restored",
    async (start) => {
      const { object } = await filledShop(start);
      const orders = object("orders");
      await orders.delete("o");
      await orders.create({ id: "other", code: "x" });
      assert.deepEqual((await refusal(orders.restore("o"), "CONFLICT")).details.fields, ["code"]);
      assert.equal(await object("lines").count(), 0);
      await orders.purge("other");

      await refusal(
        (await start(shop({ due: { type: "date", required: true } })))
          .object("orders")
          .restore("o"),
        "CONFLICT",
        /Due is required/,
      );
      const later = (await start(shop({ rank: { type: "integer", default: 3 } }))).object("orders");
      const results = await Promise.all([later.restore("o"), later.restore("o")]);
      assert.deepEqual(
        results.flatMap((row) => row?.rank ?? []),
        [3],
      );
    },
  ),

  check("lookups come back whole and in order, whichever side is restored first", async (start) => {
    const fields = {
      one: { reference_to: "items" },
      many: { reference_to: "items", multiple: true },
    };
    const items = (await start({ items: { enable_trash: true, fields } })).object("items");
    await items.createMany([{ id: "a" }, { id: "b" }, { id: "c", one: "a", many: ["a", "b"] }]);
    for (const [deletes, restores] of [
      ["ac", "ac"],
      ["ac", "ca"],
      ["ca", "ac"],
      ["ca", "ca"],
    ] as const) {
      for (const id of deletes) await items.delete(id);
      for (const id of restores) await items.restore(id);
      assert.deepEqual(await items.findOne("c", { fields: "one,many" }), {
        id: "c",
        one: "a",
        many: ["a", "b"],
      });
    }
  }),

  check("a junction record waits for both of its masters, and blocks neither", async (start) => {
    const master = { type: "master_detail", reference_to: "ends" };
    const { object } = await start({
      ends: { enable_trash: true, fields: {} },
      joins: { fields: { from: master, to: master } },
    });
    const [ends, joins] = [object("ends"), object("joins")];
    await ends.createMany([{ id: "a" }, { id: "b" }, { id: "c" }]);
    await joins.createMany([
      { from: "a", to: "b" },
      { from: "a", to: "c" },
    ]);
    for (const id of "abc") await ends.delete(id);
    await ends.purge("c");
    await ends.restore("a");
    assert.equal(await joins.count(), 0);
    await ends.restore("b");
    assert.deepEqual(await pluck(joins, "to"), ["b"]);
  }),

  check(
    "a field that is redefined while a record is in the trash loses and leaks nothing",
    async (start) => {
      const fields = {
        pin: { type: "password" },
        word: TEXT,
        cost: { type: "number" },
        code: TEXT,
        old: TEXT,
      };
      const open = async (changes: object): Promise<Repository> =>
        (
          await start({
            items: { enable_trash: true, enable_audit: true, fields: { ...fields, ...changes } },
          })
        ).object("items");
      const first = await open({});
      await first.create({
        id: "a",
        pin: "1234",
        word: "hush",
        cost: 1.239,
        code: "1",
        old: "kept",
      });
      await first.delete("a");

      const swapped = await open({ pin: TEXT, word: fields.pin });
      assert.doesNotMatch(
        JSON.stringify([await swapped.trash(), await swapped.history("a")]),
        /hush|\$2b/,
      );
      for (const change of [
        { pin: TEXT },
        { word: fields.pin },
        { cost: { type: "currency" } },
        { cost: { expression: "2" } },
      ]) {
        await refusal(
          (await open(change)).restore("a"),
          "CONFLICT",
          /stop being one|become computed|no rounding/,
        );
      }
      const numbered = await open({ code: { type: "autonumber" }, old: undefined });
      await numbered.restore("a");
      assert.equal((await numbered.create({})).code, "2");
      await numbered.delete("a");
      assert.equal((await (await open({})).restore("a"))?.old, "kept");
    },
  ),

  check("a purge is final", async (start) => {
    const { object, driver } = await filledShop(start);
    await object("lines").delete("l2");
    assert.deepEqual(
      [
        await object("lines").purge("l2"),
        await object("orders").purge("o"),
        await object("orders").purge("o"),
      ],
      [true, true, false],
    );
    assert.deepEqual(
      [await object("orders").restore("o"), await driver.count({ table: "_plinth_trash" })],
      [null, 0],
    );
    await refusal(object("memos").restore("m"), "INVALID_REQUEST", /enable_trash/);
  }),
];
