import { folder, STORES, serveCli } from "@plinth/test-support";
import { describe, expect, test } from "vitest";

/* Two processes on one database, and requests that reach both at once. */

const SLOTS = 20;
const RANGE = "room: { type: text }, starts: { type: integer }, ends: { type: integer }";

const APP = {
  "bookings.object.yml": `
fields: { ${RANGE} }
validation: [{ name: free, type: no_overlap, fields: [room], from: starts, until: ends }]`,
  "stays.object.yml": `
fields: { ${RANGE} }
validation: [{ name: free, type: custom, validator: roomIsFree, lock: [room] }]`,
  "stays.hook.ts": `
export async function roomIsFree({ id, room, starts, ends }, { api }) {
  const filters = { id: { $ne: id }, room, starts: { $lt: ends }, ends: { $gt: starts } };
  return (await api.count("stays", { filters })) === 0;
}`,
  "visits.object.yml": `fields: { ${RANGE} }`,
  "visits.hook.ts": `
import { ValidationError } from "plinth-runtime";
export default {
  async beforeCreate({ data: { room }, api }) {
    await api.lock(room);
    if ((await api.count("visits", { filters: { room } })) > 0) throw new ValidationError("Taken.");
  },
};`,
  "nodes.object.yml": "fields: { parent: { reference_to: nodes, acyclic: true } }",
  "items.object.yml":
    "fields: { sold: { type: integer }, buyers: { reference_to: nodes, multiple: true } }",
};

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

describe.each(["postgres", "better-sqlite3"])("two processes on %s", (store) => {
  async function startBoth() {
    const args = ["start", folder(APP), "--db", await STORES[store]()];
    const servers = await Promise.all([serveCli(args), serveCli(args)]);
    const call = (at, method, path, body) =>
      servers[at % 2].call(method, `/api/data/${path}`, body);
    async function statusesOf(calls) {
      const counts = {};
      for (const { status } of await Promise.all(calls)) counts[status] = (counts[status] ?? 0) + 1;
      return counts;
    }
    return { call, statusesOf };
  }

  test("never book a room twice, by a no_overlap rule, a rule's lock or a hook's", async () => {
    const { call, statusesOf } = await startBoth();
    for (const object of ["bookings", "stays", "visits"]) {
      const calls = times(SLOTS * 6, (at) =>
        call(at, "POST", object, { room: `room ${Math.floor(at / 6)}`, starts: at % 6, ends: 10 }),
      );
      expect(await statusesOf(calls), object).toEqual({ 201: SLOTS, 400: SLOTS * 5 });
    }
  });

  test("never move two bookings into one slot", async () => {
    const { call, statusesOf } = await startBoth();
    await call(
      0,
      "POST",
      "bookings",
      times(SLOTS * 6, (at) => ({ id: `b${at}`, room: `own ${at}`, starts: 0 })),
    );
    const calls = times(SLOTS * 6, (at) =>
      call(at, "PATCH", `bookings/b${at}`, { room: `room ${Math.floor(at / 6)}` }),
    );
    expect(await statusesOf(calls)).toEqual({ 200: SLOTS, 400: SLOTS * 5 });
  });

  test("never close a cycle of three together", async () => {
    const { call, statusesOf } = await startBoth();
    await call(
      0,
      "POST",
      "nodes",
      times(SLOTS * 3, (at) => ({ id: `n${at}` })),
    );
    const next = (at) => at - (at % 3) + ((at + 1) % 3);
    const calls = times(SLOTS * 3, (at) =>
      call(at, "PATCH", `nodes/n${at}`, { parent: `n${next(at)}` }),
    );
    expect(await statusesOf(calls)).toEqual({ 200: SLOTS * 2, 400: SLOTS });
  });

  test("lose no increment and no member", async () => {
    const { call, statusesOf } = await startBoth();
    await call(
      0,
      "POST",
      "nodes",
      times(200, (at) => ({ id: `n${at}` })),
    );
    await call(0, "POST", "items", { id: "x" });
    const calls = times(200, (at) =>
      call(at, "PATCH", "items/x", { sold: { $inc: 1 }, buyers: { $add: [`n${at}`] } }),
    );
    expect(await statusesOf(calls)).toEqual({ 200: 200 });
    const { sold, buyers } = (await call(1, "GET", "items/x")).body;
    expect([sold, buyers.length]).toEqual([200, 200]);
  });
});
