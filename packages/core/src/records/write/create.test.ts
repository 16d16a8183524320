import { stateOf } from "@plinth/runtime/internal";
import { startApp } from "@plinth/test-support";
import bcrypt from "bcryptjs";
import { expect, test } from "vitest";

async function open(fields, user) {
  const app = await startApp({
    objects: { items: { fields } },
    config: { auth: { bcrypt_cost: 4 } },
  });
  return { app, items: app.createContext({ isSystem: true, user }).object("items") };
}

test("all of a record's problems come at once", async () => {
  const { items } = await open({
    title: { type: "text", required: true },
    code: { type: "text", validation: { pattern: "^[A-Z]+$", message: "Use capitals" } },
    parent: { reference_to: "items" },
  });
  const error = await items
    .create({ titel: "a", code: "a", parent: "x", id: "query" })
    .catch((thrown) => thrown);
  expect(error.name).toBe("ValidationError");
  expect(error.message).toContain("Use capitals. Title is required.");
  expect(error.details.fields).toEqual({
    titel: "`items` has no field `titel`. Did you mean `title`?",
    code: "Use capitals",
    title: "Title is required.",
    id: "ID cannot be `query`, which has a meaning in URLs.",
    parent: "Parent points to `x`, but `items` has no such record.",
  });
  expect(error.details.errors).toContainEqual({
    rule: "pattern",
    field: "code",
    message: "Use capitals",
    error_code: "PATTERN",
  });
});

test("a nested record's problem says where it is", async () => {
  const { items } = await open({ title: { type: "text" }, parent: { reference_to: "items" } });
  await expect(items.create({ items: [{}, { title: 1 }] })).rejects.toThrow(
    "items.1.title: Title must be text",
  );
});

test("one delete that reaches many records has the time of a bulk write", async () => {
  const validator = () => new Promise((resolve) => setTimeout(resolve, 4));
  const rules = [{ name: "slow", type: "custom", validator, trigger: "delete" }];
  const objects = {
    items: {
      fields: { parent: { reference_to: "items", on_delete: "cascade" } },
      validation: { rules },
    },
  };
  const app = await startApp({ objects, config: { limits: { transaction_seconds: 2 } } });
  const items = app.createContext({ isSystem: true }).object("items");
  await items.createMany([{ id: "root" }, ...Array(600).fill({ parent: "root" })]);
  await items.delete("root");
  expect(await items.count()).toBe(0);
});

test("required refuses null and blank text, and accepts 0 and false", async () => {
  const required = (type) => ({ type, required: true });
  const { items } = await open({
    text: { ...required("text"), default: "d" },
    count: required("integer"),
    flag: required("boolean"),
  });
  const { id, text } = await items.create({ count: 0, flag: false, text: undefined });
  expect(text).toBe("d");
  for (const blank of [null, "", " \n\u00a0"]) {
    await expect(items.create({ count: 0, flag: false, text: blank })).rejects.toThrow(
      "Text is required.",
    );
    await expect(items.update(id, { text: blank })).rejects.toThrow("Text is required.");
  }
});

test("the runtime sets system fields and dynamic defaults", async () => {
  const { items } = await open(
    {
      at: { type: "datetime", default: "now()" },
      day: { type: "date", default: "today" },
      by: { type: "text", default: "$current_user.id" },
      word: { type: "text", default: "now" },
    },
    { id: "u1" },
  );
  const record = await items.create({ created_by: "someone", _version: 7 });
  expect(record.id).toMatch(/^[0-9a-f]{8}-[0-9a-f]{4}-7/);
  expect(record).toMatchObject({
    at: record.created_at,
    day: record.created_at.slice(0, 10),
    by: "u1",
    word: "now",
    created_by: "u1",
    _version: 1,
  });
});

test("no path stores a password as it was sent", async () => {
  const { app, items } = await open({
    secret: { type: "password", min_length: 3 },
    parent: { reference_to: "items" },
  });
  const secret = "open sesame";
  await items.create({ secret, items: [{ secret }] });
  await items.createMany([{ secret }, { id: "a" }, { id: "b" }]);
  await items.update("a", { secret });
  await items.updateMany({ id: "b" }, { secret });
  await items.upsert({ on: "id", data: { id: "c", secret } });
  for (const bad of ["ab", "    ", { hash: "x" }])
    await expect(items.create({ secret: bad })).rejects.toMatchObject({ status: 400 });

  const rows = await stateOf(app)
    .engine.driver("default")
    .read({ table: "items", columns: ["secret"] });
  expect(rows.map((row) => bcrypt.compareSync(secret, row.secret))).toEqual(Array(6).fill(true));
});
