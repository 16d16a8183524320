import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { formatDiagnostic, loadApp, localize } from "./index.ts";

const load = (files, environment) => loadApp({ dir: folder(files), environment });
const lines = ({ diagnostics }) => diagnostics.map((each) => formatDiagnostic(each).split("\n")[0]);
const fieldsOf = (model, name) =>
  [...model.objects.get(name).fields.values()].filter(({ origin }) => origin !== "system");
const EMPTY = "fields: {}";

test("all of an app's problems come at once, each with its place, line and mend", () => {
  const loaded = load({
    "a.object.yml":
      "fields:\n  title:\n    type: text\n    requried: true\n  size: { type: nubmer }\n",
    "deep/b.object.yaml": "fields:\n  a: { reference_to: aa }\ncolour_scheme: red\n",
  });
  expect(loaded.model).toBeUndefined();
  expect(formatDiagnostic(loaded.diagnostics[0])).toBe(
    "a.object.yml:4:5: error: unknown key `requried`; did you mean `required`?\n        requried: true\n        ^",
  );
  expect(lines(loaded).slice(1)).toEqual([
    "a.object.yml:5:17: error: unknown type `nubmer`. Did you mean `number`?",
    "deep/b.object.yaml:2:8: error: there is no object `aa`. Did you mean `a`?",
    "deep/b.object.yaml:3:1: warning: unknown key `colour_scheme` is ignored; remove it, or start it with `x-` to keep it as a note",
  ]);
});

test.each([
  ["", "the file is empty"],
  ["- a", "this is not an object"],
  ["fields:\n\ta: { type: text }", "replace the tab"],
  ["fields:\n\u00a0\u00a0a: { type: text }", "no-break"],
  ["fields:\n  a: { type: text }\n  a: { type: text }", "`a` appears twice"],
  ["label: a: b", "quote it"],
  ["fields: {a: [}", "not valid YAML"],
  ["label: a\n---\nlabel: b", "one YAML document"],
  ["fields: &a { b: *a }", "no anchor"],
  ["name: two words", "cannot be the name of an object"],
  ["name: pg_class", "set another `table_name`"],
  ["datasource: archive", "no datasource `archive`"],
  ["fields: [a]", "must be a map"],
  ["fields: { a: text }", "as in `{ type: text }`"],
  ["fields: { a: { label: A } }", "needs a `type`"],
  ["fields: { a: { tpye: text } }", "did you mean `type`"],
  ["fields: { a: { type: text, required:true } }", "space after the colon"],
  ["fields: { a.b: { type: text } }", "cannot be the name of a field"],
  ["fields: { __proto__: { type: text } }", "cannot be the name of a field"],
  ["fields: { ID: { type: text } }", "differ only in case"],
  ["fields: { a: { type: text, required: maybe } }", "must be true or false"],
  ["fields: { a: { type: text, pattern: '(' } }", "cannot be read"],
  ["fields: { a: { type: text, min_length: 3, max_length: 2 } }", "nothing fits"],
  ["fields: { a: { type: text, index: true, indexed: false } }", "given twice"],
  ["fields: { a: { type: number, max: 1, validation: { max: 2 } } }", "keep one"],
  ["fields: { a: { type: number, precision: 18 } }", "do not fit"],
  ["fields: { a: { type: integer, default: now } }", "the default must be a number"],
  ["fields: { a: { type: text, default: $current_user.email } }", "only `$current_user.id`"],
  ["fields: { a: { options: [x], default: y } }", "the default must be one of: x"],
  ["fields: { a: { options: [x, x] } }", "listed twice"],
  ["fields: { a: { type: select } }", "needs `options`"],
  ["fields: { a: { type: lookup } }", "needs `reference_to`"],
  [
    "fields: { a: { reference_to: t, required: true, on_delete: set_null } }",
    "cannot be set to null",
  ],
  ["fields: { a: { type: master_detail, reference_to: t, multiple: true } }", "one master"],
  ["fields: { a: { type: json, unique: true } }", "cannot be indexed"],
  ["fields: { a: { type: json, schema: { typo: 1 } } }", "not a usable JSON Schema"],
  ["fields: { a: { type: multiselect, options: [x], unique: true } }", "holds a list"],
  ["indexes: { i: { fields: [create_at] } }", "Did you mean `created_at`"],
  ["permission_set: { everyone: true }", "unknown key `everyone`"],
  ["fields: { a: { type: text, collation: german } }", "natural"],
  ["fields: { a: { reference_to: users, acyclic: true } }", "a lookup to its own object"],
  ["fields: { a: { type: location, unique: true } }", "give the field `index: true`"],
])("the object file %j is an error", (content, message) => {
  const errors = load({ "t.object.yml": content }).diagnostics.filter(
    ({ severity }) => severity === "error",
  );
  expect(errors).toContainEqual(
    expect.objectContaining({
      line: expect.any(Number),
      message: expect.stringContaining(message),
    }),
  );
});

test.each([
  "triggers: { a: b }",
  "fields: { a: { type: number, max_length: 3 } }",
  "fields: { a: { type: text, validation: { min: 3 } } }",
  "fields: { a: { type: text, protocols: [ftp] } }",
  "fields: { created_at: { type: date } }",
])("the object file %j is reported as not applied", (content) => {
  expect(load({ "t.object.yml": content }).diagnostics).toMatchObject([
    { severity: "warning", code: "not_applied" },
  ]);
});

test("spellings, notes and hints are accepted without a word", () => {
  const { model, diagnostics } = load({
    "sales_order.object.yml": `
x-owner: me
icon: cart
fields:
  no: { type: String, regex: ^a, defaultValue: a1, indexed: yes, help_text: Hi, x-note: 1 }
  state: { options: [yes, no, on, 1.10, 007, null], default: 007, ai_context: { any: [thing] } }
  parent: { reference_to: sales_order, description: Up }
  created_at: { type: datetime, label: Opened, index: true }
indexes:
  description: Notes may stand here too
`,
  });
  expect(diagnostics).toEqual([]);
  const object = model.objects.get("sales_order");
  expect(localize(object.metadata)).toEqual({
    name: "sales_order",
    label: "Sales Order",
    icon: "cart",
  });
  const [no, state, parent] = fieldsOf(model, "sales_order").map(({ metadata }) =>
    localize(metadata),
  );
  expect(no).toMatchObject({
    name: "no",
    type: "text",
    pattern: "^a",
    default: "a1",
    help_text: "Hi",
  });
  expect(state.options.map(({ value }) => value)).toEqual([
    "yes",
    "no",
    "on",
    "1.10",
    "007",
    "null",
  ]);
  expect([state.default, parent.type, String(object.fields.get("created_at").label)]).toEqual([
    "007",
    "lookup",
    "Opened",
  ]);
  expect(object.table.indexes.map(({ columns }) => columns.join())).toEqual([
    "created_at",
    "no",
    "parent",
  ]);
});

describe("the encoding of a file", () => {
  const object =
    "label: Café\nx-base: &base { type: text, required: true }\nfields:\n  zip:\n    <<: *base\n    required: false\n  note: *base\n";
  const seeds = "- zip: 01234\n  note: |\n    é\n    b\n";
  const forms = {
    plain: (text) => text,
    "byte-order mark": (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
    "document markers": (text) => `%YAML 1.1\n---\n${text}---\n`,
  };
  test.each(Object.keys(forms))("a file loads the same in the form: %s", (form) => {
    const { model, diagnostics } = load({
      "t.object.yml": forms[form](object),
      "t.data.yml": forms[form](seeds),
    });
    expect(diagnostics).toEqual([]);
    expect(model.objects.get("t").label).toBe("Café");
    expect(fieldsOf(model, "t").map(({ name, required }) => [name, required])).toEqual([
      ["zip", false],
      ["note", true],
    ]);
    expect(model.seeds[0].data).toEqual({ zip: "01234", note: "é\nb\n" });
  });

  test("a legacy encoding is named, with its line", () => {
    expect(
      lines(load({ "t.object.yml": Buffer.from("fields: {}\nlabel: Café", "latin1") })),
    ).toEqual([
      expect.stringMatching(/^t.object.yml:2:1: error: .*not valid UTF-8.*save it as UTF-8/),
    ]);
  });
});

test("a huge file and an alias bomb are refused", () => {
  const bomb = Array.from(
    { length: 30 },
    (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
  ).join("\n");
  expect(
    lines(
      load({ "a.object.yml": `x-0: &a0 x\n${bomb}`, "b.object.yml": `#${"x".repeat(2 ** 20)}` }),
    ),
  ).toEqual([
    expect.stringContaining("aliases expand"),
    expect.stringContaining("limits.object_file_bytes"),
  ]);
});

test("files are found at any depth, but not in dependencies, dot-folders or other apps", () => {
  const skipped = ["node_modules/x", "dist/x", ".git/x", "other/x", "._x"].map((path) => [
    `${path}.object.yml`,
    "[",
  ]);
  const dir = folder({
    "a/b/one.object.json": '{\n\t"fields": {}\n}',
    "two.OBJECT.YML": EMPTY,
    "three.objects.yml": EMPTY,
    "other/plinth.config.yml": "",
    ...Object.fromEntries(skipped),
  });
  symlinkSync(dir, join(dir, "a/loop"));
  const loaded = loadApp({ dir });
  expect([...loaded.model.objects.keys()].filter((name) => !name.startsWith("system_"))).toEqual([
    "one",
    "two",
  ]);
  expect(lines(loaded)).toEqual([
    expect.stringContaining("did you mean to call it `three.object.yml`"),
  ]);
});

test("files of one name merge key by key, on the one named after the object", () => {
  const { model } = load({
    "a_extra.object.yml":
      "name: user\nlabel: Extended\nfields: { email: { required: true, default: b }, age: { type: integer } }",
    "user.object.yml":
      "label: Base\nfields: { email: { type: text, unique: true, defaultValue: a } }",
  });
  expect(model.objects.get("user").label).toBe("Extended");
  expect(fieldsOf(model, "user").map(({ metadata }) => metadata)).toMatchObject([
    { name: "email", required: true, unique: true, default: "b" },
    { name: "age" },
  ]);
});

test("a child list takes the plain name only where that is unambiguous and free", () => {
  const { model } = load({
    "team.object.yml": "fields: { notes: { type: text } }",
    "games.object.yml": "fields: { home: { reference_to: team }, away: { reference_to: team } }",
    "notes.object.yml": "fields: { team: { reference_to: team } }",
    "players.object.yml": "fields: { team: { reference_to: team } }",
  });
  expect([...model.objects.get("team").relations.keys()]).toEqual([
    "games_via_home",
    "games_via_away",
    "notes_via_team",
    "players_via_team",
    "players",
  ]);
});

test("a sibling file carries the object's name or its file's, and is reported otherwise", () => {
  const loaded = load({
    "file.object.yml": "name: thing\nfields: { on: { type: boolean } }",
    "file.data.yml": "- { on: yes }\n- text",
    "other.data.yml": "object: thing\nrecords: [{ _id: 010 }]",
    "thnig.data.yml": "- {}",
  });
  expect(loaded.model.seeds.map(({ key, data }) => [key, data])).toEqual([
    ["thing:#1", { on: true }],
    ["thing/010", { _id: "010" }],
  ]);
  expect(lines(loaded)).toEqual([
    expect.stringMatching(/^file.data.yml:2:3: .*skipped/),
    expect.stringContaining("Did you mean `thing`"),
  ]);
});

test("a seed keeps its key when others are added around it, and when its object is renamed", () => {
  const keyOf = (files) => load(files).model.seeds.find(({ data }) => data.mine).key;
  const keys = [
    keyOf({ "o.object.yml": EMPTY, "o.data.yml": "- mine: 1" }),
    keyOf({
      "o.object.yml": EMPTY,
      "o.data.yml": "- id: a\n- mine: 1",
      "a.data.yml": "{ object: o, records: [{}] }",
    }),
    keyOf({ "p.object.yml": "table_name: o", "p.data.yml": "- mine: 1" }),
  ];
  expect(new Set(keys).size).toBe(1);
});

describe("the config", () => {
  const variable = (name) => `\${${name}}`;
  test("the config reads the environment, then .env, then its defaults", () => {
    const config = `database: ${variable("DB")}\nlimits:\n  page_size: ${variable("PAGE")}\n  in_values: ${variable("NONE:-7")}`;
    const files = {
      "t.object.yml": EMPTY,
      "plinth.config.yml": config,
      ".env": "\ufeffPAGE=5\r\nDB=fs:a\r\n",
    };
    const { datasources, limits } = load(files, { DB: "sqlite:b # c: d" }).model.config;
    expect([datasources.get("default"), limits.page_size, limits.in_values]).toEqual([
      "sqlite:b # c: d",
      5,
      7,
    ]);
  });

  test.each([
    ["anything: 1", "unknown key `anything`"],
    ["limits: { pages: 1 }", "unknown key `pages`"],
    ["limits: { page_size: 0 }", "at least 1"],
    ["limits: { page_size: 5000 }", "above `max_page_size`"],
    [`database: ${variable("UNSET")}`, "UNSET is not set"],
    ["cors: { credentials: true }", "list the `origins`"],
    ["cors: [example.com]", "must be an origin"],
  ])("the config %j is refused", (content, message) => {
    expect(lines(load({ "t.object.yml": EMPTY, "plinth.config.yml": content }))).toEqual([
      expect.stringMatching(new RegExp(`^plinth.config.yml:1:\\d+: error: .*${message}`)),
    ]);
  });
});
