import assert from "node:assert/strict";
import {
  type CaseApp,
  type ConformanceCase,
  check,
  type Objects,
  pluck,
  refusal,
} from "../case.ts";

const TEXT = { type: "text" };

function items(fields: object, name = "items"): Objects {
  return { [name]: { enable_audit: true, enable_trash: true, fields } };
}

function onField(type: string, field: string, rest: object): object {
  return { type, object_name: "items", field_name: field, ...rest };
}

async function fill(app: CaseApp, project?: string): Promise<void> {
  await app.object("items", project).createMany([
    { id: "a", name: "1,5", old: "kept" },
    { id: "b", name: "2,5", old: "binned" },
  ]);
  await app.object("items", project).delete("b");
}

const BEFORE = items({ name: { ...TEXT, unique: true }, old: TEXT });

export const migrationCases: readonly ConformanceCase[] = [
  check(
    "renames and archives apply once, in order of id, and can be rolled back",
    async (start) => {
      await fill(await start({ ...BEFORE, notes: { fields: {} } }));
      const migrations = {
        "10-object": [
          { type: "object_update", object_name: "items", new_object_name: "things" },
          { type: "object_delete", object_name: "notes", deletion_strategy: "archive" },
        ],
        "9-fields": [
          onField("field_update", "name", { new_field_name: "title" }),
          onField("field_delete", "old", { deletion_strategy: "archive" }),
        ],
      };
      await start(items({ title: TEXT }, "things"), { migrations });
      const app = await start(items({ title: TEXT, old: TEXT }, "things"), { migrations });
      await app.object("things").restore("b");
      assert.deepEqual(
        [
          app.warnings,
          await pluck(app.object("things"), "title"),
          await pluck(app.object("things"), "old"),
        ],
        [[], ["1,5", "2,5"], [null, null]],
      );

      await app.rollBack();
      await app.rollBack();
      await assert.rejects(app.rollBack(), /none to roll back/);
      const back = await start({ ...BEFORE, notes: { fields: {} } });
      assert.deepEqual(
        [back.warnings, await pluck(back.object("items"), "old")],
        [[], ["kept", "binned"]],
      );
      await refusal(back.object("items").create({ name: "1,5" }), "CONFLICT");
    },
  ),

  check("a migration and a renamed_from never undo each other's work unseen", async (start) => {
    await fill(await start(BEFORE));
    const renaming = (to: string): object[] => [
      onField("field_update", "name", { new_field_name: to }),
    ];
    await assert.rejects(
      start(items({ title: TEXT }), { migrations: { 1: renaming("titel") } }),
      /did you mean `title`/,
    );

    const migrations = { 1: renaming("title") };
    await start(items({ title: TEXT }), { migrations });
    const later = items({ heading: { ...TEXT, renamed_from: "title" } });
    await assert.rejects(
      (await start(later, { migrations })).rollBack(),
      /since been renamed to `heading`/,
    );
    await assert.rejects(
      start(later, {
        migrations: {
          ...migrations,
          2: [onField("field_delete", "heading", { deletion_strategy: "drop" })],
        },
      }),
      /still declare `items.heading`/,
    );

    await (
      await start(items({ title: { ...TEXT, renamed_from: "heading" } }), { migrations })
    ).rollBack();
    assert.deepEqual(await pluck((await start(BEFORE)).object("items"), "name"), ["1,5"]);
  }),

  check("a drop takes the values out of the history and the trash too, for good", async (start) => {
    await fill(await start(BEFORE));
    const migrations = { 1: [onField("field_delete", "old", { deletion_strategy: "drop" })] };
    await assert.rejects(start(BEFORE, { migrations }), /still declare `items.old`/);
    await assert.rejects(
      (await start(items({ name: TEXT }), { migrations })).rollBack(),
      /cannot be rolled back/,
    );
    const records = (await start(BEFORE, { migrations })).object("items");
    assert.doesNotMatch(
      JSON.stringify([
        await records.restore("b"),
        await records.find(),
        await records.history("a"),
      ]),
      /kept|binned/,
    );

    const later = {
      ...migrations,
      2: [{ type: "object_delete", object_name: "items", deletion_strategy: "drop" }],
    };
    assert.deepEqual((await start({ other: {} }, { migrations: later })).warnings, []);
    const anew = (await start({ ...BEFORE, other: {} }, { migrations: later })).object("items");
    assert.deepEqual([await anew.count(), await anew.history("a")], [0, null]);
  }),

  check(
    "a transform makes values fit a new type, in every project and in the trash",
    async (start) => {
      const first = await start(BEFORE, { tenancy: true });
      for (const project of ["p", "q"]) await fill(first, project);
      const after = items({ size: { type: "number", required: true }, old: TEXT });
      const migrations = {
        1: [
          onField("field_update", "name", {
            new_field_name: "size",
            transform: "SUBSTITUTE(name, ',', '.')",
          }),
        ],
      };
      const app = await start(after, { tenancy: true, migrations });
      await app.object("items", "q").restore("b");
      assert.deepEqual(
        [
          await pluck(app.object("items", "p"), "size"),
          await pluck(app.object("items", "q"), "size"),
        ],
        [[1.5], [1.5, 2.5]],
      );
    },
  ),

  check(
    "a migration that fails at any point changes nothing, and is not recorded",
    async (start) => {
      await fill(await start(BEFORE));
      const drop = onField("field_delete", "old", { deletion_strategy: "drop" });
      const rename = { type: "object_update", object_name: "items", new_object_name: "things" };
      const failures: [Objects, object[], RegExp][] = [
        [items({ name: { type: "integer" } }, "things"), [drop, rename], /must be a number/],
        [
          items({ name: TEXT }),
          [drop, onField("field_update", "name", { transform: "old" })],
          /has no field `old`/,
        ],
        [
          items({ title: TEXT }),
          [drop, onField("field_update", "nmae", { new_field_name: "title" })],
          /did you mean `name`/,
        ],
        [
          items({ name: TEXT }),
          [
            drop,
            {
              type: "field_delete",
              object_name: "users",
              field_name: "last_login_at",
              deletion_strategy: "drop",
            },
          ],
          /still declare/,
        ],
      ];
      for (const [objects, steps, message] of failures)
        await assert.rejects(start(objects, { migrations: { 1: steps } }), message);
      const app = await start(BEFORE);
      assert.deepEqual(
        [await pluck(app.object("items"), "old"), (await app.object("items").restore("b"))?.old],
        [["kept"], "binned"],
      );
      await assert.rejects(app.rollBack(), /none to roll back/);
    },
  ),

  check(
    "on a new database the files are only recorded, and one that is edited afterwards is an error",
    async (start) => {
      const migrations = { 1: [onField("field_update", "name", { transform: "'overwritten'" })] };
      await fill(await start(BEFORE, { migrations }));
      assert.deepEqual(await pluck((await start(BEFORE, { migrations })).object("items"), "name"), [
        "1,5",
      ]);
      await assert.rejects(
        start(BEFORE, {
          migrations: { 1: [onField("field_update", "name", { transform: "'other'" })] },
        }),
        /edited since/,
      );
      await assert.rejects(
        start(BEFORE, { migrations: { renamed: migrations[1] } }),
        /applied already as `1`/,
      );
      const emptying = {
        ...migrations,
        2: [onField("field_update", "name", { transform: "1 / 0" })],
      };
      await assert.rejects(start(BEFORE, { migrations: emptying }), /would empty `name`/);
    },
  ),

  check("a `renamed_from` that is taken out and put back does not rename again", async (start) => {
    const text = { type: "text" };
    const [withKey, without] = [{ ...text, renamed_from: "a" }, text].map((b) => ({
      items: { fields: { a: text, b } },
    }));
    await (await start({ items: { fields: { a: text } } }))
      .object("items")
      .create({ id: "1", a: "old" });
    await (await start({ ...withKey })).object("items").create({ id: "2", a: "new" });
    await start({ ...without });
    const items = (await start({ ...withKey })).object("items");
    assert.deepEqual(
      [await pluck(items, "a"), await pluck(items, "b")],
      [
        [null, "new"],
        ["old", null],
      ],
    );
  }),
];
