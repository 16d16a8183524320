import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { formatDiagnostic, loadApp } from "../index.ts";

const FIELDS = `fields:
  n: { type: integer }
  day: { type: date }
  state: { options: [a, b], default: a }
  parent: { reference_to: t }
  tags: { type: multiselect, options: [a, b] }
  age: { expression: $today - day }
`;
const load = (files) => loadApp({ dir: folder(files) });
const lines = (files) =>
  load(files).diagnostics.map((each) => formatDiagnostic(each).split("\n")[0]);
const machine = (rest) => `type: state_machine, field: state, ${rest}`;

test.each([
  ["type: crossfield", "Did you mean `cross_field`"],
  ["type: field", "needs `rule`"],
  ["type: field, rule: { field: nn, operator: '>', value: 1 }", "Did you mean `n`"],
  ["type: field, rule: { field: n, operator: '=>', value: 1 }", "no operator `=>`"],
  ["type: field, rule: { field: n, operator: '>', value: many }", "must be a number"],
  ["type: field, rule: { field: n, operator: '>' }", "either `value` or `compare_to`"],
  ["type: field, rule: { field: n, operator: '>', compare_to: day }", "is given date"],
  [
    "type: field, rule: { field: state, operator: in, value: [a, c] }",
    "`c` is not one of the field's options",
  ],
  ["type: field, rule: { any_of: [] }", "is empty"],
  ["type: field, rule: { field: n, expression: n }", "a condition is one of"],
  ["type: field, rule: n > 0, apply_when: m > 0", "no field `m`"],
  ["type: field, rule: n > 0, fields: [m]", "no field `m`"],
  ["type: field, rule: n > 0, message: '{{m}}'", "no field `m`"],
  ["type: field, rule: n > 0, message: { english!: x }", "not a language tag"],
  ["type: field, rule: n > 0, severity: fatal", "cannot be `fatal`"],
  [machine("transitions: { a: [c] }"), "`c` is not an option of `state`"],
  [machine("transitions: { c: [a] }"), "`c` is not an option of `state`"],
  [machine("transitions: {}, initial: [b]"), "not an initial state"],
  [
    machine("transitions: { a: { allowed_next: [b], is_terminal: true } }"),
    "is terminal and also has next",
  ],
  [machine("transitions: { a: { allowed_next: [{ to: b, role: [x] }] } }"), "did you mean `roles`"],
  ["type: state_machine, field: n, transitions: {}", "must be a select"],
  ["type: unique", "needs `fields`"],
  ["type: unique, fields: [age]", "depends on the clock"],
  ["type: unique, fields: [n], apply_when: parent.n > 0", "own stored fields"],
  ["type: no_overlap, from: n", "needs `until`"],
  ["type: no_overlap, from: n, until: day", "give both the same type"],
  ["type: no_overlap, from: n, until: n", "a range needs two"],
  ["type: no_overlap, from: n, until: _version, fields: [tags]", "holds several values"],
  ["type: no_overlap, from: state, until: n", "the type of `state` is select"],
  ["type: no_overlap, from: n, until: _version, fields: [parnet]", "Did you mean `parent`"],
  ["type: no_overlap, from: n, until: _version, apply_when: day > $today", "own stored fields"],
  ["type: unique, fields: [n], apply_when: { field: day, value: $this_week }", "own stored fields"],
  ["type: field, rule: { field: day, value: $today+3 }", "one of the units"],
  ["type: field, rule: day < $today+3days", "one of the units"],
  ["type: field, rule: { field: n, value: $this_week }", "must be a number"],
  ["type: field, rule: { field: n, operator: near, value: { lat: 0 } }", "is not a location"],
  ["type: dependency, object: t, require: any, filters: { state: $now }", "times against a date"],
  ["type: dependency, object: u, require: any", "no object `u`"],
  ["type: dependency, object: t, require: any, via: n", "must name one of these lookups: parent"],
  ["type: dependency, object: t, require: all", "needs `filters`"],
  ["type: dependency, object: t, require: any, filters: { m: 1 }", "no field `m`"],
  ["type: custom, validator: check", "there is no t.hook.ts"],
  ["type: custom, validator: 'r => true'", "and not code"],
])("the rule {%s} is an error at its line", (rule, message) => {
  const found = lines({
    "t.object.yml": FIELDS,
    "t.validation.yml": `rules:\n  - { name: r, ${rule} }`,
  });
  expect(found).toEqual([expect.stringMatching(/^t.validation.yml:2:\d+: error: /)]);
  expect(found[0]).toContain(message);
});

test.each([
  ["{ summary_object: t }", "needs `summary_type`"],
  ["{ summary_object: t, summary_type: sum }", "needs `summary_field`"],
  ["{ summary_object: t, summary_type: sum, summary_field: day }", "whose type is date"],
  ["{ summary_object: t, summary_type: sum, summary_field: age }", "depends on the clock"],
  ["{ summary_object: t, summary_type: sum, summary_field: f }", "cycle"],
  ["{ summary_object: t, summary_type: count, filters: { parent.n: 1 } }", "in another record"],
  ["{ summary_object: t, summary_type: count, filters: [day, '>', $today] }", "fixed values"],
  [
    "{ summary_object: t, summary_type: count, filters: { state: c } }",
    "not one of the field's options",
  ],
  ["{ expression: n, data_type: date }", "gives number, but `data_type` is date"],
  ["{ expression: parent.n, index: true }", "cannot be indexed"],
  ["{ type: autonumber, format: 'T-{YYYY}' }", "holds the number once"],
  ["{ type: autonumber, format: {0000} }", "needs quotes"],
  [
    "{ options: [a], ai_context: { is_state_machine: true, transitions: { a: [b] } } }",
    "`b` is not an option",
  ],
  ["{ options: [{ value: a, ai_context: { next_states: [b] } }] }", "`b` is not an option"],
])("the field %s is an error at its line", (field, message) => {
  const found = lines({ "t.object.yml": `${FIELDS}  f: ${field}` });
  expect(found).toEqual([expect.stringMatching(/^t.object.yml:8:\d+: error: /)]);
  expect(found[0]).toContain(message);
});

test("a cycle through two objects is named once, in full", () => {
  expect(
    lines({
      "a.object.yml":
        "fields: { total: { summary_object: b, summary_type: sum, summary_field: share } }",
      "b.object.yml": "fields: { a: { reference_to: a }, share: { expression: a.total / 2 } }",
    }),
  ).toEqual([expect.stringContaining("a.total → b.share → a.total")]);
});

test("rules come together from merged files and a sibling, and a later file replaces one by its name", () => {
  const rule = (name, code) => `{ name: ${name}, type: field, rule: n > 0, error_code: ${code} }`;
  const files = {
    "t.object.yml": `${FIELDS}validation: { rules: [${rule("one", "A")}, ${rule("two", "B")}] }`,
    "more.object.yml": `name: t\nvalidation: { rules: [${rule("two", "C")}, ${rule("three", "D")}] }`,
    "more.validation.yml": `rules: [${rule("four", "E")}]`,
  };
  expect(
    load(files)
      .model.objects.get("t")
      .rules.map(({ errorCode }) => errorCode),
  ).toEqual(["A", "C", "D", "E"]);
  expect(lines({ ...files, "t.validation.yml": `rules: [${rule("one", "F")}]` })).toEqual([
    expect.stringContaining("already has a rule `one`"),
  ]);
});

test.each(["type: field, rule: n > 0, context: [ui]", machine("transitions: {}, fields: [n]")])(
  "the rule {%s} has a key that is reported as not applied",
  (rule) => {
    const files = {
      "t.object.yml": FIELDS,
      "t.validation.yml": `rules: [{ name: r, ${rule} }]`,
    };
    expect(load(files).diagnostics).toMatchObject([{ code: "not_applied" }]);
  },
);
