import { startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const items = {
  enable_audit: true,
  fields: {
    sku: { type: "text", unique: true },
    owner: { type: "text" },
    stock: { type: "integer", min: 0, default: 5 },
    weight: { type: "number" },
    cost: { type: "currency", visible_to: ["boss"], editable_by: ["clerk"] },
    tags: { type: "multiselect", options: ["a", "b"], required: true, default: ["a"] },
    parts: { reference_to: "items", multiple: true, lookup_by: ["sku"] },
    meta: { type: "json" },
  },
  permission_set: {
    allowRead: [
      { role: "clerk", where: { owner: "$current_user.id" } },
      { role: "clerk", fields: ["sku"] },
    ],
    allowEdit: ["clerk"],
  },
};

async function start() {
  const app = await startApp({ objects: { items } });
  const records = app.createContext({ isSystem: true }).object("items");
  await records.createMany([
    { id: "x", sku: "X", owner: "me", weight: 0.1 },
    { id: "y", sku: "Y" },
  ]);
  return { app, records };
}

test("hooks and the history see an atomic change as an ordinary new value", async () => {
  const { app, records } = await start();
  const seen = [];
  app.on("beforeUpdate", "items", ({ data, isModified }) => {
    seen.push(data.stock, isModified("stock"));
    data.weight = { $inc: 0.2 };
  });
  expect(await records.update("x", { stock: { $inc: -2 } })).toMatchObject({
    stock: 3,
    weight: 0.3,
  });
  expect(seen).toEqual([3, true]);
  expect(JSON.stringify((await records.history("x")).at(-1))).toMatch(
    /"stock":\{"\w+":5,"\w+":3\}/,
  );
});

test("a list takes members by their keys, JSON takes operators as values, and an upsert starts from the default", async () => {
  const { records } = await start();
  const changes = { parts: { $add: [{ sku: "Y" }, "x"] }, meta: { $inc: 1 } };
  expect(await records.update("x", changes)).toMatchObject({
    parts: ["y", "x"],
    meta: { $inc: 1 },
  });
  expect(await records.update("y", { parts: { $remove: ["gone"] } })).toMatchObject({
    parts: null,
  });
  const count = () => records.upsert({ on: "sku", data: { sku: "Z", stock: { $inc: 1 } } });
  expect([(await count()).stock, (await count()).stock]).toEqual([6, 7]);
});

test("an atomic change needs the right to see the field on that record", async () => {
  const { app } = await start();
  const clerk = app.createContext({ user: { id: "me", roles: ["clerk"] } }).object("items");
  expect(await clerk.update("x", { stock: { $inc: 1 }, cost: 1 })).toMatchObject({ stock: 6 });
  await expect(clerk.update("x", { cost: { $inc: 1 } })).rejects.toMatchObject({ status: 403 });
  await expect(clerk.update("y", { stock: { $inc: -100 } })).rejects.toMatchObject({ status: 403 });
});

test.each([
  [{ stock: { $inc: -6 } }, "Stock must be at least 0."],
  [{ stock: { $inc: 0.5 } }, "Stock must be a whole number."],
  [{ stock: { $inc: "1" } }, "Stock has an $inc that must be a number, not text."],
  [{ weight: { $inc: null } }, "not null"],
  [{ stock: { $dec: 1 } }, "takes a new value or $inc, and not `$dec`"],
  [{ stock: { $add: [1] } }, "takes a new value or $inc"],
  [{ sku: { $inc: 1 } }, "$inc is for numbers"],
  [{ tags: { $add: "b" } }, "under $add must be a list"],
  [{ tags: { $remove: ["c"] } }, "must be one of: a, b"],
  [{ tags: { $remove: ["a"] } }, "Tags is required."],
  [{ tags: { $add: ["b"], $remove: ["b"] } }, "both added and removed"],
  [{ parts: { $add: ["gone"] } }, "has no such record"],
])("the change %j is refused", async (changes, message) => {
  const { records } = await start();
  await expect(records.update("x", changes)).rejects.toThrow(message);
  await expect(records.create(changes)).rejects.toThrow("are for updates");
});
