import assert from "node:assert/strict";
import { type ConformanceCase, check, pluck, refusal, withValues } from "../case.ts";

const FILE = { id: null, name: "a.png", size: 3, type: "image/png", url: "/files/f1" };

/** A field, a value to send, and the value that comes back if it is another. */
const SAMPLES: readonly [field: object, sent: unknown, stored?: unknown][] = [
  [{ type: "text" }, '  Zoë\'s "x" \\ ? $1 😀\n\t'],
  [{ type: "text" }, ""],
  [{ type: "text" }, "007"],
  [{ type: "markdown" }, "# A\r\n\r\nb"],
  [{ type: "email" }, " Desk@Example.COM ", "desk@example.com"],
  [{ type: "number" }, 0.1 + 0.2],
  [{ type: "number" }, 6.02e23],
  [{ type: "number" }, 5e-324],
  [{ type: "number" }, -0, 0],
  [{ type: "integer" }, Number.MAX_SAFE_INTEGER],
  [{ type: "integer" }, -Number.MAX_SAFE_INTEGER],
  [{ type: "currency" }, 1.005, 1.01],
  [{ type: "currency" }, -9_999_999_999_999.99],
  [{ type: "percent", scale: 8 }, 0.00000001],
  [{ type: "boolean" }, false],
  [{ type: "boolean" }, true],
  [{ type: "date" }, "2026-03-01"],
  [{ type: "date" }, "0001-01-01"],
  [{ type: "time" }, "09:30", "09:30:00"],
  [{ type: "datetime" }, "2026-03-01T10:00+02:00", "2026-03-01T08:00:00.000Z"],
  [{ type: "datetime" }, "2026-03-01 10:00:00.12", "2026-03-01T10:00:00.120Z"],
  [{ type: "datetime" }, "0001-01-01T00:00:00.001Z"],
  [{ type: "datetime" }, "9999-12-31T23:59:59.999Z"],
  [
    { type: "multiselect", options: ["NULL", 'a"b', "c,d", "{e}", "f\\"] },
    ["f\\", "NULL", 'a"b', "c,d", "{e}"],
  ],
  [{ type: "multiselect", options: ["a"] }, []],
  [{ type: "json" }, { z: 1, a: [null, { constructor: "x" }], n: 1e21 }],
  [{ type: "json" }, "null"],
  [{ type: "json" }, 0],
  [{ type: "json" }, false],
  [{ type: "grid" }, [{ a: 1 }, {}]],
  [{ type: "location" }, { lat: -33.8688, lng: 151.2093 }],
  [{ type: "vector", dimension: 3 }, [0.1, -2, 1e-9]],
  [{ type: "image" }, FILE],
  [{ type: "file", multiple: true }, [FILE]],
];

export const valueCases: readonly ConformanceCase[] = [
  check("every type comes back as it was stored, also after a restart", async (start) => {
    const byName = (
      value: (sample: (typeof SAMPLES)[number]) => unknown,
    ): Record<string, unknown> =>
      Object.fromEntries(SAMPLES.map((sample, at) => [`f${at}`, value(sample)]));
    const objects = { items: { fields: byName(([field]) => field) } };
    const fields = Object.keys(objects.items.fields);
    const expected = { id: "full", ...byName((sample) => sample.at(-1)) };

    const items = (await start(objects)).object("items");
    const created = await items.create({ id: "full", ...byName(([, sent]) => sent) });
    await items.create({ id: "empty" });
    assert.deepEqual(await items.findOne("full"), created);

    const again = (await start(objects)).object("items");
    assert.equal(JSON.stringify(await again.findOne("full", { fields })), JSON.stringify(expected));
    assert.deepEqual(await again.findOne("empty", { fields }), {
      id: "empty",
      ...byName(() => null),
    });
    await again.update("empty", created);
    assert.deepEqual(await again.findOne("empty", { fields }), { ...expected, id: "empty" });
  }),

  check(
    "text that some store cannot hold, and dates that do not exist, are refused",
    async (start) => {
      const fields = { text: { type: "text" }, json: { type: "json" }, day: { type: "date" } };
      const items = (await start({ items: { fields } })).object("items");
      for (const bad of ["a\0b", "a\ud800b"]) {
        await refusal(items.create({ text: bad }), "VALIDATION_ERROR", /NUL character or half/);
        await refusal(items.create({ json: { [bad]: 1 } }), "VALIDATION_ERROR");
        await refusal(items.create({ json: [[bad]] }), "VALIDATION_ERROR");
        await refusal(items.create({ id: bad }), "VALIDATION_ERROR");
        await refusal(items.find({ filters: { text: bad } }), "INVALID_REQUEST");
        await refusal(items.findOne(bad), "INVALID_REQUEST");
      }
      await refusal(items.create({ day: "2026-02-30" }), "VALIDATION_ERROR", /real date/);
      await refusal(items.find({ filters: { day: "2026-02-30" } }), "INVALID_REQUEST");
      assert.equal(await items.count(), 0);
    },
  ),

  check("indexed text is held up to 2,000 bytes, and refused beyond", async (start) => {
    const fields = {
      code: { type: "text", unique: true },
      a: { type: "text" },
      b: { type: "text" },
    };
    const items = (
      await start({ items: { fields, indexes: { pair: { fields: ["a", "b"] } } } })
    ).object("items");
    // Characters that do not repeat, so that no store gets by through compression.
    const noise = (count: number): string =>
      Array.from({ length: count }, (_, at) =>
        String.fromCodePoint(0x20000 + ((at * 7919) % 40000)),
      ).join("");
    await items.create({ id: "x".repeat(255), code: noise(500), a: noise(250), b: noise(250) });
    await refusal(items.create({ code: `${noise(500)}x` }), "VALIDATION_ERROR", /2000 bytes/);
    await refusal(
      items.update("x".repeat(255), { b: noise(251) }),
      "VALIDATION_ERROR",
      /2000 bytes/,
    );
  }),

  check(
    "a record that was read or sent can be changed without touching the store",
    async (start) => {
      const sent = { list: [1] };
      const items = await withValues(start, { type: "json" }, [sent]);
      sent.list.push(2);
      const [read] = await pluck(items, "v");
      (read as typeof sent).list.push(3);
      assert.deepEqual(await pluck(items, "v"), [{ list: [1] }]);
    },
  ),

  check("a password is stored as a hash, and never comes back", async (start) => {
    const app = await start({ items: { fields: { secret: { type: "password" } } } });
    const items = app.object("items");
    const created = await items.create({ secret: "open sesame" });
    const [stored] = await app.driver.read({ table: "items", columns: ["secret"] });
    assert.match(String(stored?.secret), /^\$2b\$04\$.{53}$/);
    for (const record of [
      created,
      await items.findOne(created.id),
      await items.update(created.id, {}),
    ]) {
      assert.ok(record && !("secret" in record));
    }
    for (const query of [
      { filters: { secret: "x" } },
      { sort: "secret" },
      { fields: ["secret"] },
    ]) {
      await refusal(items.find(query), "INVALID_REQUEST", /write-only/);
    }
    await refusal(items.distinct("secret"), "INVALID_REQUEST", /write-only/);
  }),
];
