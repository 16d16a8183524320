import {
  type Field,
  invalid,
  type ObjectModel,
  OVERFLOW_TOKEN,
  SEARCH_COLUMN,
  searchedColumnsOf,
  type Word,
  wordsIn,
  wrongParameter,
} from "@plinth/schema";
import {
  ANY_TEXT,
  allOf,
  anyOf,
  both,
  type Condition,
  inAnyCase,
  msg,
  NEVER,
  not,
  type Order,
  type Streak,
  type WordEdge,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

export interface Search {
  readonly where: Condition;
  /** Puts the best match first. */
  readonly rank: Order;
}

const MOST_CHARACTERS = 200;
const MOST_WORDS = 12;
const MOST_RANKED_FIELDS = 4;
const ALWAYS = allOf([]);

function inField(field: Field, test: (column: string) => Condition): Condition {
  return anyOf(searchedColumnsOf(field).map(test));
}

function hasWord(field: Field, { folded, isSpaced }: Word, edge: WordEdge): Condition {
  return inField(field, (column) =>
    isSpaced
      ? { op: "word", column, edge, value: folded }
      : { op: "matches", column, value: [ANY_TEXT, ...folded, ANY_TEXT] },
  );
}

/**
 * A whole word counts for more than its beginning, and the first field for more than the others. Nothing
 * but the record itself counts, or the order would tell of records that the caller may not read.
 */
function scoreFor(fields: readonly Field[], words: readonly Word[]): Streak[] {
  return words.flatMap((word) =>
    fields.slice(0, MOST_RANKED_FIELDS).map((field, at): Streak => {
      const [begins, ends] = [hasWord(field, word, "start"), hasWord(field, word, "end")];
      const value = inAnyCase(word.folded);
      const isAll = inField(field, (column) => ({ op: "matches", column, value }));
      // In the first field, a beginning is worth two points.
      return at === 0 ? [begins, ALWAYS, ends, isAll] : [allOf([begins, ends])];
    }),
  );
}

function hasTokens(...lists: (readonly string[])[]): Condition {
  return { op: "tokens", column: SEARCH_COLUMN, value: lists };
}

/**
 * The index holds the words of all searchable fields together. For a caller who sees them all, it can
 * answer alone, except for a record whose words overflow it.
 */
function throughIndex(readings: readonly Word[][], hasAll: Condition, seesAll: boolean): Condition {
  const prefixes = readings.map((words) => [...new Set(words.flatMap((word) => word.prefixes))]);
  const overflows = hasTokens([OVERFLOW_TOKEN]);
  const isExact = seesAll && readings.flat().every(({ fitsToken }) => fitsToken);
  return allOf([
    hasTokens(...prefixes, [OVERFLOW_TOKEN]),
    // `overflows` stands twice, or SQLite would read the texts before it asks the index.
    isExact ? anyOf([not(overflows), allOf([overflows, hasAll])]) : hasAll,
  ]);
}

function readSearch(given: string): Word[][] {
  const readings = given.length > MOST_CHARACTERS ? undefined : wordsIn(given);
  if (readings?.every((words) => words.length <= MOST_WORDS)) return readings;
  throw invalid(
    "search",
    msg`A search has at most ${MOST_WORDS} words and ${MOST_CHARACTERS} characters.`,
  );
}

/** Each word must begin a word in some field that the caller may read. A blank search is none. */
export function planSearch(
  { access }: Session,
  object: ObjectModel,
  given: unknown,
): Search | undefined {
  if (given === undefined || given === null) return undefined;
  if (typeof given !== "string") throw wrongParameter("search", msg`text`, given);
  if (given.trim() === "") return undefined;
  const readings = readSearch(given);
  const [parted = [], joined = []] = readings;
  const words = [
    ...parted,
    ...joined.filter((word) => !parted.some((each) => each.folded === word.folded)),
  ];

  const fields = object.search.fields.filter((field) => access.canRead(object, field));
  const isFound = (word: Word): Condition =>
    anyOf(
      fields.map(
        (field) => both(hasWord(field, word, "start"), access.shownOn(object, field)) ?? NEVER,
      ),
    );
  const alwaysShown = fields.filter((field) => !access.shownOn(object, field));
  const hasAll = anyOf(readings.map((reading) => allOf(reading.map(isFound))));
  const where = object.search.isIndexed
    ? throughIndex(readings, hasAll, alwaysShown.length === object.search.fields.length)
    : hasAll;
  return {
    where: words.length === 0 || fields.length === 0 ? NEVER : where,
    rank: { column: "id", score: scoreFor(alwaysShown, words), descending: true },
  };
}
