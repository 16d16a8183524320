import assert from "node:assert/strict";
import { type ConformanceCase, check, type Objects, pluck, refusal } from "../case.ts";

const TEXT = { type: "text" };

function items(fields: object, rest: object = {}): Objects {
  return { items: { fields, ...rest } };
}

export const schemaCases: readonly ConformanceCase[] = [
  check("names that mean something in SQL or JavaScript all work", async (start) => {
    const names = [
      "where",
      "set",
      "createdAt",
      "constructor",
      "toString",
      "length",
      "true",
      "xmin",
      "rowid",
      "value",
      "first-name",
      "名前",
    ];
    const fields = Object.fromEntries(names.map((name) => [name, { ...TEXT, index: true }]));
    const { object } = await start({
      order: { fields: { ...fields, group: { reference_to: "order", multiple: true } } },
    });
    const order = object("order");
    const empty = await order.create({ id: "empty" });
    const full = await order.create({
      id: "full",
      group: ["empty"],
      ...Object.fromEntries(names.map((name) => [name, name])),
    });
    for (const name of names) {
      assert.equal(empty[name], null);
      assert.deepEqual(await order.find({ filters: { [name]: name, [`group.${name}`]: null } }), [
        full,
      ]);
      assert.deepEqual(await pluck(order, "id", { filters: [name, "!=", name] }), ["empty"]);
      assert.deepEqual(await pluck(order, name, { sort: `-${name}`, fields: [name] }), [
        name,
        null,
      ]);
      assert.deepEqual(await order.distinct(name), [null, name]);
    }
    assert.deepEqual(await order.update("full", full).then((row) => row?.length), "length");
  }),

  check("long names that differ only at the end stay apart", async (start) => {
    const [a, b] = ["a", "b"].map((end) => "x".repeat(70) + end) as [string, string];
    const object = { fields: { [a]: { ...TEXT, unique: true }, [b]: { ...TEXT, unique: true } } };
    await (await start({ [a]: object, [b]: object })).object(a).create({ [a]: "1", [b]: "2" });
    const app = await start({ [a]: object, [b]: object });
    await app.object(b).create({ [a]: "1", [b]: "2" });
    await app.object(a).create({ [a]: "2", [b]: "1" });
    for (const [name, value] of [
      [a, "1"],
      [b, "2"],
    ] as const) {
      assert.deepEqual(
        (await refusal(app.object(a).create({ [name]: value }), "CONFLICT")).details.fields,
        [name],
      );
    }
  }),

  check(
    "new objects, fields, indexes and options are added, and defaults filled in",
    async (start) => {
      await (await start(items({ size: { options: ["s"] } })))
        .object("items")
        .create({ id: "a", size: "s" });
      const app = await start({
        notes: { fields: { item: { reference_to: "items" } } },
        ...items({
          size: { options: ["s", "m"], unique: true },
          rank: { type: "integer", required: true, default: 3, index: true },
          tags: { type: "multiselect", options: ["x"], default: ["x"], index: true },
          extra: TEXT,
        }),
      });
      const stored = await app.object("items").findOne({
        filters: ["tags", "contains", "x"],
        fields: ["size", "rank", "extra", "_version"],
      });
      assert.deepEqual(stored, { id: "a", size: "s", rank: 3, extra: null, _version: 1 });
      await app.object("items").create({ size: "m", notes: [{}] });
      await refusal(app.object("items").create({ size: "s" }), "CONFLICT");
    },
  ),

  check("a looser rule or a wider type keeps every value, child and index", async (start) => {
    const parts = { fields: { item: { type: "master_detail", reference_to: "items" } } };
    const before = {
      parts,
      ...items({
        n: { type: "integer", unique: true },
        code: { ...TEXT, required: true, unique: true },
      }),
    };
    await (await start(before)).object("items").create({ id: "a", n: 7, code: "x", parts: [{}] });
    const { object } = await start({
      parts,
      ...items({ n: { type: "currency", unique: true }, code: TEXT }),
    });
    await object("items").createMany([{ id: "b", n: 7.25, code: "x" }, { id: "c" }]);
    assert.deepEqual(await pluck(object("items"), "n"), [7, 7.25, null]);
    assert.deepEqual(await pluck(object("parts"), "item"), ["a"]);
    await refusal(object("items").create({ n: 7 }), "CONFLICT");
    await object("items").delete("a");
    assert.equal(await object("parts").count(), 0);
  }),

  check("a removed field or object is hidden, and returns with its data", async (start) => {
    const full = {
      notes: { fields: { text: TEXT } },
      ...items({ code: { ...TEXT, unique: true } }),
    };
    const first = await start(full);
    await first.object("items").create({ id: "a", code: "kept" });
    await first.object("notes").create({ text: "kept too" });

    const second = await start(items({}));
    assert.match(
      second.warnings.map(({ message }) => message).join("\n"),
      /`notes`; its data is kept.*\n.*`code`; its data is kept/,
    );
    assert.ok(!("code" in ((await second.object("items").update("a", {})) ?? { code: 1 })));
    await refusal(second.object("items").find({ filters: { code: "kept" } }), "INVALID_REQUEST");

    const third = await start(full);
    assert.deepEqual(third.warnings, []);
    assert.deepEqual(
      [await pluck(third.object("items"), "code"), await pluck(third.object("notes"), "text")],
      [["kept"], ["kept too"]],
    );
  }),

  check(
    "a change that stored records do not fit is refused, and nothing changes",
    async (start) => {
      const fields = { code: TEXT, n: { type: "number" }, blank: TEXT };
      const records = [
        { id: "a", code: "x", n: 1.234 },
        { id: "b", code: "x" },
      ];
      const stored = await (await start(items(fields))).object("items").createMany(records);
      const changes: [object, RegExp][] = [
        [{ code: { ...TEXT, unique: true } }, /must be unique.* 1 stored record \(such as b\)/],
        [{ blank: { ...TEXT, required: true } }, /is required.* 2 stored records \(such as a, b\)/],
        [{ fresh: { ...TEXT, required: true } }, /`fresh` is required/],
        [{ fresh: { ...TEXT, unique: true, default: "d" } }, /`fresh` must be unique/],
        [{ code: { options: ["y"] } }, /must be one of: y/],
        [{ code: { type: "integer" } }, /must be a number/],
        [{ code: { type: "password" } }, /become a password/],
        [{ code: { reference_to: "items" } }, /must point to a record/],
        [{ n: { type: "currency" } }, /no rounding/],
      ];
      for (const [change, message] of changes) {
        await assert.rejects(
          start({ other: { fields: {} }, ...items({ ...fields, ...change }) }),
          message,
        );
      }
      await assert.rejects(start(items({ Code: TEXT })), /differs only in case/);
      const app = await start(items(fields));
      assert.deepEqual([app.warnings, await app.object("items").find()], [[], stored]);
    },
  ),
];
