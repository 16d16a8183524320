import assert from "node:assert/strict";
import { type ConformanceCase, check, idsByCursor, pluck, refusal, withValues } from "../case.ts";

const IN_ORDER = [
  null,
  "",
  "_draft",
  "2",
  "10",
  "99999999999999999999",
  "100000000000000000000",
  "apple",
  "Brass",
  "Émail",
  "item",
  "item 2",
  "Item  03",
  "item 10",
  "item2",
  "items",
  "Łódź",
  "Straße 1",
  "strasse 2",
  "Zinc",
  "άλφα",
  "Βήτα",
  "ёж",
  "Іван",
  "Йорк",
  "яр",
];

export const collationCases: readonly ConformanceCase[] = [
  check("natural text sorts as people expect, also once it is stored", async (start) => {
    await withValues(start, { type: "text" }, IN_ORDER.toReversed());
    for (const index of [false, true]) {
      const fields = { v: { type: "text", collation: "natural", index } };
      const items = (await start({ items: { fields } })).object("items");
      assert.deepEqual(await pluck(items, "v", { sort: "v" }), IN_ORDER);
      assert.deepEqual(await items.distinct("v"), IN_ORDER);
      const ids = await pluck(items, "id");
      assert.equal(await idsByCursor(items, { sort: "-v" }), ids.join(" "));
      assert.equal(
        await idsByCursor(items, { sort: "v", fields: ["id"] }),
        ids.reverse().join(" "),
      );
    }
  }),

  check(
    "natural texts that differ only in case and accents tie, and stay unequal",
    async (start) => {
      const field = { type: "text", collation: "natural", unique: true };
      const items = await withValues(start, field, ["é", "E", "e", "d", "ß".repeat(900)]);
      assert.equal(await idsByCursor(items, { sort: "v" }), "d a b c e");
      assert.equal(await idsByCursor(items, { sort: "v,-id" }), "d c b a e");
      assert.deepEqual(await pluck(items, "id", { filters: { v: "e" } }), ["c"]);
      assert.deepEqual((await items.distinct("v")).slice(0, 4), ["d", "E", "e", "é"]);
    },
  ),

  check("the config's collation reaches every text field that names none", async (start) => {
    const text = { type: "text" };
    const objects = {
      teams: { fields: { name: text, code: { ...text, collation: "code_point" } } },
      people: {
        fields: { team: { reference_to: "teams" }, name: text, tag: { expression: "name + '!'" } },
      },
    };
    const first = await start(objects);
    const names = ["B", "a"].map((name) => ({ id: name, name }));
    await first.object("teams").createMany(names.map((team) => ({ ...team, code: team.name })));
    await first
      .object("people")
      .createMany(names.map((person) => ({ ...person, team: person.id })));
    const { meta } = await first.object("people").page({ sort: "name", limit: 1 });

    const people = (await start(objects, { config: { collation: "natural" } })).object("people");
    for (const sort of ["name", "tag", "team.name"])
      assert.equal(await idsByCursor(people, { sort }), "a B", sort);
    for (const sort of ["id", "team", "team.code"])
      assert.equal(await idsByCursor(people, { sort }), "B a", sort);
    const cursor = meta.next_cursor;
    await refusal(people.page({ sort: "name", cursor }), "INVALID_REQUEST", /another sort/);
  }),
];
