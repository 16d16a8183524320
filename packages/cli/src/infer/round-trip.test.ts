import { Plinth } from "@plinth/runtime";
import { fc, folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { IS_QUICK } from "../../../../drivers/conformance/test/run.ts";
import { runCommand } from "../../test/command.ts";
import { inferred, recordsIn } from "../../test/infer.ts";

const pick = (...values) => fc.constantFrom(...values);
const instant = fc
  .date({ min: new Date("1950-01-01"), max: new Date("2100-01-01"), noInvalidDate: true })
  .map((date) => date.toISOString());
const ROWS = [0, 1, 2, 3, 4, 5, 6];

/** A sheet cannot tell the text `5` from the number, so each column of text starts with a word. */
const TYPES = {
  text: [
    { type: "text" },
    fc.string({
      unit: pick("a", "é", "0", " ", ",", '"', "\n", "=", "'", "😀", "NULL"),
      maxLength: 4,
    }),
    "word",
  ],
  code: [{ type: "text" }, fc.nat(999).map((number) => `0${number}`)],
  integer: [{ type: "integer" }, fc.oneof(fc.integer(), fc.maxSafeInteger()), 5],
  number: [
    { type: "number" },
    fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((number) => number + 0),
    0.5,
  ],
  currency: [{ type: "currency" }, fc.integer().map((cents) => cents / 100), 1],
  boolean: [{ type: "boolean" }, fc.boolean()],
  date: [{ type: "date" }, instant.map((text) => text.slice(0, 10))],
  time: [{ type: "time" }, instant.map((text) => text.slice(11, 19))],
  datetime: [{ type: "datetime" }, instant, "2026-03-01T08:30:00.000Z"],
  select: [{ type: "select", options: ["on", "x y"] }, pick("on", "x y")],
  json: [
    { type: "json" },
    fc.oneof(fc.record({ a: fc.nat() }, { noNullPrototype: true }), fc.array(pick("a", 1))),
  ],
  toOne: [{ reference_to: "one" }, pick(...ROWS).map((row) => `one-${row}`), "one-6"],
  toTwo: [{ reference_to: "two" }, pick(...ROWS).map((row) => `two-${row}`), "two-6"],
};

const column = pick(...Object.keys(TYPES)).chain((type) => {
  const [definition, value, first] = TYPES[type];
  const values = fc.tuple(
    ...ROWS.map((row) => (row === 0 && first ? pick(first) : fc.option(value))),
  );
  return values.map((each) => ({ definition, values: each }));
});
const columns = fc.array(column, { minLength: 4, maxLength: 10 });
const apps = fc.sample(fc.record({ one: columns, two: columns }), {
  seed: 23,
  numRuns: IS_QUICK ? 4 : 16,
});

async function build(objects) {
  const named = (name, part) =>
    Object.fromEntries(objects[name].map((each, at) => [`f${at}`, part(each)]));
  const names = Object.keys(objects);
  const dir = folder(
    Object.fromEntries(
      names.map((name) => [
        `${name}.object.json`,
        JSON.stringify({ fields: named(name, ({ definition }) => definition) }),
      ]),
    ),
  );
  const app = new Plinth({ dir });
  await app.init();
  const system = app.createContext({ isSystem: true });
  for (const name of names)
    await system.object(name).createMany(ROWS.map((row) => ({ id: `${name}-${row}` })));
  for (const name of names)
    for (const row of ROWS)
      await system.object(name).update(
        `${name}-${row}`,
        named(name, ({ values }) => values[row]),
      );
  await app.close();
  return dir;
}

test.each(apps.map((objects, at) => [at, ["csv", "xlsx", "jsonl", "json"][at % 4], objects]))(
  "random app %i, exported as %s and inferred again, has the same values and links",
  async (_, format, objects) => {
    const [dir, cwd, names] = [await build(objects), folder(), Object.keys(objects)];
    for (const name of names)
      await runCommand(["export", name, "--dir", dir, "-o", `${name}.${format}`], { cwd });
    const { records, objectOf } = await inferred(["."], cwd);

    const expected = await recordsIn(dir, names);
    expect(await records(names)).toMatchObject(expected);
    for (const name of names)
      expect(
        Object.keys(objects[name]).map((at) => objectOf(name).fields[`f${at}`].reference_to),
      ).toEqual(objects[name].map(({ definition }) => definition.reference_to));
  },
);
