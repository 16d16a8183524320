import assert from "node:assert/strict";
import type { Row } from "@plinth/types";
import { type ConformanceCase, check, pluck, refusal } from "../case.ts";

/** How many of these calls, all made at once, succeed. The others must be refused as invalid. */
async function countAccepted(calls: readonly Promise<unknown>[]): Promise<number> {
  const outcomes = await Promise.allSettled(calls);
  for (const outcome of outcomes)
    if (outcome.status === "rejected")
      await refusal(Promise.reject(outcome.reason), "VALIDATION_ERROR");
  return outcomes.filter(({ status }) => status === "fulfilled").length;
}

function times<T>(count: number, make: (at: number) => T): T[] {
  return Array.from({ length: count }, (_, at) => make(at));
}

function bookings(type: string): Record<string, object> {
  const rule = {
    name: "free",
    type: "no_overlap",
    fields: ["room"],
    from: "starts",
    until: "ends",
  };
  return {
    bookings: {
      enable_trash: true,
      fields: {
        room: { type: "text" },
        starts: { type },
        ends: { type },
        status: { type: "text", default: "booked" },
      },
      validation: [{ ...rule, apply_when: "status != 'cancelled'" }],
    },
  };
}

const POINTS = {
  integer: [0, 1, 2, 3, 4],
  currency: [-0.1, 0, 0.1, 0.2, 0.3],
  date: times(5, (at) => `2026-03-0${at + 1}`),
  time: times(5, (at) => `0${at}:30`),
  datetime: times(5, (at) => `2026-03-01T00:00:00.00${at}Z`),
};

const STOCK = {
  items: {
    fields: {
      stock: { type: "integer", min: 0 },
      price: { type: "currency" },
      tags: { type: "multiselect", options: ["a", "b", "c"] },
      links: { reference_to: "items", multiple: true },
    },
  },
};

export const raceCases: readonly ConformanceCase[] = [
  check("a booking with no status is not cancelled, and so cannot overlap", async (start) => {
    const rooms = (await start(bookings("integer"))).object("bookings");
    await rooms.create({ room: "a", starts: 1, ends: 3 });
    await refusal(
      rooms.create({ room: "a", starts: 1, ends: 3, status: null }),
      "VALIDATION_ERROR",
    );
  }),

  check("concurrent increments and list changes are all kept", async (start) => {
    const items = (await start(STOCK)).object("items");
    await items.createMany([
      { id: "x", stock: 10, tags: ["c"] },
      ...times(20, (at) => ({ id: `n${at}` })),
    ]);
    const taken = times(20, () => items.update("x", { stock: { $inc: -1 } }));
    const changed = times(20, (at) =>
      items.updateMany({ id: "x" }, { price: { $inc: 0.1 }, links: { $add: [`n${at}`] } }),
    );
    assert.deepEqual([await countAccepted(taken), await countAccepted(changed)], [10, 20]);
    const item = await items.update("x", { tags: { $add: ["b", "a", "b"], $remove: ["c"] } });
    assert.deepEqual([item?.stock, item?.price, item?.tags], [0, 2, ["b", "a"]]);
    assert.equal(await items.count({ filters: { items_via_links: { $some: { id: "x" } } } }), 20);
  }),

  ...Object.entries(POINTS).map(([type, points]) =>
    check(`ranges of the type ${type} may touch, and may not overlap`, async (start) => {
      const records = (await start(bookings(type))).object("bookings");
      const book = (from: number, until?: number, more = {}): Promise<Row> =>
        records.create({ room: "A", starts: points[from], ends: points[until ?? -1], ...more });
      await book(1, 2, { id: "first" });
      await book(0, 1);
      await book(3, undefined, { id: "open" });
      for (const range of [[1, 2], [0, 2], [2, 4], [2], [4], [4, 4]] as [number, number?][])
        await refusal(book(...range), "VALIDATION_ERROR", /overlaps that of another/);
      await refusal(book(3, 2), "VALIDATION_ERROR", /Ends must not be before Starts/);
      await book(2, 3);
      for (const more of [{ room: "B" }, { room: null }, { starts: null }]) await book(0, 4, more);
      await refusal(records.update("first", { ends: points[3] }), "VALIDATION_ERROR");
      await refusal(records.update("open", { room: "B" }), "VALIDATION_ERROR");
    }),
  ),

  check(
    "a range outside `apply_when`, or in the trash, is free until it comes back",
    async (start) => {
      const records = (await start(bookings("integer"))).object("bookings");
      const range = { room: "A", starts: 1, ends: 2 };
      await records.create({ ...range, id: "a", status: "cancelled" });
      await records.create({ ...range, id: "b" });
      await refusal(records.update("a", { status: "booked" }), "VALIDATION_ERROR");
      await records.delete("b");
      await records.update("a", { status: "booked" });
      await refusal(records.restore("b"), "CONFLICT", /overlaps/);
      await refusal(
        records.createMany(times(2, () => ({ ...range, room: "B" }))),
        "VALIDATION_ERROR",
      );
    },
  ),

  check("of concurrent bookings of one room, one is accepted in each project", async (start) => {
    const app = await start(bookings("integer"), { tenancy: true });
    const calls = times(24, (at) =>
      app.object("bookings", `p${at % 2}`).create({ room: "A", starts: at, ends: 100 }),
    );
    assert.equal(await countAccepted(calls), 2);
  }),

  check(
    "a lookup that is acyclic refuses a cycle, also one that writes close together",
    async (start) => {
      const link = { reference_to: "nodes", acyclic: true };
      const fields = { parent: link, needs: { ...link, multiple: true } };
      const nodes = (await start({ nodes: { fields } })).object("nodes");
      await nodes.createMany([{ id: "a" }, { id: "b", parent: "a", needs: ["a"] }]);
      await nodes.create({ id: "c", parent: "b", needs: ["a", "b"] });
      await refusal(nodes.create({ id: "d", parent: "d" }), "VALIDATION_ERROR", /lead back/);
      await refusal(nodes.update("a", { parent: "c" }), "VALIDATION_ERROR", /lead back/);
      await refusal(nodes.update("a", { needs: { $add: ["c"] } }), "VALIDATION_ERROR", /lead back/);
      await nodes.update("c", { parent: "a" });

      await nodes.createMany(times(20, (at) => ({ id: `n${at}` })));
      const pairs = times(20, (at) => nodes.update(`n${at}`, { parent: `n${at ^ 1}` }));
      assert.equal(await countAccepted(pairs), 10);
    },
  ),

  check("a lookup cannot become acyclic while stored records have a cycle", async (start) => {
    const objects = (acyclic: boolean): Record<string, object> => ({
      nodes: { fields: { parent: { reference_to: "nodes", acyclic } } },
    });
    const first = (await start(objects(false))).object("nodes");
    await first.createMany([{ id: "a" }, { id: "b", parent: "a" }, { id: "c", parent: "b" }]);
    await first.update("a", { parent: "b" });
    await assert.rejects(start(objects(true)), /must not lead into a cycle.*2 /s);
    await (await start(objects(false))).object("nodes").update("a", { parent: null });
    assert.deepEqual(await pluck((await start(objects(true))).object("nodes"), "id"), [
      "a",
      "b",
      "c",
    ]);
  }),

  check("transactions that lock one key take turns", async (start) => {
    const app = await start({ seats: { fields: {} } });
    const seats = app.object("seats");
    const take = (): Promise<void> =>
      app.context.transaction(async (context) => {
        // A lock that was taken in an undone savepoint is taken again.
        await context
          .transaction(async () => context.lock("seats").then(() => Promise.reject(new Error())))
          .catch(() => {});
        await context.lock("seats");
        if ((await seats.count()) < 3) await seats.create({});
      });
    await Promise.all(times(12, take));
    assert.equal(await seats.count(), 3);
    await refusal(app.context.lock("seats"), "INTERNAL_ERROR", /inside `transaction`/);
  }),
];
