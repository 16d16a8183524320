import assert from "node:assert/strict";
import {
  assertMatches,
  type ConformanceCase,
  check,
  type Objects,
  pluck,
  refusal,
} from "../case.ts";

const TEXT = { type: "text" };
const LINE = {
  order: { reference_to: "orders" },
  count: { type: "integer" },
  price: { type: "currency" },
  total: { expression: "count * price", data_type: "currency" },
};

function summary(type: string, field?: string, rest: object = {}): object {
  return { summary_object: "lines", summary_type: type, summary_field: field, ...rest };
}

const SHOP: Objects = {
  customers: {
    fields: { name: TEXT, spent: summary("sum", "gross", { summary_object: "orders" }) },
  },
  orders: {
    fields: {
      customer: { reference_to: "customers" },
      lines: summary("count"),
      net: summary("sum", "total"),
      gross: { expression: "net * 1.1", scale: 2 },
      cheapest: summary("min", "price"),
      average: summary("avg", "price", { summary_filters: ["count", ">", 1] }),
      title: { expression: "UPPER(customer.name) + ': ' + lines" },
    },
  },
  lines: { fields: LINE },
};

export const computedCases: readonly ConformanceCase[] = [
  check("formulas and summaries follow each write, up through the parents", async (start) => {
    const { object } = await start(SHOP);
    const [orders, lines] = [object("orders"), object("lines")];
    const children = [
      { id: "l1", count: 3, price: 0.1 },
      { id: "l2", count: 2, price: 0.2, total: 99 },
      { id: "l3", price: 5 },
    ];
    const created = await object("customers").create({
      id: "c",
      name: "Co",
      orders: [{ id: "a", lines_via_order: children }, { id: "b" }],
    });
    assert.equal(created.spent, 0.77);
    const fields = ["lines", "net", "gross", "cheapest", "average", "title", "_version"];
    assert.deepEqual(await orders.find({ fields }), [
      {
        id: "a",
        lines: 3,
        net: 0.7,
        gross: 0.77,
        cheapest: 0.1,
        average: 0.15,
        title: "CO: 3",
        _version: 1,
      },
      {
        id: "b",
        lines: 0,
        net: 0,
        gross: 0,
        cheapest: null,
        average: null,
        title: "CO: 0",
        _version: 1,
      },
    ]);

    await lines.update("l1", { order: "b", count: 10 });
    assert.deepEqual(
      [await pluck(orders, "net"), await pluck(orders, "cheapest")],
      [
        [0.4, 1],
        [0.2, 0.1],
      ],
    );
    await assertMatches(orders, [
      [["gross", ">", 1], "b"],
      [{ "lines_via_order.total": null }, "a"],
    ]);
    assert.deepEqual(await pluck(orders, "id", { sort: "-net" }), ["b", "a"]);
    await lines.delete("l2");
    await orders.update("b", { customer: null });
    assert.deepEqual(
      [await pluck(orders, "average"), await pluck(object("customers"), "spent")],
      [[null, 0.1], [0]],
    );
  }),

  check(
    "a formula over another record is current on every read, and says that it cannot be filtered",
    async (start) => {
      const { object } = await start(SHOP);
      await object("customers").create({ id: "c", name: "Old", orders: [{ id: "a" }] });
      await object("customers").update("c", { name: "New" });
      assert.deepEqual(
        await pluck(object("customers"), "orders", { expand: { orders: { fields: ["title"] } } }),
        [[{ id: "a", title: "NEW: 0" }]],
      );
      assert.deepEqual(
        await object("orders").findOne("a", {
          fields: ["title"],
          expand: { customer: { fields: [] } },
        }),
        { id: "a", title: "NEW: 0", customer: { id: "c" } },
      );
      for (const query of [{ filters: { title: "x" } }, { sort: "title" }]) {
        await refusal(
          object("orders").find(query),
          "INVALID_REQUEST",
          /depends on the clock, the caller or another record/,
        );
      }
    },
  ),

  check("summaries stay right under concurrent writes", async (start) => {
    const { object } = await start(SHOP);
    const lines = object("lines");
    await object("customers").create({ id: "c", orders: [{ id: "a" }, { id: "b" }] });
    const ids = Array.from({ length: 24 }, (_, at) => at);
    await Promise.all(
      ids.map((at) =>
        lines.create({ id: `l${at}`, order: at % 2 ? "a" : "b", count: 1, price: at }),
      ),
    );
    await Promise.all(
      ids.map((at) =>
        at < 8 ? lines.delete(`l${at}`) : lines.update(`l${at}`, { order: at % 2 ? "b" : "a" }),
      ),
    );
    assert.deepEqual(await object("orders").find({ fields: ["lines", "net", "cheapest"] }), [
      { id: "a", lines: 8, net: 120, cheapest: 8 },
      { id: "b", lines: 8, net: 128, cheapest: 9 },
    ]);
    assert.deepEqual(await pluck(object("customers"), "spent"), [272.8]);
  }),

  check(
    "a child's write reads none of its siblings for a count, a sum or an average",
    async (start) => {
      const orders = {
        fields: {
          n: summary("count"),
          net: summary("sum", "total"),
          mean: summary("avg", "price"),
        },
      };
      const { object, driver } = await start({ orders, lines: { fields: LINE } });
      await object("orders").create({ id: "a", lines: Array(50).fill({ count: 1, price: 1 }) });
      const begin = driver.begin.bind(driver);
      const conditions = new Set<string>();
      driver.begin = async (options) => {
        const transaction = await begin(options);
        const read = transaction.read.bind(transaction);
        transaction.read = (plan) => {
          conditions.add(plan.where?.op === "=" ? plan.where.column : "scan");
          return read(plan);
        };
        return Object.assign(transaction, { count: assert.fail, aggregate: assert.fail });
      };
      await object("lines").create({ id: "l", order: "a", count: 1, price: 2 });
      await object("lines").update("l", { price: 3 });
      await object("lines").delete("l");
      assert.deepEqual([[...conditions], await pluck(object("orders"), "net")], [["id"], [50]]);
    },
  ),

  check("a computed value that does not fit refuses the write", async (start) => {
    const { object } = await start(SHOP);
    const large = { order: "a", count: 1, price: 5_000_000_000_000 };
    await object("orders").create({ id: "a", lines_via_order: [large] });
    await refusal(
      object("lines").create({ ...large, count: 2 }),
      "VALIDATION_ERROR",
      /Total must have at most 15 digits/,
    );
    await refusal(
      object("lines").create(large),
      "VALIDATION_ERROR",
      /Net must have at most 15 digits/,
    );
    assert.equal(await object("lines").count(), 1);
  }),

  check(
    "20 first creates at once get different numbers, and a failed one leaves no gap",
    async (start) => {
      const number = { type: "autonumber", format: "T{YYYY}-{000}", start_number: 100 };
      const tickets = (await start({ tickets: { fields: { number, subject: TEXT } } })).object(
        "tickets",
      );
      const created = await Promise.all(
        Array.from({ length: 20 }, () => tickets.create({ number: "mine" })),
      );
      assert.deepEqual(
        created.map((row) => Number(String(row.number).slice(6))).sort(),
        Array.from({ length: 20 }, (_, at) => 100 + at),
      );
      await refusal(tickets.create({ subject: 5 }), "VALIDATION_ERROR");
      const next = await tickets.create({});
      assert.equal(next.number, `T${String(next.created_at).slice(0, 4)}-120`);
      assert.equal((await tickets.update(next.id, { number: "mine" }))?.number, next.number);
    },
  ),

  check("after a seed that holds number 38, the next is 39", async (start) => {
    const objects = {
      tickets: { fields: { number: { type: "autonumber", format: "TKT-{0000}" } } },
    };
    const seeds = {
      tickets: [{ id: "a" }, { id: "b", number: "TKT-0038" }, { id: "c", number: 1 }],
    };
    await start(objects, { seeds });
    const tickets = (await start(objects, { seeds })).object("tickets");
    await tickets.create({ id: "d" });
    assert.deepEqual(await pluck(tickets, "number"), [
      "TKT-0039",
      "TKT-0038",
      "TKT-0001",
      "TKT-0040",
    ]);
  }),

  check("seeds in a cycle are counted", async (start) => {
    const orders = { fields: { first: { reference_to: "lines" }, n: summary("count") } };
    const seeds = {
      lines: [
        { id: "l", order: "a" },
        { id: "m", order: "b" },
      ],
      orders: [
        { id: "a", first: "m" },
        { id: "b", first: "m" },
      ],
    };
    assert.deepEqual(
      await pluck(
        (await start({ orders, lines: { fields: LINE } }, { seeds })).object("orders"),
        "n",
      ),
      [1, 1],
    );
  }),

  check("a new or changed computed field is filled in for the stored records", async (start) => {
    const { total: _, ...plain } = LINE;
    const first = await start({ orders: { fields: {} }, lines: { fields: plain } });
    await first.object("orders").create({
      id: "a",
      lines: [
        { count: 2, price: 1 },
        { count: 1, price: 2 },
      ],
    });

    const orders = { fields: { net: summary("sum", "total"), number: { type: "autonumber" } } };
    const withTotal = (total: object): Objects => ({
      orders,
      lines: { fields: { ...plain, total } },
    });
    assert.deepEqual(
      await (await start(withTotal(LINE.total))).object("orders").find({ fields: "net,number" }),
      [{ id: "a", net: 4, number: "1" }],
    );
    await assert.rejects(
      start(withTotal({ ...LINE.total, unique: true })),
      /`total` must be unique/,
    );
    await assert.rejects(
      start({ orders, lines: { fields: { ...LINE, price: { expression: "1" } } } }),
      /its values would be lost/,
    );

    const { object, warnings } = await start(
      withTotal({ expression: "count * 10", data_type: "integer", unique: true }),
    );
    await object("lines").create({ order: "a", count: 5 });
    assert.deepEqual([await pluck(object("orders"), "net"), warnings], [[80], []]);
  }),

  check(
    "a junction object joins two others, and a list of lookups counts for each",
    async (start) => {
      const master = (name: string): object => ({ type: "master_detail", reference_to: name });
      const count = (name: string): object => ({ summary_object: name, summary_type: "count" });
      const { object } = await start({
        students: { fields: { likes: { reference_to: "courses", multiple: true } } },
        courses: { fields: { size: count("places"), fans: count("students") } },
        places: {
          fields: { student: master("students"), course: master("courses") },
          indexes: { once: { fields: ["student", "course"], unique: true } },
        },
      });
      await object("courses").createMany([{ id: "art" }, { id: "law" }]);
      await object("students").createMany([
        { id: "s", likes: ["art", "law"], places: [{ course: "art" }] },
        { id: "t", likes: ["law"], places: [{ course: "art" }, { course: "law" }] },
      ]);
      await refusal(object("places").create({ student: "s", course: "art" }), "CONFLICT");
      await assertMatches(object("students"), [[{ "places.course.id": "law" }, "t"]]);
      assert.deepEqual(
        [await pluck(object("courses"), "size"), await pluck(object("courses"), "fans")],
        [
          [2, 1],
          [1, 2],
        ],
      );
      await object("students").delete("t");
      await object("students").update("s", { likes: ["art"] });
      assert.deepEqual(
        [await pluck(object("courses"), "size"), await pluck(object("courses"), "fans")],
        [
          [1, 0],
          [1, 0],
        ],
      );
    },
  ),
];
