import {
  type Field,
  invalid,
  type ObjectModel,
  OVERFLOW_TOKEN,
  SEARCH_COLUMN,
  type Word,
  wordsIn,
  wrongParameter,
} from "@plinth/schema";
import {
  allOf,
  anyOf,
  both,
  type Condition,
  msg,
  NEVER,
  type Order,
  type Pattern,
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

function matchesAny({ name: column }: Field, patterns: readonly Pattern[]): Condition {
  return anyOf(patterns.map((value) => ({ op: "matches", column, value })));
}

/**
 * A whole word counts for more than its beginning, and the first field for more than the others. Nothing
 * but the record itself counts, or the order would tell of records that the caller may not read.
 */
function scoreFor(fields: readonly Field[], words: readonly Word[]): Condition[] {
  return words.flatMap(({ begun, ended, whole }) =>
    fields.slice(0, MOST_RANKED_FIELDS).flatMap((field, at) => {
      const [begins, ends] = [matchesAny(field, begun), matchesAny(field, ended)];
      return at === 0
        ? [begins, begins, allOf([begins, ends]), matchesAny(field, [whole])]
        : [allOf([begins, ends])];
    }),
  );
}

function narrowByIndex(words: readonly Word[]): Condition {
  return {
    op: "tokens",
    column: SEARCH_COLUMN,
    value: [[...new Set(words.flatMap(({ prefixes }) => prefixes))], [OVERFLOW_TOKEN]],
  };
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
  const words = given.length > MOST_CHARACTERS ? undefined : wordsIn(given);
  if (!words || words.length > MOST_WORDS)
    throw invalid(
      "search",
      msg`A search has at most ${MOST_WORDS} words and ${MOST_CHARACTERS} characters.`,
    );

  const fields = object.search.fields.filter((field) => access.canRead(object, field));
  const isFound = ({ begun }: Word): Condition =>
    anyOf(
      fields.map((field) => both(matchesAny(field, begun), access.shownOn(object, field)) ?? NEVER),
    );
  const narrowed = object.search.isIndexed ? [narrowByIndex(words)] : [];
  const score = scoreFor(
    fields.filter((field) => !access.shownOn(object, field)),
    words,
  );
  return {
    where:
      words.length === 0 || fields.length === 0
        ? NEVER
        : allOf([...narrowed, ...words.map(isFound)]),
    rank: { column: "id", score, descending: true },
  };
}
