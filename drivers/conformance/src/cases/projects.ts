import assert from "node:assert/strict";
import { type CaseApp, type ConformanceCase, check, pluck, refusal } from "../case.ts";

const TENANCY = { tenancy: true };
const text = { type: "text" };
const objects = {
  kinds: { scope: "global", fields: { name: text } },
  lists: {
    enable_trash: true,
    enable_audit: true,
    fields: { name: text, size: { summary_object: "items", summary_type: "count", via: "list" } },
  },
  items: {
    fields: {
      code: { ...text, unique: true },
      number: { type: "autonumber" },
      list: { type: "master_detail", reference_to: "lists" },
      also: { reference_to: "lists", multiple: true },
      kind: { reference_to: "kinds" },
    },
  },
};

async function fill(app: CaseApp): Promise<void> {
  await app.object("kinds").create({ id: "k" });
  for (const project of ["p", "q"]) {
    await app.object("lists", project).create({ id: "l", name: project });
    await app.object("items", project).create({ id: "i", code: "c", list: "l", also: ["l"] });
  }
  await app.object("items", "p").create({ id: "j", list: "l", kind: "k" });
}

export const projectCases: readonly ConformanceCase[] = [
  check("ids, unique values and autonumbers are per project", async (start) => {
    const app = await start(objects, TENANCY);
    await fill(app);
    const items = app.object("items", "q");
    assert.deepEqual(
      (await refusal(items.create({ code: "c", list: "l" }), "CONFLICT")).details.fields,
      ["code"],
    );
    assert.deepEqual(
      (await refusal(items.create({ id: "i", list: "l" }), "CONFLICT")).details.fields,
      ["id"],
    );
    assert.deepEqual(
      [await pluck(app.object("items", "p"), "number"), await pluck(items, "number")],
      [["1", "2"], ["1"]],
    );
    await refusal(app.object("items", "r").create({ list: "l" }), "VALIDATION_ERROR");
    await refusal(app.object("items").find(), "INVALID_REQUEST", /belongs to a project/);
    await refusal(items.create({ list: "l", _project: "p" }), "VALIDATION_ERROR");
  }),

  check("no path, sort, group or expansion crosses into another project", async (start) => {
    const app = await start(objects, TENANCY);
    await fill(app);
    await app.object("items", "q").update("i", { also: [] });
    const [items, lists] = [app.object("items", "q"), app.object("lists", "q")];
    for (const filters of [
      { "list.name": "p" },
      { "also.id": "l" },
      { also: { $contains: "l" } },
      { "list.items_via_list.id": "j" },
    ])
      assert.equal(await items.count({ filters }), 0, JSON.stringify(filters));
    assert.equal(
      await app.object("items", "p").count({ filters: { also: { $contains: "l" } } }),
      1,
    );
    assert.deepEqual(await pluck(items, "id", { sort: "list.name" }), ["i"]);
    assert.deepEqual(await items.distinct("list.name"), ["q"]);
    assert.deepEqual(
      await lists.find({ fields: ["size"], expand: { items_via_list: { fields: [], limit: 5 } } }),
      [{ id: "l", size: 1, items_via_list: [{ id: "i" }] }],
    );
    const used = (project?: string): Promise<number> =>
      app.object("kinds", project).count({ filters: { "items.id": "j" } });
    assert.deepEqual([await used("p"), await used("q"), await used()], [1, 0, 0]);
  }),

  check("a delete, the trash and the history stay in their project", async (start) => {
    const app = await start(objects, TENANCY);
    await fill(app);
    const [here, there] = [app.object("lists", "p"), app.object("lists", "q")];
    await refusal(app.object("kinds", "q").delete("k"), "CONFLICT");
    await here.delete("l");
    assert.deepEqual(
      [await app.object("items", "q").count(), await there.trash(), await there.restore("l")],
      [1, [], null],
    );
    assert.equal((await there.history("l"))?.length, 1);
    assert.equal((await here.restore("l"))?.size, 2);
  }),

  check("a schema change is judged and computed for each project apart", async (start) => {
    await fill(await start(objects, TENANCY));
    const total = { summary_object: "items", summary_type: "count", via: "also" };
    const lists = {
      ...objects.lists,
      fields: {
        ...objects.lists.fields,
        total,
        serial: { type: "autonumber" },
        tag: { ...text, default: "t", unique: true },
      },
    };
    const app = await start({ ...objects, lists }, TENANCY);
    for (const project of ["p", "q"])
      assert.deepEqual(
        await app.object("lists", project).find({ fields: ["total", "serial", "tag"] }),
        [{ id: "l", total: 1, serial: "1", tag: "t" }],
      );
  }),

  check("tenancy is switched on or off only for objects that are empty", async (start) => {
    const notes = { fields: { tags: { type: "multiselect", options: ["a"], index: true } } };
    await (await start({ notes })).object("notes").create({ id: "n" });
    await assert.rejects(start({ notes }, TENANCY), /belong to no project/);
    await (await start({ notes: { ...notes, scope: "global" } }, TENANCY))
      .object("notes")
      .delete("n");
    const app = await start({ notes }, TENANCY);
    for (const project of ["p", "q"])
      await app.object("notes", project).create({ id: "n", tags: ["a"] });
    await assert.rejects(start({ notes }), /would now be shared/);
    assert.equal(await (await start({ notes }, TENANCY)).object("notes", "q").count(), 1);
  }),
];
