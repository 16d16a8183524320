import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { loadApp } from "../index.ts";

const step = (instruction, more = "") => ({
  "m.migration.yml": `${more}\nsteps: [{ instruction: { object_name: t, ${instruction} } }]`,
});
const field = (more) => step(`type: field_update, field_name: a, ${more}`);
const drop = (more, top) => step(`type: field_delete, field_name: a, ${more}`, top);
const load = (files) => loadApp({ dir: folder({ "t.object.yml": "fields: {}", ...files }) });

test.each([
  [{ "m.migration.yml": "id: m" }, "needs `steps`"],
  [
    {
      ...drop("deletion_strategy: drop"),
      "n.migration.yml": drop("deletion_strategy: drop", "id: m")["m.migration.yml"],
    },
    "has the id `m` too",
  ],
  [drop(""), "needs `deletion_strategy`"],
  [drop("deletion_strategy: drop, archive_location: x"), "`drop` keeps nothing"],
  [drop("deletion_strategy: archive, archive_location: ../x"), "inside the app's folder"],
  [drop("deletion_strategy: archive, archive_location: /x"), "inside the app's folder"],
  [drop("deletion_strategy: drop, transform: a"), "has no `transform`"],
  [drop("deletion_strategy: drop", "reversible: true"), "`reversible` is not applied"],
  [field(""), "changes nothing"],
  [field("new_field_name: id"), "the runtime sets `id`"],
  [field("new_field_name: a b"), "cannot be the name"],
  [field("transform: 'a +'"), "cannot be read"],
  [field("new_field_name: b, transform_script: x"), "unknown key `transform_script`"],
  [field("new_field_name: b, data_migration_strategy: manual"), "needs a `transform`"],
  [{ "t.object.yml": "fields: { a: { type: text, renamed_from: a } }" }, "not the one it has"],
  [
    {
      "t.object.yml":
        "fields: { a: { type: text, renamed_from: c }, b: { type: text, renamed_from: c } }",
    },
    "renamed from `c` too",
  ],
  [{ "t.object.yml": "renamed_from: system_users" }, "belongs to the runtime"],
  [
    {
      "u.object.yml": "extends: users\nfields: { a: { type: text, renamed_from: password_hash } }",
    },
    "belongs to the runtime",
  ],
])("the migration or rename in %j is reported", (files, message) => {
  expect(load(files).diagnostics.map((each) => each.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test("comments and the order of keys are no edit of a migration", () => {
  const checksum = (files) => load(files).model.migrations[0].checksum;
  expect(checksum(drop("deletion_strategy: drop", "# Why.\r"))).toBe(
    checksum(step("deletion_strategy: drop, field_name: a, type: field_delete")),
  );
});
