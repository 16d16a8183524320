import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

/* Each store's search against a plain reading of what a search means, on random texts. */

const SEED = Number(process.env.SEED ?? 20261220);
const SEARCHES = Number(process.env.RUNS ?? 20) * 6;
const FIELDS = ["title", "body", "secret"];

const pick = (...values) => fc.constantFrom(...values);
const joined = (unit, maxLength) => fc.string({ unit, minLength: 1, maxLength });

// `ŋ` is a letter of its own, and `æ` is two. A token has 12 letters.
const ascii = pick(..."aaeeAE0");
const letter = fc.oneof(ascii, ascii, pick(..."éÉàŋςΣæＡ", "e\u0301"));
const word = fc.oneof(
  { arbitrary: joined(letter, 3), weight: 8 },
  { arbitrary: joined(pick(..."数据库"), 3), weight: 1 },
  { arbitrary: pick("eeeeeeeeeeee", "eeeeeeeeeeeea", "eeeeeeeeeeeee", "0overflow0"), weight: 1 },
);
const gap = pick(" ", " ", " ", "", ", ", "\n", "_", "%", "[", "’", "-", "😀");
const textOf = (part, between) =>
  fc
    .array(fc.tuple(part, between), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.flat().slice(0, -1).join(""));
const text = fc.option(fc.oneof(textOf(word, gap), textOf(joined(ascii, 3), pick(..." -\n"))));

const records = [
  ...fc.sample(fc.record({ title: text, body: text, secret: text }), { seed: SEED, numRuns: 150 }),
  // Its words overflow the index.
  { title: "àe 数据", body: Array.from({ length: 20_000 }, (_, at) => `w${at + 1e9}`).join(" ") },
].map((record, at) => ({ id: `r${1000 + ((at * 37) % 151)}`, ...record }));

const LONGEST = { words: ["o".repeat(200)], skip: 0 };
const searches = fc.sample(
  fc.record({ words: fc.array(word, { minLength: 1, maxLength: 2 }), skip: pick(0, 0, 3, 200) }),
  { seed: SEED, numRuns: SEARCHES, examples: [LONGEST] },
);

const fold = (given) =>
  given.normalize("NFKD").replace(/\p{M}/gu, "").toUpperCase().replaceAll("Æ", "AE");

function placesOf(sought, given) {
  const [needle, folded] = [fold(sought), fold(given ?? "")];
  const withJoined = `${folded} ${folded.replace(/(?<=[A-Z0-9ŊΣ])[-’](?=[A-Z0-9ŊΣ])/g, "")}`;
  const gapOr = (edge) => (/\p{sc=Han}/u.test(needle) ? "" : `(${edge}|[^A-Z0-9ŊΣ])`);
  const begins = new RegExp(gapOr("^") + needle).test(withJoined);
  const isWhole = begins && new RegExp(needle + gapOr("$")).test(withJoined);
  return { begins, isWhole, isAll: folded === needle };
}

function expectedIds(words, fields) {
  const pointsOf = ([first, ...others]) =>
    2 * first.begins + first.isWhole + first.isAll + others.filter((each) => each.isWhole).length;
  return records
    .map((record) => ({
      id: record.id,
      places: words.map((sought) => fields.map((field) => placesOf(sought, record[field]))),
    }))
    .filter(({ places }) => places.every((each) => each.some(({ begins }) => begins)))
    .map(({ id, places }) => ({ id, score: places.reduce((sum, each) => sum + pointsOf(each), 0) }))
    .sort((left, right) => right.score - left.score || left.id.localeCompare(right.id))
    .map(({ id }) => id);
}

const CALLERS = [
  { caller: { isSystem: true }, fields: FIELDS },
  { caller: { user: { id: "u" } }, fields: ["title", "body"] },
].map(({ caller, fields }) => ({
  caller,
  cases: searches.map((search) => ({ ...search, ids: expectedIds(search.words, fields) })),
}));

test("many of the random searches find more than a page", () => {
  expect(CALLERS[1].cases.filter(({ ids }) => ids.length > 8).length).toBeGreaterThan(SEARCHES / 8);
});

describe.each(STORE_NAMES)("on %s", (name) => {
  test.each([true, undefined])(
    "a search finds, ranks and counts as defined, with searchable: %s",
    { timeout: SEARCHES * 500 },
    async (searchable) => {
      const field = { type: "textarea", searchable };
      const notes = {
        fields: { title: field, body: field, secret: { ...field, visible_to: ["boss"] } },
        permission_set: { allowRead: "authenticated" },
      };
      const app = await startApp({ objects: { notes }, store: await STORES[name]() });
      await app.createContext({ isSystem: true }).object("notes").createMany(records);

      for (const { caller, cases } of CALLERS) {
        const repository = app.createContext(caller).object("notes");
        for (const { words, skip, ids } of cases) {
          const query = { search: words.join(" "), fields: ["id"] };
          const { items, meta } = await repository.page({ ...query, skip, limit: 5 });
          const all = await repository.find(query);
          expect(
            { all: all.map(({ id }) => id), page: items, total: meta.total },
            JSON.stringify({ caller, query, skip }),
          ).toEqual({ all: ids, page: all.slice(skip, skip + 5), total: ids.length });
        }
      }
    },
  );
});
