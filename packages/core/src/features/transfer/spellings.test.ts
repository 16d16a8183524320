import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { imported, serveFor } from "../../../../server/test/transfer.ts";

const FIELDS = {
  name: { type: "text", required: true },
  unit_price: { type: "currency", label: "Preis" },
  due: { type: "date" },
  note: { type: "textarea" },
};
const RECORDS = [
  { name: "Müller, Söhne", unit_price: 1234.5, due: "2026-03-25", note: 'Two\n"lines" for 5 €' },
  { name: "007", unit_price: null, due: "2026-04-03", note: null },
];
const CLEAN =
  'name,unit_price,due,note\n"Müller, Söhne",1234.5,2026-03-25,"Two\n""lines"" for 5 €"\n007,,2026-04-03,\n';
const GERMAN =
  'NAME;Preis;Due;Note\r\nMüller, Söhne;1.234,50 €;25.03.2026;"Two\n""lines"" for 5 €"\r\n007;;03.04.2026;\r\n';
const LINES = RECORDS.map((record) => JSON.stringify(record)).join("\n");

const SAME = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "CRLF, also in cells": CLEAN.replaceAll("\n", "\r\n"),
  "CR alone": CLEAN.replaceAll("\n", "\r"),
  "no last line break": CLEAN.trimEnd(),
  "UTF-16 with tabs": iconv.encode(GERMAN.replaceAll(";", "\t"), "utf-16le", { addBOM: true }),
  "UTF-16 with no mark": iconv.encode(CLEAN, "utf-16be"),
  "Windows-1252 with semicolons": iconv.encode(GERMAN, "windows-1252"),
  "sep=": `sep=;\n${GERMAN}`,
  "a title and empty rows": `Orders "2026;;;\n\n${GERMAN.replace("007", ";;;\r\n\r\n007")}\n\n\x1a`,
  "empty columns":
    'name,unit_price,due,note,,\n"Müller, Söhne","$1,234.50",3/25/2026,"Two\n""lines"" for 5 €",,\n"=""007""",N/A,4/3/2026,,,\n',
  "spaces after commas":
    'Name, Unit Price, Due, Note\n"Müller, Söhne", 1 234.5, 25 Mar 2026, "Two\n""lines"" for 5 €"\n007, , "April 3rd, 2026", \n',
  "two files joined": CLEAN.replace("007", "name,unit_price,due,note\n007"),
  "a JSON list": JSON.stringify(RECORDS, null, 2),
  "JSON Lines": `\ufeff${LINES.replace("\n", "\r\n\r\n")}\r\n`,
  "JSON in UTF-16": iconv.encode(JSON.stringify(RECORDS), "utf-16le", { addBOM: true }),
  "an API's answer": JSON.stringify({ items: RECORDS, meta: {} }),
  "JSON with labels and text": LINES.replace('"unit_price":1234.5', '"Preis":"1,234.50"').replace(
    "2026-04-03",
    "Apr 3 2026",
  ),
};

const REFUSED = [
  ["", /empty/],
  [Buffer.from("PK\x03\x04"), /Excel workbook/],
  ["Ann,3\n", /no header that names a field/],
  ["name,nmae\na,b", /no field for the column `nmae`.*--ignore/],
  ["name,Name\na,b", /both for `name`/],
  ["name,note\na,b,c", /Row 2: The row has 3 cells/],
  ["name,note\na,b\nc", /Row 3: The row has 1 cells/],
  ["name,\na,b", /Column 2 has a value and no heading/],
  ['name,note\na,b\nc,"d\ne,f', /quote in row 3 is not closed/],
  ["name,due\na,03/04/2026", /`03\/04\/2026` in row 2.*--date-order/],
  ["name,due\na,25/04/26", /--date-order/],
  ["name,due\na,25/04/2026\nb,04/25/2026", /written in two ways/],
  ['name,note\nAnn,"5 inch\nBob,x\nCy,"y"\n', /quote in row 2 is not closed/],
  ['[{"name":"a","items":[{"name":"b"}]},{"name":"c"}]', /no field for the column `items`/],
  ['{"data":[{"name":"a"}],"items":[{"name":"b"}]}', /no field for the column `data`/],
  ["name,Preis\na,1.200 €\nb,950 €", /--decimal/],
  ["name,Preis\na,€5\nb,¥500", /written in two ways/],
  ["name,Preis\na,1\nb,2\nTotal,3", /Row 4 seems to hold totals/],
  [Buffer.concat([Buffer.from("name\nJosé it"), Buffer.of(0x92)]), /Part of the file is UTF-8/],
  ...[
    ["Novák\nKučera\nČerná", "windows-1250"],
    ["Erdős Pál\nSzűcs", "windows-1250"],
    ["Michał the first one\nPaweł and the other", "windows-1250"],
    ["Renée at the café\nJosé the best customer of the year", "macintosh"],
    ["José García\nFrançois", "macintosh"],
    ["Müller", "cp850"],
  ].map(([names, page]) => [iconv.encode(`name\n${names}`, page), /--encoding/]),
  ["name,due\na,46000", /real date/],
  ["name,due\na,2026-03-01 10:00", /time .* would be lost/],
  ["name;Preis\na;1.234", /--decimal/],
  ["name;Preis\na;1,5\nb;2.5", /written in two ways/],
  ["name,Preis\n1.23457E+11,1", /lost digits/],
  [iconv.encode("name\nDvořák Pěkný", "windows-1250"), /--encoding/],
  [iconv.encode("name\nИван", "windows-1251"), /--encoding/],
  [
    Buffer.concat([Buffer.from("name\nMüller\n"), iconv.encode("Söhne", "latin1")]),
    /Part of the file is UTF-8/,
  ],
  [JSON.stringify(RECORDS).slice(0, -1), /breaks off after 2 records/],
  ['[{"name":"a"},3]', /After 1 records, `3\]`/],
  ['{"name":"a",}', /not valid JSON/],
  ['{"name":"a","name":"b"}', /`name` is given twice/],
  ['{"name":12345678901234567891}', /too many digits/],
];

test("an imported file gives the same records however it was saved, or a message that names the cause", async () => {
  const orders = (await serveFor({ orders: { fields: FIELDS } })).api.object("orders");
  for (const [form, file] of Object.entries(SAME))
    expect.soft(await imported(orders, file).catch(String), form).toEqual(RECORDS);
  for (const [file, message] of REFUSED) {
    expect.soft(await imported(orders, file).then(JSON.stringify, String)).toMatch(message);
    expect(await orders.count()).toBe(0);
  }

  const settled = [
    ["name,due\na,03/04/26", { date_order: "dmy" }, { due: "2026-04-03" }],
    ["name;Preis\na;1.234", { decimal: "comma" }, { unit_price: 1234 }],
    ['{"name":"a","items":[]}', { ignore: "items" }, { name: "a" }],
    ['{"name":1.10,"unit_price":1.10}', {}, { name: "1.10", unit_price: 1.1 }],
    ["name,note\na,'", {}, { note: "" }],
    ['name,note\na,"""b""\nc"', {}, { note: '"b"\nc' }],
    ["name,extra\na,b", { ignore: "extra" }, { name: "a" }],
    [iconv.encode("name\nИван", "windows-1251"), { encoding: "windows-1251" }, { name: "Иван" }],
    [
      iconv.encode("name\nFrançois à la crème, côté forêt".replace(",", ""), "windows-1252"),
      {},
      { name: "François à la crème côté forêt" },
    ],
    [
      iconv.encode(`name\n${"我们的数据在这个中国公司的文件里，".repeat(6)}`, "gbk"),
      {},
      { name: expect.stringMatching(/^我们的数据/) },
    ],
  ];
  for (const [file, options, record] of settled)
    expect.soft(await imported(orders, file, options).catch(String)).toMatchObject([record]);
});

const CELLS = [
  [
    { type: "boolean" },
    { Yes: true, N: false, 是: true, FALSE: false, 1: true, maybe: /yes or no/ },
  ],
  [
    { type: "percent", max: 1 },
    { "55%": 0.55, "7,1 %": 0.071, 0.2: 0.2 },
  ],
  [{ type: "percent" }, { "55%": 55 }],
  [
    { type: "currency", currency_code: "USD" },
    { $5: 5, "5 USD": 5, "€5": /is in USD/, "50¢": /must be a number/ },
  ],
  [{ type: "phone" }, { '="0123456789"': "0123456789" }],
  [
    { type: "number" },
    {
      "(1,234.50)": -1234.5,
      "−3": -3,
      "1'234.5": 1234.5,
      "12,34,567.5": 1234567.5,
      "1e-3": 0.001,
      ".5": 0.5,
      "0,125": 0.125,
      "1,234": /--decimal/,
      "1.2.3": /must be a number/,
      "10²": /must be a number/,
      "0x10": /must be a number/,
      "10000000000000000001": /digits/,
    },
  ],
  [{ type: "integer" }, { "1,234": 1234, "1.234.567": 1234567, "3.0": 3, 2.5: /whole/ }],
  [
    { type: "date" },
    {
      "2026/3/1": "2026-03-01",
      "2026年3月1日": "2026-03-01",
      20260301: "2026-03-01",
      "Sun, 1-Mar-2026": "2026-03-01",
      "3/3/2026": "2026-03-03",
      "2026-03-01T00:00:00.000Z": "2026-03-01",
      "2026-02-30": /real date/,
      "Mar 2026": /real date/,
    },
  ],
  [
    { type: "datetime" },
    {
      "3/25/2026 1:05 PM": "2026-03-25T13:05:00.000Z",
      "2026-03-01 10:00:00.5+02:00": "2026-03-01T08:00:00.500Z",
      "1 March 2026 12 am": "2026-03-01T00:00:00.000Z",
      "2026-03-01 10:00 PST": /real date/,
    },
  ],
  [{ type: "time" }, { "9:30": "09:30:00", "12:01:02 pm": "12:01:02", "25:00": /time of day/ }],
  [
    { options: [{ value: "wip", label: "In Progress" }, "none"] },
    { "in progress": "wip", WIP: "wip", none: "none", other: /one of/ },
  ],
  [
    { type: "multiselect", options: ["a", "b, c"] },
    { "A; b, c": ["a", "b, c"], "b, c": ["b, c"], '["a"]': ["a"] },
  ],
  [{ type: "location" }, { "48.1, 11.5": { lat: 48.1, lng: 11.5 }, "48,1": /JSON/ }],
  [{ type: "text" }, { NA: "NA", " 1.10 ": " 1.10 ", "'=1+1": "=1+1", "'tis": "'tis" }],
];

test("on import, each type reads the ways in which people write its values", async () => {
  const { api } = await serveFor(
    Object.fromEntries(CELLS.map(([v], at) => [`t${at}`, { fields: { v } }])),
  );
  for (const [at, [, cells]] of CELLS.entries()) {
    for (const [text, expected] of Object.entries(cells)) {
      const outcome = await imported(
        api.object(`t${at}`),
        `v\n"${text.replaceAll('"', '""')}"`,
      ).then(([{ v }]) => v, String);
      expect
        .soft(outcome, text)
        .toEqual(expected instanceof RegExp ? expect.stringMatching(expected) : expected);
    }
  }
});
