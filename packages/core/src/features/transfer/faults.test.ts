import { OPERATOR_KEY } from "@plinth/test-support";
import { DEFAULT_LIMITS } from "@plinth/types";
import { expect, test } from "vitest";
import { serveFor } from "../../../../server/test/transfer.ts";
import { openJson } from "./files/json.ts";

const OBJECTS = {
  authors: { fields: { name: { type: "text" } } },
  books: {
    fields: {
      title: { type: "text" },
      pages: { type: "integer" },
      cost: { type: "currency" },
      lent: { type: "boolean" },
      seen: { type: "datetime" },
      state: { options: ["new", "none"] },
      genres: { type: "multiselect", options: ["crime", "art", "short, sad"] },
      author: { reference_to: "authors" },
      contact: { type: "email" },
      hotline: { type: "phone" },
      cover: { type: "file" },
      scans: { type: "file", multiple: true },
      isbn: { type: "text", unique: true },
      sequel: { reference_to: "books" },
      blurb_html: { type: "html" },
    },
  },
};

async function openLibrary() {
  const { api, url } = await serveFor(OBJECTS);
  await api.object("authors").createMany([
    { id: "a1", name: "Woolf" },
    { id: "a2", name: "Mann" },
    { id: "a3", name: "Mann" },
  ]);
  const books = api.object("books");
  async function read(file, options) {
    await books.deleteMany({}, { all: true });
    const { notes } = await books.import(file, options);
    return { records: await books.find(), notes };
  }
  return { url, books, read };
}

const each = (field, ...values) => values.map((value) => ({ [field]: value }));
const SEEN = "2025-06-09T08:30:00.000Z";
const link = (name) => ({ name, url: "https://example.test/f" });

/** A file, its records, its notes and its options. */
const READ = [
  ["Title,Author.Name\na,Woolf", each("author", "a1")],
  ["title;cost\na;12.-\nb;2'400.–\nc;-3.--\nd;7-", each("cost", 12, 2400, -3, -7)],
  ["title;cost\na;1.200,- €\nb;- €", each("cost", 1200, 0)],
  ["title,pages\na,1.250", each("pages", 1250), [], { decimal: "comma" }],
  ["title,Created At\na,2020-01-02", [{}], [/`Created At`.*system field `created_at`/]],
  ["title,cost\na,1\nZwischensumme,1\nb,2\nArt Total,2", [{}, {}, {}, {}], [/totals.*: 3, 5\./]],
  ['title,pages\n"C:\\",1', each("title", "C:\\")],
  ["title,cost\na,0.004\nb,1.239\nc,1.5", each("cost", 0, 1.24, 1.5), [/rounded.*: 2, .*row 2/]],
  ["title,pages\nNULL,NULL\n\\N,1", each("title", "NULL", "\\N"), [/`title`.*: 2, .*--null/]],
  [
    "title,pages\nNULL,-\n?,-1",
    [
      { title: null, pages: null },
      { title: null, pages: -1 },
    ],
    [],
    { null: ["NULL", "-", "?"] },
  ],
  [
    "author,state,genres,contact,hotline\nNULL,N/A,NULL,\\N,null\n,None,,,",
    [{ author: null, state: null, genres: null, contact: null, hotline: null }, { state: "none" }],
  ],
  ["lent\nchecked\nUnchecked", each("lent", true, false)],
  [
    'title,seen\na,"June 9, 2025 10:30 AM (GMT+2)"\nb,2025/06/09 2:00 PM UTC+5:30\nc,Mon Jun 09 2025 04:30:00 GMT-0400 (Eastern Daylight Time)',
    each("seen", SEEN, SEEN, SEEN),
  ],
  ["author.name\nWoolf", each("author", "a1")],
  [
    "Name,By\nx,Woolf",
    [{ title: "x", author: "a1" }],
    [],
    { map: ["Name=title", "By=author.name"] },
  ],
  ["genres,genres,Genres\ncrime,,art", each("genres", ["crime", "art"])],
  ['title,genres\na,"""short, sad"", art"', each("genres", ["short, sad", "art"])],
  [',title,"Pages, old",pages\n0,a,1,2', each("pages", 2), [], { ignore: "#1,Pages, old" }],
  [',title,"A, B"\n7,a,1', each("isbn", "7"), [], { ignore: '"A, B"', map: ["#1=isbn"] }],
  [
    '{"_id":{"$oid":"ab12"},"seen":{"$date":{"$numberLong":"1749457800000"}},"cost":{"$numberDecimal":"2.50"}}',
    [{ id: "ab12", seen: SEEN, cost: 2.5 }],
  ],
  ['{"k1":{"title":"a"},"k2":{"title":"b"}}', each("id", "k1", "k2")],
  ...[
    '[{"title":1.10,"cost":2.50}]',
    '{"data":[{"title":1.10,"cost":2.50}]}',
    '{"library":{"k1":{"title":1.10,"cost":2.50}}}',
    '[{"id":"r1","fields":{"title":1.10,"cost":2.50}}]',
    '{"records":[{"id":"r1","fields":{"title":1.10,"cost":2.50}}]}',
  ].map((file) => [file, [{ title: "1.10", cost: 2.5 }]]),
  [
    '{"k1":{"title":1.10},"k2":{"title":1.1},"k3":{"title":1e3}}',
    each("title", "1.10", "1.1", "1e3"),
  ],
  ['{"library":{"k1":{"title":"a"}}}', [{ id: "k1", title: "a" }]],
  [
    `{"records":[{"id":"r1","createdTime":"${SEEN}","fields":{"Title":"a"}}]}`,
    [{ id: "r1", title: "a", created_at: SEEN }],
  ],
  [
    "title,cover\na,my cover (2).png (https://example.test/f)",
    each("cover", link("my cover (2).png")),
  ],
  [
    'title,scans\na,"1.png (https://example.test/f),2.png (https://example.test/f)"',
    each("scans", [link("1.png"), link("2.png")]),
  ],
  ["title,Blurb (HTML)\na,<b>x</b>", each("blurb_html", "<b>x</b>")],
  ["title,pages\na,1\n-----,\nPrinted in May,", [{}], [/from row 3 on, was skipped/]],
  ["title,pages\na,1\n\nAll figures are rough", [{}], [/from row 4 on, was skipped/]],
  ["title,pages\na,1\n\nb,", each("title", "a", "b")],
];

const REFUSED = [
  ["title,Version\na,3", /no field for the column `Version`/],
  ["title,pages\na,1.250", /--decimal/],
  ["title,cost\na,1\nSous-total,1", /Row 3 seems to hold totals/],
  ['title,pages\n"a \\"b\\" c",1', /Row 2 escapes a quote with a backslash/],
  ['title,pages\n"12\\"",1', /Row 2 escapes a quote with a backslash/],
  ["title,cost\na,-", /zero or no value.*--null/],
  ["isbn,sequel,lent\n1,2,yes\n2,,perhaps", /Problems: 1\. Row 3.*yes or no/],
  ["title,author\na,Woolf", /Call the column `author.name`/],
  ["author.name\nMann", /names several records/],
  [',title,Shelf,"A, B"\n0,a,b,c', /Column 1 has a value.*--ignore '#1,Shelf,"A, B"'/],
  ['{"title":"a","x":1}\n{"title":"b","y":1}', /`x`, nor for `y`/],
  ["title,pages\na,1\n-----\nb,2", /Row 3: The row has 1 cells/],
  ["title\na", /column `Nmae`, which the file does not have/, { map: ["Nmae=isbn"] }],
  ["Name\na", /Did you mean `title`/, { map: ["Name=titel"] }],
  ["title\na", /takes a heading and a field/, { map: ["title"] }],
];

test("an import reads what other programs write, and notes what it changed or passed over", async () => {
  const { read } = await openLibrary();
  for (const [file, records, notes = [], options] of READ)
    expect
      .soft(await read(file, options).catch(String), file)
      .toMatchObject({ records, notes: notes.map((note) => expect.stringMatching(note)) });
});

test("an import that could be misread is refused with the cause and the mend", async () => {
  const { read } = await openLibrary();
  for (const [file, message, options] of REFUSED)
    expect.soft(await read(file, options).then(JSON.stringify, String), file).toMatch(message);
});

test("an import's `map` and `null` can be repeated in a URL", async () => {
  const { url, books } = await openLibrary();
  await fetch(`${url}/api/data/books/import?map=A%3Dtitle&map=B%3Disbn&null=x&null=y`, {
    method: "POST",
    headers: { "x-operator-key": OPERATOR_KEY },
    body: "A,B\nx,1\nb,y",
  });
  expect(await books.find()).toMatchObject([
    { title: null, isbn: "1" },
    { title: "b", isbn: null },
  ]);
});

test.each([
  '{"_id":{"$oid":"k"},"n":{"$numberInt":"1"}}',
  '{"k":{"n":1}}',
  '[{"id":"k","fields":{"n":1}}]',
])("with no object to go by, %s is a plain record with its id", async (text) => {
  async function* pieces() {
    yield* text;
  }
  const file = openJson({ isKnown: () => false, isIgnored: () => false }, DEFAULT_LIMITS);
  const entries = [];
  for await (const batch of file.entries(pieces())) entries.push(...batch);
  expect(entries).toMatchObject([{ row: 1, headings: ["id", "n"], cells: ["k", 1] }]);
});
