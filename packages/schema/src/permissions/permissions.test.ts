import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { loadApp } from "../index.ts";

const FIELDS =
  "fields: { by: { reference_to: users }, n: { type: integer }, s: { options: [a, b] } }\n";
const set = (text) => ({ "t.object.yml": `${FIELDS}permission_set:\n  ${text}` });
const read = (grant) => set(`allowRead: [{ role: x, ${grant} }]`);
const file = (text) => ({ "t.object.yml": FIELDS, "t.permission.yml": text });
const rule = (condition) =>
  file(
    `object_permissions: { read: [x] }\nrecord_rules: [{ permissions: { read: true }, condition: ${condition} }]`,
  );
const users = (text) => ({ "u.object.yml": `extends: users\n${text}` });
const config = (text) => ({ "t.object.yml": FIELDS, "plinth.config.yml": text });
const tenancy = (files) => ({ ...config("tenancy: true"), ...files });
const problemsOf = (files) =>
  loadApp({ dir: folder(files) }).diagnostics.map(
    ({ severity, message }) => `${severity}: ${message}`,
  );

test.each([
  [set("allowRaed: true"), "did you mean `allowRead`"],
  [read("wher: { n: 1 }"), "did you mean `where`"],
  [read("where: "), "`where` is empty"],
  [read("where: {}"), "condition is empty"],
  [read("where: { m: 1 }"), "no field `m`"],
  [read("where: { s: c }"), "`c`"],
  [read("where: { by.password_hash: x }"), "write-only"],
  [read("where: { n: $current_user.id }"), "must be a number"],
  [read("where: { by: $current_user.roles }"), "use `in`"],
  [read("where: { by: $current_user.phone }"), "users edit `phone` themselves"],
  [read("where: { by: $current_user.emial }"), "did you mean `email`"],
  [read("where: { by: $current_user.a.b }"), "fixed values"],
  [read("where: { by: { $ne: $currentUser.id } }"), "fixed values"],
  [read("where: { created_by: $now }"), "fixed values"],
  [read("where: { created_at: $now-3x }"), "one of the units"],
  [read("where: { created_at: $this_wek }"), "Did you mean `$this_week`?"],
  [
    {
      ...read("where: { by: $current_user.loud }"),
      ...users(
        "fields: { nick: { type: text, editable_by: self }, loud: { expression: UPPER(nick) } }",
      ),
    },
    "users edit `loud`",
  ],
  [set("allowRead: [{ where: { n: 1 } }]"), "needs a `role`"],
  [set("allowRead: [t:read]"), "is a permission string"],
  [set("allowEdit: [self]"), "`self` means"],
  [set("allowEdit: [{ role: x, fields: [n] }]"), "only a grant to read"],
  [{ "t.object.yml": "fields: { a: { type: text, visible_to: } }" }, "`visible_to` is empty"],
  [file("field_permissions: { m: { read: [x] } }"), "no field `m`"],
  [
    file("record_rules: [{ condition: { field: n, value: 1 } }]"),
    "works under `object_permissions`",
  ],
  [file("object_permissions: { read: [x] }\nallowRead: true"), "would grant more"],
  [file("action_permissions: { go: { execute: [x] } }"), "no action `go`"],
  [rule("{ type: formula, formula: n > 1 }"), "a formula cannot run"],
  [rule("{ field: n }"), "needs `field`, `operator` and `value`"],
  [
    rule("{ type: lookup, object: t, via: by, condition: { field: n, value: 1 } }"),
    "leads to `system_users`",
  ],
  [users("fields: { role: { readonly: false } }"), "`role` is built in"],
  [users("fields: { password_hash: { type: text } }"), "`password_hash` is built in"],
  [users("fields: { email: { visible_to: [public] } }"), "`email` is built in"],
  [users("permission_set: { allowEdit: true }"), "only more `allowRead`"],
  [users("table_name: people"), "cannot be set on a built-in"],
  [
    users(
      "validation: { rules: [{ name: email_is_free, type: field, rule: { expression: 'true' } }] }",
    ),
    "already has a rule",
  ],
  [
    {
      "t.object.yml": FIELDS,
      "users.permission.yml": "field_permissions: { roles: { update: [self] } }",
    },
    "`roles` is built in",
  ],
  [{ "u.object.yml": "extends: usres" }, "Did you mean `users`"],
  [config("roles: { a: [Orders:Approve] }"), "is not a permission"],
  [config("roles: { authenticated: [t:read] }"), "nobody can be given"],
  [config("mail: http://user:hush@example.test"), "needs a URL such as"],
  [config("public_url: example.test"), "the address at which"],
  [
    tenancy({ "g.object.yml": "scope: global\nfields: { t: { reference_to: t } }" }),
    "all projects share `g`",
  ],
  [
    tenancy(users("fields: { count: { summary_object: t, summary_type: count } }")),
    "all projects share `system_users`",
  ],
  [
    tenancy({
      "g.object.yml": "scope: global",
      "d.object.yml": "fields: { g: { type: master_detail, reference_to: g } }",
    }),
    "cannot change their records",
  ],
])("the permissions in %j are an error", (files, message) => {
  expect(problemsOf(files)).toEqual([expect.stringMatching(/^error: /)]);
  expect(problemsOf(files)[0]).toContain(message);
});

test.each([
  [read("where: { by: $current_user.department }"), "users have no `department`"],
  [config("roles: { a: [t:edit, t:approve, reports:read] }"), "did you mean `t:update`"],
  [set("allowEdit: [owner]"), "no project owns these records"],
  [file("audit: { enabled: true }"), "`audit` is not applied"],
  [
    file("object_permissions: { read: [x] }\nsharing_rules: [{ type: manual }]"),
    "manual sharing is not applied",
  ],
  [tenancy({ "t.data.yml": "- n: 1" }), "only objects with `scope: global` take seeds"],
  [{ "t.object.yml": "scope: project" }, "`tenancy: true`"],
  [config("mail: smtp://localhost"), "set `public_url`"],
])("the permissions in %j get a warning", (files, message) => {
  expect(problemsOf(files)).toEqual([expect.stringMatching(/^warning: /)]);
  expect(problemsOf(files)[0]).toContain(message);
});

test("an extension adds to a built-in, and its rules and indexes stay", () => {
  const extension =
    "fields: { team: { type: text }, full_name: { required: true, label: Name } }\nindexes: [{ fields: [team] }]\nvalidation: []";
  const { model, diagnostics } = loadApp({ dir: folder(users(extension)) });
  const { fields, rules, table } = model.find("users");
  expect([diagnostics, fields.get("full_name").required, rules.length]).toEqual([[], true, 2]);
  expect(table.indexes).toEqual(
    expect.arrayContaining([
      { columns: ["team"], unique: false },
      { columns: ["email", "project_id"], unique: true },
    ]),
  );
});
