import assert from "node:assert/strict";
import type { Repository } from "@plinth/core";
import { type ConformanceCase, check, idsByCursor, type Objects, pluck, refusal } from "../case.ts";

function notes(searchable: boolean | undefined, body = "body", formerly?: string): Objects {
  return {
    notes: {
      enable_trash: true,
      fields: {
        title: { type: "text", searchable },
        [body]: { type: "textarea", searchable, renamed_from: formerly },
        kind: { options: ["draft"], default: "draft" },
      },
    },
  };
}

const RECORDS = [
  { id: "a", title: "Minutes", body: "The planning of the ÉCOLE d'été, e-mail to a_b@example.org" },
  { id: "b", title: "Plan", body: "Airplane tickets (50%), ΟΔΟΣ" },
  { id: "c", title: "数据库设计", body: "使用SQLite和全文搜索。" },
  { id: "d", title: "Planning ahead", body: "internationalisation" },
  { id: "e" },
];

/** Each search, and the ids that it finds, the best first. */
const FOUND = {
  plan: "b d a",
  "PLAN tick": "b",
  lane: "",
  "école ete": "a",
  οδος: "b",
  "mail b example": "a",
  "50": "b",
  数据库: "c",
  "库 搜索 sqlite": "c",
  索: "c",
  数库: "",
  internationalisation: "d",
  internationalization: "",
  draft: "",
  '"plan" -tickets:* (': "b",
  "%_*": "",
  " ": "a b c d e",
};

const SPELLINGS = [
  { id: "a", title: "Łódź Hauptstraße" },
  { id: "b", title: "ＡＢＣ Wi-Fi O’Brien" },
  { id: "c", title: "re\u0301sume\u0301 Æsir of\u00adfice ﬁsh" },
  { id: "d", title: "ЁЛКА мой ΆΘΗΝΑ كَتَبَ שָׁלוֹם ｶﾀｶﾅ ١٢٣ ısparta" },
  { id: "e", title: "WiFi" },
  {
    id: "f",
    page: '<p title="tip"><strong>Gr</strong>een M&uuml;hle</p><p>pond<script>alert</script>',
  },
  {
    id: "g",
    readme: "# **Bl**ue\n[link](https://example.org/hidden) caf&eacute; <em>raw</em>\n\n`<code>`",
  },
];

const FOUND_FOLDED = {
  "lodz hauptstrasse": "a",
  "ŁÓDŹ HAUPTSTRAẞE": "a",
  "abc obrien brien": "b",
  wifi: "e b",
  "wi-fi": "b e",
  "wi fi": "b",
  "résumé aesir office fish": "c",
  sume: "",
  "елка мой αθηνα كتب שלום かたかな 123 ISPARTA": "d",
  мои: "",
  "green Mühle pond": "f",
  "blue link café raw code": "g",
  ...Object.fromEntries(
    ["strong", "een", "tip", "uuml", "alert", "muhlepond", "hidden", "em"].map((word) => [
      word,
      "",
    ]),
  ),
};

async function assertFound(records: Repository, searches: Record<string, string>): Promise<void> {
  for (const [search, ids] of Object.entries(searches)) {
    assert.equal((await pluck(records, "id", { search })).join(" "), ids, search);
    const found = ids.split(" ").filter(Boolean);
    assert.equal(await records.count({ search }), found.length);
    const { items, meta } = await records.page({ search, fields: ["id"], limit: 1 });
    assert.deepEqual([items, meta.total], [found.slice(0, 1).map((id) => ({ id })), found.length]);
  }
}

export const searchCases: readonly ConformanceCase[] = [
  check("search finds the same words and beginnings, with an index and without", async (start) => {
    await (await start(notes(undefined))).object("notes").createMany(RECORDS);
    for (const searchable of [undefined, true, undefined]) {
      const app = await start(notes(searchable));
      await assertFound(app.object("notes"), FOUND);
      assert.deepEqual(app.warnings, []);
      assert.equal(await idsByCursor(app.object("notes"), { search: "plan" }), "b d a");
      assert.equal(
        await idsByCursor(app.object("notes"), { search: "plan", sort: "-id" }),
        "d b a",
      );
    }
  }),

  check(
    "the search index follows each write, the trash, a rename and a very long text",
    async (start) => {
      const first = (await start(notes(true))).object("notes");
      await first.createMany(RECORDS);
      await first.update("b", { title: "Journey" });
      await first.delete("d");
      await assertFound(first, { plan: "a", journey: "b" });

      const records = (await start(notes(true, "text", "body"))).object("notes");
      await records.restore("d");
      await records.update("e", {
        text: Array.from({ length: 150_000 }, (_, at) => `w${at}`).join(" "),
      });
      await assertFound(records, { plan: "d a", tickets: "b", w149999: "e" });
      await refusal(
        records.find({ search: "a ".repeat(13) }),
        "INVALID_REQUEST",
        /at most 12 words/,
      );
    },
  ),

  check(
    "search folds as Unicode's search collation does, and reads only the text of markup",
    async (start) => {
      const objects = (searchable: boolean | undefined, html = "html"): Objects => ({
        notes: {
          fields: {
            title: { type: "text", searchable },
            page: { type: html, searchable },
            readme: { type: "markdown", searchable },
          },
        },
      });
      await (await start(objects(undefined, "text"))).object("notes").createMany(SPELLINGS);
      for (const searchable of [undefined, true])
        await assertFound((await start(objects(searchable))).object("notes"), FOUND_FOLDED);
    },
  ),

  check("a search finds no word of a field that has lost its mark", async (start) => {
    await (await start(notes(true))).object("notes").createMany(RECORDS);
    const fields = {
      title: { type: "text", searchable: true },
      body: { type: "textarea" },
      kind: { options: ["draft"] },
    };
    const app = await start({ notes: { fields } });
    await assertFound(app.object("notes"), { plan: "b d", tickets: "" });
  }),

  check("a search stays in its project, also where ids are the same", async (start) => {
    const app = await start(notes(true), { tenancy: true });
    await app.object("notes", "one").create({ id: "a", title: "apple" });
    await app.object("notes", "two").create({ id: "a", title: "pear" });
    await assertFound(app.object("notes", "one"), { apple: "a", pear: "" });
    await app.object("notes", "two").purge("a");
    await assertFound(app.object("notes", "one"), { apple: "a", pear: "" });
    await assertFound(app.object("notes", "two"), { apple: "", pear: "" });
  }),

  check("nearest ranks by cosine distance, after the filter", async (start) => {
    const points = (
      await start({ points: { fields: { v: { type: "vector" }, n: { type: "integer" } } } })
    ).object("points");
    const vectors = [[0, 0], [-1, 0], [100, 1], [0, 2], [1, 1], null, [1, 0, 0], [3, 0]];
    await points.createMany(vectors.map((v, n) => ({ id: "abcdefgh"[n], v, n })));
    const nearest = { field: "v", vector: [1, 0] };
    assert.equal(await idsByCursor(points, { nearest }), "h c e d b a g");
    const { items, meta } = await points.page({
      nearest,
      filters: { n: { $lt: 5 } },
      fields: ["n"],
      skip: 1,
      limit: 1,
    });
    assert.deepEqual([items, meta.total], [[{ id: "e", n: 4 }], 5]);

    for (const wrong of [
      { ...nearest, vector: [0, 0] },
      { ...nearest, field: "n" },
      { vector: [1] },
      { field: "v", text: "x" },
    ])
      await refusal(points.find({ nearest: wrong }), "INVALID_REQUEST");
    await refusal(points.find({ nearest, sort: "n" }), "INVALID_REQUEST");
  }),
];
