import assert from "node:assert/strict";
import { type ConformanceCase, check, pluck, refusal, withValues } from "../case.ts";

const TEXT = { type: "text" };
const PARTS = {
  parts: {
    fields: {
      code: { ...TEXT, unique: true },
      bin: TEXT,
      shelf: TEXT,
      stock: { type: "integer", min: 0 },
    },
    indexes: { place: { fields: ["bin", "shelf"], unique: true } },
  },
};

function times<T>(count: number, make: (at: number) => T): T[] {
  return Array.from({ length: count }, (_, at) => make(at));
}

export const writeCases: readonly ConformanceCase[] = [
  check("an update changes only what it is given", async (start) => {
    const parts = (await start(PARTS)).object("parts");
    const created = await parts.create({ code: "a", bin: "1", stock: 1 });
    const updated = await parts.update(created.id, {
      bin: null,
      stock: 0,
      id: "other",
      _version: 9,
      created_at: "2000-01-01",
    });
    assert.deepEqual(updated, {
      ...created,
      bin: null,
      stock: 0,
      _version: 2,
      updated_at: updated?.updated_at,
    });
    assert.deepEqual(await parts.findOne(created.id), updated);
    assert.equal(await parts.update("missing", {}), null);
    assert.equal(await parts.delete("missing"), false);
    assert.equal(await parts.delete(created.id), true);
    assert.equal(await parts.findOne(created.id), null);
  }),

  check("unique values collide, unset ones do not, and a freed one can be taken", async (start) => {
    const parts = (await start(PARTS)).object("parts");
    await parts.createMany([
      { id: "a", code: "x", bin: "1", shelf: "1" },
      { id: "b", code: "X", bin: "1" },
      { id: "c", bin: "1" },
      { id: "d" },
    ]);
    const fieldsOf = async (write: Promise<unknown>): Promise<unknown> =>
      (await refusal(write, "CONFLICT")).details.fields;
    assert.deepEqual(await fieldsOf(parts.create({ code: "x" })), ["code"]);
    assert.deepEqual(await fieldsOf(parts.create({ _id: "a" })), ["id"]);
    assert.deepEqual(await fieldsOf(parts.update("b", { shelf: "1" })), ["bin", "shelf"]);
    await parts.update("a", { code: "y" });
    await parts.update("b", { code: "x" });
    await parts.delete("a");
    await parts.create({ code: "y", bin: "1", shelf: "1" });
  }),

  check(
    "of racing creates with one unique value, one wins and bystanders are unharmed",
    async (start) => {
      const parts = (await start(PARTS)).object("parts");
      const results = await Promise.allSettled(
        times(20, (at) => parts.create({ code: at % 2 ? "same" : `own${at}` })),
      );
      assert.deepEqual(
        results.flatMap((result) => (result.status === "rejected" ? result.reason.code : [])),
        Array(9).fill("CONFLICT"),
      );
      assert.equal(await parts.count(), 11);
    },
  ),

  check(
    "racing updates lose nothing, and one of those that expect a version wins",
    async (start) => {
      const fields = Object.fromEntries(times(20, (at) => [`f${at}`, { type: "integer" }]));
      const items = (await start({ items: { fields } })).object("items");
      await items.create({ id: "a" });
      await Promise.all(times(20, (at) => items.update("a", { [`f${at}`]: at })));
      const row = await items.findOne("a");
      assert.deepEqual(
        times(20, (at) => row?.[`f${at}`]),
        times(20, (at) => at),
      );
      assert.equal(row?._version, 21);

      const results = await Promise.allSettled(
        times(10, (at) => items.update("a", { f0: at }, { version: 21 })),
      );
      assert.equal(results.filter(({ status }) => status === "fulfilled").length, 1);
      const stale = await refusal(items.delete("a", { version: 21 }), "CONFLICT");
      assert.deepEqual([stale.status, stale.details], [412, { current_version: 22 }]);
    },
  ),

  check("2,000 creates whose last is invalid store nothing", async (start) => {
    const parts = (await start(PARTS)).object("parts");
    const error = await refusal(
      parts.createMany(times(2_000, (at) => ({ stock: 1_998 - at }))),
      "VALIDATION_ERROR",
    );
    assert.equal(error.details.index, 1_999);
    assert.equal(
      (await refusal(parts.createMany([{ code: "a" }, { code: "a" }]), "CONFLICT")).details.index,
      1,
    );
    assert.equal(await parts.count(), 0);
  }),

  check("a bulk update or delete is all or nothing, and bounded", async (start) => {
    const parts = (await start(PARTS, { limits: { bulk_records: 3 } })).object("parts");
    await parts.createMany([{ stock: 1 }, { stock: 2 }, { stock: 3 }]);
    await parts.create({ stock: 4 });
    await refusal(parts.updateMany(["stock", "<", 3], { code: "same", stock: 0 }), "CONFLICT");
    await refusal(parts.updateMany({ stock: 99 }, { stock: -1 }), "VALIDATION_ERROR");
    await refusal(parts.deleteMany([], { all: true }), "LIMIT_EXCEEDED");
    assert.deepEqual(await pluck(parts, "stock"), [1, 2, 3, 4]);
    assert.equal(await parts.updateMany(["stock", "<", 3], { stock: 0 }), 2);
    assert.deepEqual(await pluck(parts, "_version"), [2, 2, 1, 1]);
    assert.equal(await parts.deleteMany({ stock: 0 }), 2);
    assert.deepEqual(await pluck(parts, "stock"), [3, 4]);
  }),

  check("racing upserts make one record", async (start) => {
    const items = await withValues(start, { type: "email", unique: true }, []);
    const results = await Promise.all(
      times(10, (at) =>
        items.upsert({ on: ["v"], data: { v: at % 2 ? "A@example.com" : "a@example.com" } }),
      ),
    );
    assert.equal(new Set(results.map(({ id }) => id)).size, 1);
    assert.deepEqual(await pluck(items, "_version"), [10]);
    await refusal(
      items.upsert({ on: ["created_by"], data: {} }),
      "INVALID_REQUEST",
      /unique together/,
    );
    await refusal(
      items.upsert({ on: ["v"], data: { v: null } }),
      "INVALID_REQUEST",
      /needs a single value/,
    );
    assert.equal((await items.upsert({ on: "id", data: { _id: "new" } })).id, "new");
  }),

  check(
    "a counter never gives a number twice, and rolls back with its transaction",
    async (start) => {
      const { driver } = await start(PARTS);
      async function advance(
        by: number,
        atLeast: number,
        end: "commit" | "rollback" = "commit",
      ): Promise<number> {
        const transaction = await driver.begin();
        const value = await transaction.advance("tickets", by, atLeast);
        await transaction[end]();
        return value;
      }
      const numbers = await Promise.all(times(20, () => advance(1, 1)));
      assert.deepEqual(
        numbers.sort((a, b) => a - b),
        times(20, (at) => at + 1),
      );
      assert.deepEqual(
        [
          await advance(0, 38),
          await advance(0, 5),
          await advance(1, 1, "rollback"),
          await advance(1, 1),
        ],
        [38, 38, 39, 39],
      );
    },
  ),
];
