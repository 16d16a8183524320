import assert from "node:assert/strict";
import { type ConformanceCase, check, type Objects, pluck, refusal } from "../case.ts";

const TEXT = { type: "text" };

async function brokenRules(write: Promise<unknown>): Promise<unknown[]> {
  const { details } = await refusal(write, "VALIDATION_ERROR");
  return (details.errors as { rule: string }[]).map(({ rule }) => rule);
}

async function winners(writes: Promise<unknown>[]): Promise<number> {
  const results = await Promise.allSettled(writes);
  for (const result of results)
    if (result.status === "rejected") assert.equal(result.reason.code, "VALIDATION_ERROR");
  return results.filter(({ status }) => status === "fulfilled").length;
}

const FLOW: Objects = {
  items: {
    fields: {
      code: { ...TEXT, unique: true },
      status: { options: ["new", "won", "lost"], default: "new" },
    },
    validation: {
      rules: [
        {
          name: "flow",
          type: "state_machine",
          field: "status",
          initial: ["new"],
          transitions: { new: ["won", "lost"] },
        },
      ],
    },
  },
};

export const ruleCases: readonly ConformanceCase[] = [
  check("a detail's rules see its master, in a cascade and on a restore", async (start) => {
    const isOpen = { type: "business_rule", rule: "invoice.open" };
    const { object } = await start({
      invoices: { fields: { open: { type: "boolean" } } },
      lines: {
        enable_trash: true,
        fields: { invoice: { type: "master_detail", reference_to: "invoices" } },
        validation: {
          rules: [
            { ...isOpen, name: "kept", trigger: "delete" },
            { ...isOpen, name: "added" },
          ],
        },
      },
    });
    const [invoices, lines] = [object("invoices"), object("lines")];
    await invoices.create({ id: "i", open: true, lines: [{ id: "a" }, { id: "b" }] });
    await lines.delete("a");
    await invoices.update("i", { open: false });
    assert.deepEqual(await brokenRules(invoices.delete("i")), ["kept"]);
    await refusal(lines.restore("a"), "CONFLICT", /`added`/);
    await invoices.update("i", { open: true });
    assert.deepEqual([(await lines.restore("a"))?.id, await invoices.delete("i")], ["a", true]);
  }),

  check("a state machine holds on every write path", async (start) => {
    const items = (
      await start(FLOW, { seeds: { items: [{ id: "a", code: "a", status: "won" }, { id: "b" }] } })
    ).object("items");
    const writes = [
      () => items.create({ status: "won" }),
      () => items.createMany([{}, { status: "won" }]),
      () => items.update("a", { status: "lost" }),
      () => items.update("b", { status: null }),
      () => items.updateMany({}, { status: "lost" }, { all: true }),
      () => items.upsert({ on: "code", data: { code: "a", status: "new" } }),
      () => items.upsert({ on: "code", data: { code: "z", status: "lost" } }),
    ];
    for (const write of writes) assert.deepEqual(await brokenRules(write()), ["flow"]);
    assert.deepEqual(await pluck(items, "status"), ["won", "new"]);
    assert.equal(await items.updateMany({}, { status: "won" }, { all: true }), 2);
  }),

  check("two racing transitions never both win", async (start) => {
    const items = (await start(FLOW)).object("items");
    for (let round = 0; round < 10; round++) {
      const { id } = await items.create({});
      assert.equal(
        await winners([items.update(id, { status: "won" }), items.update(id, { status: "lost" })]),
        1,
      );
    }
  }),

  check(
    "a uniqueness rule holds under concurrent writes, and only where it applies",
    async (start) => {
      const fields = { name: TEXT, team: TEXT, active: { type: "boolean", default: true } };
      const rule = {
        name: "once",
        type: "uniqueness",
        fields: ["name", "team"],
        case_sensitive: false,
        apply_when: { field: "active", value: true },
        message: "{{team}} is taken",
      };
      const first = (await start({ items: { fields } })).object("items");
      await first.createMany([
        { id: "a", name: "É", team: "x" },
        { id: "b", name: "é", team: "X" },
      ]);
      const ruled = { items: { fields, validation: { rules: [rule] } } };
      await assert.rejects(start(ruled), /`once` does not hold for 1 stored record \(such as b\)/);
      await (await start({ items: { fields } })).object("items").update("b", { active: false });

      const items = (await start(ruled)).object("items");
      await refusal(items.update("b", { active: true }), "VALIDATION_ERROR", /^X is taken$/);
      await items.createMany([{ name: "é" }, { name: "é" }, { name: "é", team: "y" }]);
      assert.equal(
        await winners(
          Array.from({ length: 10 }, (_, at) =>
            items.create({ name: at % 2 ? "N" : "n", team: "t" }),
          ),
        ),
        1,
      );
      await items.delete("a");
      await items.update("b", { active: true });
    },
  ),

  check(
    "a dependency rule looks at children, or at the record that a lookup points to",
    async (start) => {
      const whenDone = {
        type: "dependency",
        object: "tasks",
        apply_when: { field: "done", value: true },
      };
      const done = { type: "boolean", default: false };
      const { object } = await start({
        projects: {
          fields: { done },
          validation: {
            rules: [
              { ...whenDone, name: "all_done", require: "all", filters: { done: true } },
              { ...whenDone, name: "not_empty", require: "any" },
              {
                name: "unused",
                type: "dependency",
                object: "tasks",
                via: "project",
                require: "none",
                filters: { done: false },
                trigger: ["delete"],
              },
            ],
          },
        },
        tasks: {
          fields: { done, project: { type: "master_detail", reference_to: "projects" } },
          validation: {
            rules: [
              {
                name: "open",
                type: "dependency",
                object: "projects",
                require: "none",
                filters: { done: true },
                fields: ["project"],
              },
            ],
          },
        },
      });
      const [projects, tasks] = [object("projects"), object("tasks")];
      assert.deepEqual(await brokenRules(projects.create({ done: true })), ["not_empty"]);
      await projects.create({ id: "p", tasks: [{ id: "t" }, { done: true }] });
      assert.deepEqual(await brokenRules(projects.update("p", { done: true })), ["all_done"]);
      assert.deepEqual(await brokenRules(projects.delete("p")), ["unused"]);
      await tasks.update("t", { done: true });
      await projects.update("p", { done: true });
      assert.deepEqual(await brokenRules(tasks.create({ project: "p" })), ["open"]);
      await tasks.update("t", { project: "p" });
      assert.equal(await projects.delete("p"), true);
    },
  ),

  check(
    "a rule over a summary is judged when the whole write is done, also a child's",
    async (start) => {
      const balance = { summary_object: "postings", summary_type: "sum", summary_field: "amount" };
      const { object } = await start({
        entries: {
          fields: { balance, size: { summary_object: "postings", summary_type: "count" } },
          validation_rules: {
            balanced: { script: "balance == 0", message: "Off by {{balance}}" },
            filled: { script: "size > 0" },
          },
        },
        postings: {
          fields: {
            entry: { type: "master_detail", reference_to: "entries" },
            amount: { type: "currency" },
          },
        },
      });
      const [entries, postings] = [object("entries"), object("postings")];
      assert.deepEqual(await brokenRules(entries.create({})), ["filled"]);
      await refusal(
        entries.create({ postings: [{ amount: 1 }] }),
        "VALIDATION_ERROR",
        /^Off by 1$/,
      );
      await entries.create({ id: "e", postings: [{ id: "p", amount: 1 }, { amount: -1 }] });
      await postings.createMany([
        { entry: "e", amount: 2 },
        { entry: "e", amount: -2 },
      ]);
      const error = await refusal(postings.delete("p"), "VALIDATION_ERROR");
      assert.deepEqual(error.details.fields, { "entries.balance": "Off by -1" });
      assert.deepEqual(await brokenRules(postings.deleteMany({}, { all: true })), ["filled"]);
      assert.deepEqual(
        [await postings.count(), await entries.delete("e"), await postings.count()],
        [4, true, 0],
      );
    },
  ),
];
