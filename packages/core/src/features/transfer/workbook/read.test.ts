import { buffer } from "node:stream/consumers";
import { DEFAULT_LIMITS, render } from "@plinth/types";
import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import yazl from "yazl";
import { openFile, sheetsIn } from "../files/open.ts";

function contentOf(bytes) {
  return {
    size: bytes.length,
    async *read({ start, end } = { start: 0, end: bytes.length }) {
      yield bytes.subarray(start, end);
    },
  };
}

async function workbookOf(sheets, adjust = (_sheet, _book) => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  adjust(book.worksheets[0], book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

function zipOf(parts) {
  const zip = new yazl.ZipFile();
  for (const [name, text] of Object.entries(parts)) zip.addBuffer(Buffer.from(text), name);
  zip.end();
  return buffer(zip.outputStream);
}

/** With prefixes and absolute paths, as some programs write. */
function withRows(xml) {
  const link = (kind, to) =>
    `<Relationships><Relationship Id="a" Type="x/${kind}" Target="${to}"/></Relationships>`;
  return zipOf({
    "_rels/.rels": link("officeDocument", "/book.xml"),
    "_rels/book.xml.rels": link("worksheet", "/Sheet.xml"),
    "book.xml": '<x:workbook><x:sheet name="One" q:id="a"/></x:workbook>',
    "sheet.xml": `<x:worksheet><x:sheetData>${xml}</x:sheetData></x:worksheet>`,
  });
}

async function read(bytes, { headings, limits, ...options } = {}) {
  const file = await openFile(contentOf(bytes), headings, options, {
    ...DEFAULT_LIMITS,
    ...limits,
  });
  const entries = [];
  for await (const batch of file.entries()) entries.push(...batch);
  return { ...file, entries };
}

const MOMENT = new Date("2026-03-25T13:05:07.250Z");
const DAY = new Date("2026-03-25");

test.each([false, true])("cells keep their types, with date1904 %s", async (date1904) => {
  const cases = [
    [" a & <b> ", undefined, " a & <b> "],
    [{ richText: [{ text: "so " }, { text: "bold", font: { bold: true } }] }, undefined, "so bold"],
    [false, undefined, false],
    [1.23456, "0.00", 1.23456],
    [3, '0 "days"', 3],
    [0.07, "0%", "7%"],
    [{ formula: "1+1", result: 2 }, undefined, 2],
    [DAY, undefined, "2026-03-25"],
    [DAY, 'yyyy"年"m"月"', "2026-03-25"],
    [DAY, "d/m/yy h:mm", "2026-03-25T00:00:00"],
    [MOMENT, "[$-409]d-mmm;@", "2026-03-25T13:05:07.250"],
    [0.5, "h:mm AM/PM", "12:00:00"],
    [1.5, "[h]:mm", "36:00:00"],
    [1, "yyyy-mm-dd", date1904 ? "1904-01-02" : "1900-01-01"],
    [420, "00000", 420],
  ];
  const rows = [["value"], ...cases.map(([value]) => [value])];
  const bytes = await workbookOf({ One: rows }, (sheet, book) => {
    book.properties.date1904 = date1904;
    for (const [at, [, format]] of cases.entries())
      if (format) sheet.getCell(at + 2, 1).numFmt = format;
  });
  const { entries } = await read(bytes);
  expect(entries.map(({ cells }) => cells[0])).toEqual(cases.map(([, , value]) => value));
  expect(entries.flatMap(({ spellings }) => spellings?.get("value") ?? [])).toEqual([
    "FALSE",
    "00420",
  ]);
});

test("remarks below a sheet's table are skipped with a note, and a record after a gap is not", async () => {
  const under = async (...rows) => read(await workbookOf({ One: [["a", "b"], ["x", 1], ...rows] }));
  for (const rows of [
    [[], ["Source: the till"]],
    [["-----"], ["Printed in May"]],
  ]) {
    const { entries, notes } = await under(...rows);
    expect(entries).toHaveLength(1);
    expect(notes.map((note) => render(note))).toEqual([expect.stringMatching(/below the table/)]);
  }
  expect((await under([], ["y"])).entries).toHaveLength(2);
});

test("a sheet's column can be ignored by its position, with its errors or without a heading", async () => {
  const bytes = await workbookOf({
    One: [
      ["a", "b"],
      ["x", { error: "#N/A" }, "aside"],
    ],
  });
  const headings = {
    isKnown: (name) => name === "a",
    isIgnored: (name) => ["#2", "#3"].includes(name),
  };
  expect((await read(bytes, { headings })).entries).toMatchObject([{ fault: undefined }]);
});

test("a text field takes a number without the digits that a spreadsheet hides", async () => {
  const { entries } = await read(await workbookOf({ One: [["a"], [0.1 + 0.2]] }));
  expect(entries[0].spellings.get("a")).toBe("0.3");
});

test("the header is found under a title, and rows keep their numbers", async () => {
  const bytes = await workbookOf({ One: [["Report"], [], ["a", "b", "c"], [], [1, null, 3]] });
  const known = { isKnown: (heading) => heading === "b", isIgnored: () => false };
  for (const headings of [undefined, known])
    expect(await read(bytes, { headings })).toMatchObject({
      format: "csv",
      headings: ["a", "b", "c"],
      notes: { length: 1 },
      entries: [{ row: 5, cells: [1, "", 3] }],
    });
});

test("a cell without a usable value is a problem of its row", async () => {
  const rows = [["a", "b"], [1, { error: "#N/A" }], [{ formula: "1+1" }], [1, 2, 3]];
  const headings = { isKnown: (text) => text === "a", isIgnored: () => false };
  const bytes = await workbookOf({ One: rows });
  expect(
    (await read(bytes, { headings: { ...headings, nullWords: ["#N/A"] } })).entries[0].fault,
  ).toBeUndefined();
  expect((await read(bytes)).entries[0]).toMatchObject({ cells: [1, "#N/A"], fault: undefined });
  const { entries } = await read(bytes, { headings });
  expect(entries.map(({ fault }) => render(fault, () => undefined))).toEqual([
    expect.stringContaining("B2 holds the error `#N/A`"),
    expect.stringContaining("A3 holds a formula"),
    expect.stringContaining("Column C has a value and no heading"),
  ]);
});

test("inline text is read without its phonetic hints, also where cells have no address", async () => {
  const row = (xml) => `<x:row><x:c/><x:c t="inlineStr"><x:is>${xml}</x:is></x:c></x:row>`;
  const runs = "<r><t>東</t></r> <r><t>京_x0007_</t></r><rPh><t>トウキョウ</t></rPh>";
  const { entries } = await read(await withRows(row("<t>name</t>") + row(runs)));
  expect(entries).toMatchObject([{ row: 2, cells: ["", "東京\x07"] }]);
});

test("shared strings that do not stay in memory are found again", async () => {
  const texts = Array.from({ length: 300 }, (_, at) => `${at} ${"é".repeat(8_000)}`);
  const rows = [...texts, ...texts.toReversed()].map((text) => [text]);
  const { entries } = await read(await workbookOf({ One: [["a"], ...rows] }));
  expect(entries.map(({ cells }) => cells)).toEqual(rows);
});

test("of several sheets with data, one must be named", async () => {
  const bytes = await workbookOf({ Blank: [[" "]], One: [["a"], [1]], Two: [["b"], [2]] });
  expect(await sheetsIn(contentOf(bytes), DEFAULT_LIMITS)).toEqual(["One", "Two"]);
  expect(await sheetsIn(contentOf(Buffer.from("a,b")), DEFAULT_LIMITS)).toBeUndefined();
  expect((await read(bytes, { sheet: "two" })).headings).toEqual(["b"]);
  await expect(read(bytes)).rejects.toThrow("`One`, `Two`. Name one with --sheet");
  await expect(read(bytes, { sheet: "Blank" })).rejects.toThrow("No sheet called `Blank`");
});

test("a file that cannot be read is refused with its mend", async () => {
  const whole = await workbookOf({ One: [["a"], [1]] });
  for (const [bytes, options, message] of [
    [whole.subarray(0, -100), {}, "damaged or cut short"],
    [whole, { delimiter: "," }, "Leave out --delimiter"],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), {}, "without a password"],
    [await zipOf({ "a.csv": "a" }), {}, "Unpack it"],
    [Buffer.from("a\n1"), { sheet: "One" }, "Leave out --sheet"],
    [Buffer.from("a\n1"), { format: "xlsx" }, "Leave out --format"],
  ])
    await expect(read(bytes, options)).rejects.toThrow(message);
});

test("a part is held to the limit, and to the size and checksum that it declares", async () => {
  const bytes = await withRows("<row><c><v>1</v></c></row>".repeat(5_000));
  const limits = { import_bytes: 10_000 };
  await expect(read(bytes, { limits })).rejects.toThrow("limits.import_bytes");

  const header = bytes.lastIndexOf("PK\x01\x02");
  const [checksum, size] = [header + 16, header + 24];
  const altered = (offset) => Buffer.from(bytes).fill(0, offset + 1, offset + 4);
  await expect(read(altered(size), { limits })).rejects.toThrow("damaged");
  await expect(read(altered(checksum))).rejects.toThrow("damaged");
});
