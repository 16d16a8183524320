import { ValidationError } from "@plinth/runtime";
import { folder, startApp } from "@plinth/test-support";
import { describe, expect, test } from "vitest";

const FIELDS = {
  n: { type: "integer" },
  m: { type: "integer" },
  note: { type: "text" },
  card: { type: "text", sensitive: true },
  day: { type: "date" },
  at: { type: "datetime" },
  tags: { type: "multiselect", options: ["x", "y"] },
  state: { options: ["a", "b", "c"] },
  parent: { reference_to: "items", on_delete: "cascade" },
};

async function open(rules, fields) {
  const validation = {
    rules: rules.map((rule, at) => ({ name: `r${at}`, type: "business_rule", ...rule })),
  };
  const app = await startApp({
    objects: { items: { fields: { ...FIELDS, ...fields }, validation } },
  });
  const as = (options) => app.createContext({ isSystem: true, ...options }).object("items");
  return { items: as({}), as };
}

const passes = (write) =>
  write.then(
    () => true,
    (error) => (error.code === "VALIDATION_ERROR" ? false : Promise.reject(error)),
  );
const errorsOf = (write) =>
  write.then(
    () => [],
    (error) => error.details.errors,
  );

describe("conditions", () => {
  const positive = { field: "n", operator: ">", value: 0 };
  test.each([
    [positive, { n: 1 }, true, true],
    [positive, { n: 0 }, false, false],
    [positive, {}, true, false],
    ["n > 0", {}, true, false],
    [{ expression: "n + m > 0 && note.startsWith('a')" }, { n: 1 }, true, false],
    ["!(n > 0)", {}, true, true],
    ["n != null", {}, false, false],
    ["n > 0 && m > 0", { m: 0 }, false, false],
    [{ field: "n", operator: "!=", value: 1 }, {}, true, false],
    [{ field: "n", operator: "!=", value: null }, {}, false, false],
    [{ field: "n", operator: "between", value: [1, 3] }, { n: 4 }, false, false],
    [{ field: "n", operator: ">=", compare_to: "m" }, { n: 1, m: 2 }, false, false],
    [{ field: "n", operator: ">=", compare_to: "m" }, { n: 1 }, true, false],
    [
      { field: "at", operator: "<=", compare_to: "day" },
      { at: "2026-03-01T23:00Z", day: "2026-03-01" },
      true,
      true,
    ],
    [{ field: "day", operator: "<", value: "$today" }, { day: "2000-01-01" }, true, true],
    [{ field: "note", operator: "not_empty" }, { note: " " }, false, false],
    [{ field: "note", operator: "contains", value: "É" }, { note: "café" }, true, true],
    [{ field: "tags", operator: "empty" }, { tags: [] }, true, true],
    [{ field: "tags", operator: "contains", value: "x" }, { tags: ["y"] }, false, false],
    [{ field: "state", operator: "not_in", value: ["a"] }, { state: "a" }, false, false],
    [{ all_of: [positive, "m > 0"] }, { n: 1, m: 0 }, false, false],
    [{ any_of: [positive, "m > 0"] }, { n: 0, m: 1 }, true, true],
  ])(
    "the condition %j judges %j rightly, as a rule and as a guard",
    async (condition, data, holds, isMet) => {
      expect(await passes((await open([{ rule: condition }])).items.create(data))).toBe(holds);
      expect(
        await passes(
          (await open([{ type: "conditional", condition, rule: "false" }])).items.create(data),
        ),
      ).toBe(!isMet);
      expect(
        await passes((await open([{ apply_when: condition, rule: "false" }])).items.create(data)),
      ).toBe(!isMet);
    },
  );
});

test("a failed write reports every problem at once, on the record as it would be", async () => {
  const { items } = await open([
    {
      rule: "n < m",
      message: "{{n}} is not under {{ m }} (was {{old_n}}, {{card}})",
      error_code: "ORDER",
    },
    { rule: "n < 5" },
    { rule: { field: "note", operator: "not_empty" } },
    { rule: "n < 0", severity: "warning" },
  ]);
  const created = await items.create({ n: -1, m: 2, note: "x", card: "4111" });
  expect(await errorsOf(items.update(created.id, { n: 7, note: 5 }))).toEqual([
    {
      rule: "type",
      field: "note",
      message: "Note must be text, not a number.",
      error_code: "TYPE",
    },
    {
      rule: "r0",
      field: "n",
      message: "7 is not under 2 (was -1, [REDACTED])",
      error_code: "ORDER",
    },
    { rule: "r1", field: "n", message: "The record breaks the rule `r1`.", error_code: "R1" },
  ]);
  expect(await items.findOne(created.id)).toEqual(created);
});

test("warnings come back with the record, in the caller's language, and are not stored", async () => {
  const { items, as } = await open([
    { rule: "n > 0", severity: "info", message: { en: "Low", zh: "低" } },
  ]);
  const record = await items.create({ n: 0 });
  expect(record._warnings).toEqual([
    { rule: "r0", field: "n", message: "Low", error_code: "R0", severity: "info" },
  ]);
  expect((await as({ locale: "zh-CN" }).update(record.id, record))._warnings[0].message).toBe("低");
  expect(await items.findOne(record.id)).not.toHaveProperty("_warnings");
  await expect(as({ locale: "zh-CN" }).create({ n: "1" })).rejects.toThrow(
    "N必须是数字，而不是文本。",
  );
});

test("triggers and watched fields decide when a rule runs, also in a cascade", async () => {
  const { items } = await open([
    { rule: "n > 0", trigger: "update", fields: ["m"] },
    { rule: "note != 'keep'", trigger: ["delete"] },
  ]);
  await items.create({ id: "a", n: 0, m: 1, items: [{ note: "keep" }] });
  expect([
    await passes(items.update("a", { n: -1, m: 1 })),
    await passes(items.update("a", { m: 2 })),
  ]).toEqual([true, false]);
  expect(await errorsOf(items.delete("a"))).toMatchObject([{ rule: "r1", field: "items.note" }]);
  expect(await items.count()).toBe(2);
});

test("a rule can ask whether a password is set", async () => {
  const { items } = await open([{ rule: { field: "pin", operator: "not_empty" } }], {
    pin: { type: "password" },
  });
  expect([await passes(items.create({})), await passes(items.create({ pin: "1234" }))]).toEqual([
    false,
    true,
  ]);
});

test("skip_bulk is honoured only for trusted code's bulk writes", async () => {
  const { items, as } = await open([{ rule: "n > 0", skip_bulk: true }]);
  const operator = as({ isSystem: false, user: { id: "op", permissions: ["admin:all"] } });
  const outcomes = [
    items.createMany([{ n: 0 }]),
    items.create({ n: 0 }),
    operator.createMany([{ n: 0 }]),
  ];
  expect(await Promise.all(outcomes.map(passes))).toEqual([true, false, false]);
});

describe("state machines", () => {
  const transitions = { a: ["b"], b: ["a", "c"] };
  const noted = (value, ai_context) => ({ value, ai_context });
  test.each([
    ["a rule", [{ type: "state_machine", field: "state", transitions }], {}, true],
    [
      "the field's notes",
      [],
      { state: { ...FIELDS.state, ai_context: { is_state_machine: true, transitions } } },
      true,
    ],
    [
      "the options' notes",
      [],
      {
        state: {
          options: [
            noted("a", { next_states: ["b"] }),
            noted("b", { next_states: ["a", "c"] }),
            noted("c", { is_terminal: true }),
          ],
        },
      },
      true,
    ],
    ["notes with no flag", [], { state: { ...FIELDS.state, ai_context: { transitions } } }, false],
  ])(
    "a state machine that is written as %s loads, and is enforced only if it asks to be",
    async (_, rules, fields, isEnforced) => {
      const { items } = await open(rules, fields);
      const allowed = [];
      for (const from of ["a", "b", "c", null]) {
        for (const to of ["a", "b", "c", null]) {
          const { id } = await items.create({ state: from });
          if (await passes(items.update(id, { state: to })))
            allowed.push(`${from ?? "_"}${to ?? "_"}`);
        }
      }
      expect(allowed).toHaveLength(isEnforced ? 10 : 16);
      expect(allowed).toEqual(expect.arrayContaining("aa ab ba bb bc cc _a _b _c __".split(" ")));
    },
  );

  test("guards ask for conditions and for the user's roles, and transitions lists what is open", async () => {
    const leaving = {
      conditions: [{ field: "n", operator: ">", value: 0 }],
      allowed_next: ["b", { to: "c", roles: ["manager"] }],
    };
    const rule = {
      type: "state_machine",
      field: "state",
      initial: "a",
      transitions: { a: leaving },
      message: "{{old_status}} to {{new_status}}",
    };
    const { items, as } = await open([rule]);
    const [rep, manager] = [
      as({ user: { id: "r", roles: ["rep"] } }),
      as({ user: { id: "m", roles: ["manager"] } }),
    ];
    await expect(items.create({ state: "b" })).rejects.toThrow("State must start as one of: a.");
    await items.createMany([
      { id: "poor", state: "a" },
      { id: "rich", state: "a", n: 1 },
      { id: "new" },
    ]);

    const lists = [
      items.transitions("poor"),
      rep.transitions("rich"),
      manager.transitions("rich"),
      items.transitions("rich"),
      items.transitions("new"),
    ];
    expect((await Promise.all(lists)).map(({ state }) => state.join(""))).toEqual([
      "",
      "b",
      "bc",
      "bc",
      "a",
    ]);
    expect(await errorsOf(rep.update("rich", { state: "c", n: "x" }))).toHaveLength(2);
    await expect(rep.update("rich", { state: "c" })).rejects.toThrow(/^a to c$/);
    const moves = [
      items.update("poor", { state: "b" }),
      rep.update("poor", { state: "b", n: 1 }),
      manager.update("rich", { state: "c" }),
    ];
    expect(await Promise.all(moves.map(passes))).toEqual([false, true, true]);
  });
});

describe("custom rules", () => {
  const custom = (validator, rest) => open([{ type: "custom", validator, message: "No", ...rest }]);

  test.each([
    [() => true, []],
    [async () => {}, []],
    [async () => false, [{ message: "No", field: null, error_code: "R0" }]],
    [({ n }) => `Not ${n}`, [{ message: "Not 1" }]],
    [
      () => Promise.reject(new ValidationError({ code: "MINE", message: "Thrown" })),
      [{ message: "Thrown", error_code: "MINE" }],
    ],
  ])("a custom validator's verdict %# gives its errors", async (validator, errors) => {
    expect(await errorsOf((await custom(validator)).items.create({ n: 1 }))).toMatchObject(errors);
  });

  test("a validator sees summaries as they will be, also when a child's write changes them", async () => {
    const size = { summary_object: "items", summary_type: "count" };
    const { items } = await open([{ type: "custom", validator: (record) => record.size < 2 }], {
      size,
    });
    const writes = [
      items.create({ items: [{}, {}] }),
      items.create({ id: "a", items: [{}] }),
      items.create({ parent: "a" }),
    ];
    expect(await Promise.all(writes.map(passes))).toEqual([false, true, false]);
  });

  test("a validator that crashes or hangs stores nothing, and leaves the next write unharmed", async () => {
    const { items } = await custom(
      ({ n }) => (n === 1 ? null.boom : n === 2 ? new Promise(() => {}) : true),
      { timeout: 30 },
    );
    await expect(items.create({ n: 1 })).rejects.toMatchObject({ status: 500 });
    await expect(items.create({ n: 2 })).rejects.toThrow("`r0` took over 30 ms");
    await items.create({ n: 3 });
    expect(await items.distinct("n")).toEqual([3]);
  });

  const RULE =
    "fields: { n: { type: integer } }\nvalidation: { rules: [{ name: r, type: custom, validator: fits }] }";

  test("a custom validator comes from the hook file, and reads inside the write's transaction, on SQLite", async () => {
    const hook = `import { ValidationError } from "plinth-runtime";
      export async function fits(record: { n: number }, { api, previous, operation }: any) {
        if (operation === "update" && record.n < previous.n) throw new ValidationError("Only upwards");
        record.n = 99;
        return (await api.count("items")) < 2;
      }`;
    const dir = folder({ "items.object.yml": RULE, "items.hook.ts": hook });
    const app = await startApp({ dir, datasources: {} });
    const items = app.createContext({ isSystem: true }).object("items");
    await expect(items.createMany([{}, {}, {}])).rejects.toMatchObject({ details: { index: 2 } });
    const { id, n } = await items.create({ n: 5 });
    await expect(items.update(id, { n: 4 })).rejects.toThrow("Only upwards");
    expect([n, app.diagnostics]).toEqual([5, []]);
  });

  test.each([
    [
      "export const fit = () => true;",
      /items.object.yml:2:\d+: error: items.hook.ts exports no function `fits`. Did you mean `fit`/,
    ],
    [
      "\nexport const fits = (;",
      /items.hook.ts:2:\d+: error: the file cannot be loaded: .*Unexpected token/,
    ],
  ])("the hook file %j is a located error", async (hook, message) => {
    await expect(
      startApp({ dir: folder({ "items.object.yml": RULE, "items.hook.ts": hook }) }),
    ).rejects.toThrow(message);
  });
});
