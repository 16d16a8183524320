import { join } from "node:path";
import { stateOf } from "@plinth/runtime/internal";
import { ROOT, startApp } from "@plinth/test-support";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";

const INPUTS = {
  "accounts.find": { expand: ["contacts", "parent"], limit: 2 },
  "accounts.findOne": "harbour",
  "accounts.count": { filters: { industry: "food" } },
  "accounts.distinct": { field: "industry" },
  "accounts.aggregate": { aggregate: [{ func: "count" }] },
  "accounts.create": { id: "a", name: "A" },
  "accounts.createMany": [{ name: "B" }],
  "accounts.update": { id: "a", data: { employees: 1 }, version: 1 },
  "accounts.upsert": { on: ["name"], data: { name: "C" } },
  "accounts.delete": { id: "a" },
  "accounts.updateMany": { all: true, data: { website: null } },
  "accounts.deleteMany": { filters: { name: "B" } },
  "accounts.transitions": { id: "harbour" },
  "accounts.rights": { id: "harbour" },
  "accounts.history": { id: "a" },
  "accounts.trash": { limit: 1 },
  "accounts.restore": { id: "a" },
  batch: { operations: [{ op: "count", object: "contacts" }] },
  "metadata.list": {},
  "metadata.get": { object: "accounts" },
};

test("each operation takes and gives what its schemas say, and refuses an anonymous caller", async () => {
  const { engine } = stateOf(await startApp({ dir: join(ROOT, "examples/crm") }));
  const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
  const operations = engine.catalog
    .all()
    .filter(({ object }) => !object || object.name === "accounts");
  expect(operations.map(({ name }) => name)).toEqual(Object.keys(INPUTS));

  for (const operation of operations) {
    const input = INPUTS[operation.name];
    await expect(
      operation.run(engine.session({}, "protocol"), input),
      operation.name,
    ).rejects.toMatchObject({ status: 401 });
    const session = engine.session({ isOperator: true }, "protocol");
    const output = await operation.run(session, input);
    expect(ajv.validate(operation.input(session), input), operation.name).toBe(true);
    expect(
      ajv.validate(operation.output(session), output),
      `${operation.name}: ${ajv.errorsText()}`,
    ).toBe(true);
    expect(ajv.validate(operation.output(session), 5)).toBe(false);
  }
});
