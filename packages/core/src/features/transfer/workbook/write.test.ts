import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { serveFor } from "../../../../../server/test/transfer.ts";
import { requireRoomFor } from "./write.ts";

const TYPES = ["textarea", "integer", "number", "boolean", "date", "datetime", "time", "json"];
const THING = { fields: Object.fromEntries(TYPES.map((type) => [`a_${type}`, { type }])) };
const PIECES = [..."a '=+@\t\n\r&<\"\x07\x1f\uffff字😀", "_x0041_", "_x0041", "007", "NULL", "]]>"];

async function openThings() {
  const objects = { things: THING, copies: THING };
  const { api } = await serveFor(objects, { config: { limits: { max_page_size: 100 } } });
  const things = api.object("things");
  const exported = async (query) => (await things.export({ format: "xlsx", ...query })).blob();
  return { things, copies: api.object("copies"), exported };
}

function randomThings(seed, length) {
  let state = seed;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const below = (end) => Math.floor(random() * end);
  const text = () => Array.from({ length: below(5) }, () => PIECES[below(PIECES.length)]).join("");
  const moment = () => new Date(Date.UTC(1890, 0) + below(10 ** (11 + below(4)))).toISOString();
  return Array.from({ length }, () => {
    const thing = {
      a_textarea: text(),
      a_integer: below(9 * 10 ** below(16)) - 5,
      a_number: (random() - 0.5) * 10 ** (below(36) - 20),
      a_boolean: random() < 0.5,
      a_date: moment().slice(0, 10),
      a_datetime: moment(),
      a_time: moment().slice(11, 19),
      a_json: [text(), below(9), true, { list: [text()] }][below(4)],
    };
    return Object.fromEntries(Object.entries(thing).filter(() => random() < 0.9));
  });
}

test.each([1, 2026])("importing an export gives the same records, with seed %i", async (seed) => {
  const { things, copies, exported } = await openThings();
  await things.createMany(randomThings(seed, 150));
  await copies.import(await exported());
  const lines = async (records) =>
    (await (await records.export({ format: "jsonl" })).text()).split("\n");
  expect(await lines(copies)).toEqual(await lines(things));
});

test("another library reads real dates and numbers, and no formula", async () => {
  const { things, exported } = await openThings();
  const thing = {
    a_textarea: "=1+1",
    a_number: 1.5,
    a_boolean: true,
    a_datetime: "2026-03-25T13:05:00.000Z",
    a_date: "1815-12-10",
    a_integer: Number.MAX_SAFE_INTEGER,
  };
  await things.create(thing);
  const file = await exported({ fields: Object.keys(thing) });
  const book = await new ExcelJS.Workbook().xlsx.load(await file.arrayBuffer());
  const [, header, row] = book.getWorksheet("things").getSheetValues();
  expect(Object.fromEntries(header.flatMap((name, at) => [[name, row[at]]]))).toEqual({
    ...thing,
    a_datetime: new Date(thing.a_datetime),
    a_integer: "9007199254740991",
  });
});

test("text keeps its apostrophe, and a boolean is text, in a workbook that is no whole export", async () => {
  const { things, copies, exported } = await openThings();
  const book = new ExcelJS.Workbook();
  const cells = ["'=a", "''+1", "'", "=a", true, false];
  book.addWorksheet("One").addRows([["a_textarea"], ...cells.map((cell) => [cell])]);
  await things.import(new Blob([await book.xlsx.writeBuffer()]));
  await copies.import(await exported({ fields: ["a_textarea"] }));
  for (const object of [things, copies])
    expect((await object.find()).map(({ a_textarea }) => a_textarea).sort()).toEqual(
      ["'=a", "''+1", "'", "=a", "TRUE", "FALSE"].sort(),
    );
});

test("what a sheet cannot hold is refused, and never cut", async () => {
  const { things, exported } = await openThings();
  await things.createMany(Array.from({ length: 100 }, (_, at) => ({ id: `a${at}` })));
  await things.create({ id: "long", a_textarea: "x".repeat(32_768) });
  await expect(exported({ sort: "-id" })).rejects.toThrow("`a_textarea` of the record `long`");
  await expect(exported()).rejects.toThrow();
  expect(() => requireRoomFor(1_048_575)).not.toThrow();
  expect(() => requireRoomFor(1_048_576)).toThrow("Export fewer");
});
