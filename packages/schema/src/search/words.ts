import { WORD_CHARACTERS } from "@plinth/types";
import { fold } from "../text/fold.ts";

/*
 * What a word is. Databases each have their own idea of that, and know the cases of ASCII alone. So a search is folded
 * here, and looks in a text and in the folded words that are stored beside it. A full-text index holds tokens that were
 * cut here from both.
 */

/** A run of word characters, or a run of letters in a script that has no spaces, such as Chinese. */
const RUN = new RegExp(
  `(?<spaced>[${WORD_CHARACTERS}]+)|(?:(?![${WORD_CHARACTERS}])[\\p{L}\\p{N}\\p{Mc}\\p{Mn}])+`,
  "gu",
);

/** A hyphen or an apostrophe inside a word, as in `Wi-Fi` and `O'Brien`. Such a word counts in parts and as one. */
const JOINT = new RegExp(`(?<=[${WORD_CHARACTERS}])[-'\u2010\u2019](?=[${WORD_CHARACTERS}])`, "gu");

const MAY_FOLD = /[^\0-\x7f]|\w[-']\w/;

/** Folding holds up the process, and one character may become 18. Further on, words are found as they are spelt. */
const MOST_FOLDED_CHARACTERS = 250_000;

/** The index only narrows the search, so the start of a word is enough. */
const LONGEST_TOKEN = 12;
/** PostgreSQL holds a megabyte of tokens for a row. A row with more gets one that every search looks at. */
const MOST_INDEXED_CHARACTERS = 200_000;
export const OVERFLOW_TOKEN = "0overflow0";

/** As a database compares it. */
function withSmallAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** A folded text, and that text with its joints closed if it has any. */
function readingsOf(folded: string): string[] {
  return [...new Set([folded, folded.replace(JOINT, "")])];
}

/**
 * The folded words of a text, each once, without those that a database finds in `stored` as it is. They end in a space,
 * unless the text is one word and nothing else, which ranks higher.
 */
export function foldedWords(text: string, stored: string): string | null {
  if (text === stored && !MAY_FOLD.test(text)) return null;
  const [start, rest] = [text.slice(0, MOST_FOLDED_CHARACTERS), text.slice(MOST_FOLDED_CHARACTERS)];
  const folded = fold(start) + (text === stored ? "" : withSmallAscii(rest));
  const words = new Set(readingsOf(folded).flatMap((reading) => reading.match(RUN) ?? []));
  for (const word of withSmallAscii(stored.slice(0, start.length)).match(RUN) ?? [])
    words.delete(word);
  if (words.size === 0) return null;
  return words.has(folded) ? folded : `${[...words].join(" ")} `;
}

/** Unspaced text is indexed as overlapping pairs, and its last character alone. */
function tokensOf(run: RegExpMatchArray): string[] {
  const [text] = run;
  if (run.groups?.spaced !== undefined) return [text.slice(0, LONGEST_TOKEN)];
  return Array.from(text).map((character, at, all) => character + (all[at + 1] ?? ""));
}

/** What a full-text index holds for these texts. */
export function indexText(texts: readonly string[]): string | null {
  const tokens = new Set<string>();
  for (const run of withSmallAscii(texts.join(" ")).matchAll(RUN))
    for (const token of tokensOf(run)) tokens.add(token);
  const joined = [...tokens].join(" ");
  return joined.length > MOST_INDEXED_CHARACTERS ? OVERFLOW_TOKEN : joined || null;
}

/** A word of a search. */
export interface Word {
  readonly folded: string;
  /** In a script with no spaces, a word may start and end anywhere. */
  readonly isSpaced: boolean;
  /** The index of a text with this word has a token that starts with each of these. */
  readonly prefixes: readonly string[];
  /** Whether the reverse holds too, so that the index can answer alone. */
  readonly fitsToken: boolean;
}

function wordFrom(run: RegExpMatchArray): Word {
  const [[folded], tokens] = [run, tokensOf(run)];
  const isSpaced = run.groups?.spaced !== undefined;
  return {
    folded,
    isSpaced,
    prefixes: tokens.length > 1 ? tokens.slice(0, -1) : tokens,
    fitsToken: Array.from(folded).length <= (isSpaced ? LONGEST_TOKEN : 2),
  };
}

/** The words of a search. One with a word such as `wi-fi` has a second reading, with that word in one piece. */
export function wordsIn(search: string): Word[][] {
  return readingsOf(fold(search)).map((reading) => Array.from(reading.matchAll(RUN), wordFrom));
}
