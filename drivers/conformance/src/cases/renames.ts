import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { LoadError } from "@plinth/schema";
import type { Json } from "@plinth/types";
import { type ConformanceCase, check, type Objects, pluck, refusal } from "../case.ts";

const TEXT = { type: "text" };

function items(fields: object): Objects {
  return { items: { enable_trash: true, fields } };
}

export const renameCases: readonly ConformanceCase[] = [
  check(
    "a renamed object and field keep their records, children, history, trash, numbers and seeds",
    async (start) => {
      const model = (object: string, code: string, number: string, from?: string[]): Objects => ({
        [object]: {
          renamed_from: from?.[0],
          enable_audit: true,
          enable_trash: true,
          fields: {
            [code]: { ...TEXT, unique: true, renamed_from: from?.[1] },
            [number]: { type: "autonumber", renamed_from: from?.[2] },
          },
        },
        parts: {
          fields: {
            of: { type: "master_detail", reference_to: object },
            also: { reference_to: object, multiple: true },
          },
        },
      });
      const seeds = [{ id: "seeded" }, {}];
      const first = await start(model("items", "code", "n"), { seeds: { items: seeds } });
      await first.object("items").createMany([
        { id: "a", code: "x" },
        { id: "b", code: "y" },
      ]);
      await first.object("parts").createMany([
        { id: "p", of: "a", also: ["b"] },
        { id: "q", of: "b" },
      ]);
      await first.object("items").delete("b");
      await first.object("items").purge("seeded");

      await start(model("Things", "Code", "serial", ["items", "code", "n"]), {
        seeds: { Things: seeds },
      });
      const app = await start(model("Things", "Code", "serial", ["items", "code", "n"]), {
        seeds: { Things: seeds },
      });
      const things = app.object("Things");
      assert.deepEqual([app.warnings, await things.count()], [[], 2]);
      assert.deepEqual(
        [(await things.restore("b"))?.Code, (await things.create({})).serial],
        ["y", "5"],
      );
      assert.deepEqual((await things.history("a"))?.[0]?.changes, {
        Code: { from: null, to: "x" },
        serial: { from: null, to: "3" },
      });
      assert.deepEqual(
        await pluck(app.object("parts"), "id", {
          filters: [["also.Code", "=", "y"], "or", ["of.Code", "=", "y"]],
        }),
        ["p", "q"],
      );
      await refusal(things.create({ Code: "x" }), "CONFLICT");
    },
  ),

  check("names can be swapped, or used again, and the rename happens once", async (start) => {
    await (await start(items({ a: TEXT, b: TEXT, c: TEXT })))
      .object("items")
      .create({ id: "1", a: "A", b: "B", c: "C" });
    const swapped = items({
      a: { ...TEXT, renamed_from: "b" },
      b: { ...TEXT, renamed_from: "a" },
      c: TEXT,
      d: { ...TEXT, renamed_from: "c" },
    });
    for (const c of [null, "new"]) {
      const records = (await start(swapped)).object("items");
      assert.deepEqual(await records.find({ fields: ["a", "b", "c", "d"] }), [
        { id: "1", a: "B", b: "A", c, d: "C" },
      ]);
      await records.update("1", { c: "new" });
    }
  }),

  check(
    "a rename that is only declared after the new name was in use joins the two, unless they clash",
    async (start) => {
      const records = [
        { id: "a", old: "kept" },
        { id: "b", old: "one" },
        { id: "t", old: "binned" },
      ];
      const first = (await start(items({ old: TEXT }))).object("items");
      await first.createMany(records);
      await first.delete("t");
      const fresh = { ...TEXT, default: "filled" };
      const second = (await start(items({ fresh }))).object("items");
      await sleep(2);
      await second.create({ id: "c", fresh: "typed" });
      await second.update("b", { fresh: "another" });

      const renamed = items({ fresh: { ...fresh, renamed_from: "old" } });
      await assert.rejects(
        start(renamed),
        /both hold values, which differ in 1 stored record \(such as b\)/,
      );
      await (await start(items({ fresh }))).object("items").update("b", { fresh: null });
      const joined = (await start(renamed)).object("items");
      await joined.restore("t");
      assert.deepEqual(await pluck(joined, "fresh"), ["kept", "one", "typed", "binned"]);
    },
  ),

  check("a rename is not repeated, however its target comes and goes", async (start) => {
    const both = { memo: { ...TEXT, renamed_from: "note" }, note: TEXT };
    const copy = { copy: { renamed_from: "items", fields: { note: TEXT } } };
    await (await start({ ...items(both), ...copy })).object("items").create({ note: "private" });

    for (const meanwhile of [{}, { memo: TEXT }, { other: { ...TEXT, renamed_from: "memo" } }]) {
      await start(items({ ...meanwhile, note: TEXT }), { prunes: true });
      const app = await start({ ...items(both), ...copy }, { prunes: true });
      assert.deepEqual(
        [
          await pluck(app.object("items"), "note"),
          await pluck(app.object("items"), "memo"),
          await app.object("copy").count(),
        ],
        [["private"], [null], 0],
      );
    }
  }),

  check(
    "a rename that was taken back can be made again, and records follow a new table_name",
    async (start) => {
      await (await start(items({ a: TEXT }))).object("items").create({ a: "kept" });
      for (const [at, [from = "", to = ""]] of ["ab", "bc", "ca", "ab"].entries()) {
        const fields = { [to]: { ...TEXT, renamed_from: from } };
        const app = await start({ items: { table_name: `table_${at}`, fields } });
        assert.deepEqual([app.warnings, await pluck(app.object("items"), to)], [[], ["kept"]]);
      }
    },
  ),

  check("a new type converts each value that loses nothing by it", async (start) => {
    const cases: [object, Json, object, Json | undefined][] = [
      [{ type: "integer" }, 7, TEXT, "7"],
      [{ type: "number" }, 1e21, TEXT, "1000000000000000000000"],
      [TEXT, "-1.50", { type: "currency" }, -1.5],
      [TEXT, "007", { type: "integer" }, undefined],
      [TEXT, "9007199254740993", { type: "number" }, undefined],
      [TEXT, "false", { type: "boolean" }, false],
      [{ type: "integer" }, 2, { type: "boolean" }, undefined],
      [{ type: "date" }, "2026-03-01", { type: "datetime" }, "2026-03-01T00:00:00.000Z"],
      [{ type: "datetime" }, "2026-03-01T00:00:01Z", { type: "date" }, undefined],
      [{ options: ["a"] }, "a", { type: "multiselect", options: ["a"], index: true }, ["a"]],
      [{ type: "multiselect", options: ["a", "b"] }, ["a", "b"], TEXT, undefined],
      [{ type: "json" }, { a: [1] }, TEXT, '{"a":[1]}'],
    ];
    const objectsWith = (field: (each: (typeof cases)[number]) => object): Objects =>
      Object.fromEntries(
        cases.map((each, at) => [`t${at}`, { enable_trash: true, fields: { v: field(each) } }]),
      );
    const first = await start(objectsWith(([from]) => from));
    for (const [at, [, v]] of cases.entries()) {
      await first.object(`t${at}`).createMany([
        { id: "a", v },
        { id: "b", v },
      ]);
      await first.object(`t${at}`).delete("b");
    }
    const lossy = cases.filter(([, , , expected]) => expected === undefined);
    await assert.rejects(
      start(objectsWith(([, , to]) => to)),
      (error: LoadError) => error.diagnostics.length === lossy.length,
    );

    const app = await start(
      objectsWith(([from, , to, expected]) => (expected === undefined ? from : to)),
    );
    for (const [at, [, , , expected]] of cases.entries()) {
      await app.object(`t${at}`).restore("b");
      if (expected !== undefined)
        assert.deepEqual(await pluck(app.object(`t${at}`), "v"), [expected, expected]);
    }
  }),

  check("in development, what was removed and holds nothing leaves no trace", async (start) => {
    const first = (
      await start({
        ...items({ ti: { ...TEXT, index: true }, used: TEXT, binned: TEXT }),
        ite: { fields: {} },
      })
    ).object("items");
    await first.createMany([{ used: "u" }, { id: "b", binned: "b" }]);
    await first.delete("b");
    await sleep(2);
    await start(items({ pri: { type: "integer", default: 1 } }));
    const { warnings } = await start(items({}), { prunes: true });
    assert.deepEqual(
      warnings.map(({ message }) => /declares `(\w+)`/.exec(message)?.[1]),
      ["used", "binned"],
    );
    const app = await start(items({ ti: { type: "integer", default: 1 }, binned: TEXT }));
    assert.deepEqual(
      [await pluck(app.object("items"), "ti"), (await app.object("items").restore("b"))?.binned],
      [[1], "b"],
    );
  }),
];
