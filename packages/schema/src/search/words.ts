import { ANY_TEXT, NON_WORD, type Pattern, WORD_CHARACTERS } from "@plinth/types";
import { foldCase } from "../filters/pattern.ts";

/*
 * What a word is. Databases each have their own idea of that, so none is asked: a match is decided by
 * patterns, and a full-text index holds tokens that were cut here.
 */

/** A run of word characters, or a run of letters in a script that has no spaces, such as Chinese. */
const RUN = new RegExp(
  `(?<spaced>[${WORD_CHARACTERS}]+)|(?:(?![${WORD_CHARACTERS}])[\\p{L}\\p{N}\\p{Mc}\\p{Mn}])+`,
  "gu",
);
const WORD_CHARACTER = new RegExp(`[${WORD_CHARACTERS}]`, "u");

/** The index only narrows the search, so the start of a word is enough. */
const LONGEST_TOKEN = 12;
/** PostgreSQL holds a megabyte of tokens for a row. A row with more gets one that every search looks at. */
const MOST_INDEXED_CHARACTERS = 200_000;
export const OVERFLOW_TOKEN = "0overflow0";

let alphabet: { plain: Map<string, string>; spellings: Map<string, string> } | undefined;

/** Each word character without its case and accents, and the way back. */
function readAlphabet(): NonNullable<typeof alphabet> {
  const [plain, spellings] = [new Map<string, string>(), new Map<string, string>()];
  for (let code = 0; code <= 0xffff; code++) {
    const character = String.fromCharCode(code);
    if (!WORD_CHARACTER.test(character)) continue;
    const bare = /^(.)[\u0300-\u036f]+$/.exec(character.normalize("NFD"))?.[1] ?? character;
    const letter = foldCase(bare);
    plain.set(character, letter);
    spellings.set(letter, (spellings.get(letter) ?? "") + character);
  }
  return { plain, spellings };
}

function plainLetters(word: string): string[] {
  alphabet ??= readAlphabet();
  const { plain } = alphabet;
  return Array.from(word, (character) => plain.get(character) ?? character);
}

/** Unspaced text is indexed as overlapping pairs, and its last character alone. */
function tokensOf(run: RegExpMatchArray): string[] {
  const [text] = run;
  if (run.groups?.spaced === undefined)
    return Array.from(text).map((character, at, all) => character + (all[at + 1] ?? ""));
  const start = text.slice(0, LONGEST_TOKEN);
  return [/^\w+$/.test(start) ? start.toLowerCase() : plainLetters(start).join("")];
}

/** What a full-text index holds for these texts. */
export function indexText(texts: readonly string[]): string | null {
  const tokens = new Set<string>();
  for (const run of texts.join(" ").matchAll(RUN))
    for (const token of tokensOf(run)) tokens.add(token);
  const joined = [...tokens].join(" ");
  return joined.length > MOST_INDEXED_CHARACTERS ? OVERFLOW_TOKEN : joined || null;
}

export interface Word {
  /** A text has the word if it matches any of these. */
  readonly begun: readonly Pattern[];
  /** The same for a word that ends where this one does. */
  readonly ended: readonly Pattern[];
  /** The text is this word and no more. */
  readonly whole: Pattern;
  /** The index of such a text has a token that starts with each of these. */
  readonly prefixes: readonly string[];
}

function wordFrom(run: RegExpMatchArray): Word {
  const tokens = tokensOf(run);
  if (run.groups?.spaced === undefined) {
    const whole = Array.from(run[0]);
    const anywhere: Pattern[] = [[ANY_TEXT, ...whole, ANY_TEXT]];
    return {
      begun: anywhere,
      ended: anywhere,
      whole,
      prefixes: tokens.length > 1 ? tokens.slice(0, -1) : tokens,
    };
  }
  const whole = plainLetters(run[0]).map((letter) => alphabet?.spellings.get(letter) ?? letter);
  return {
    begun: [
      [...whole, ANY_TEXT],
      [ANY_TEXT, NON_WORD, ...whole, ANY_TEXT],
    ],
    ended: [
      [ANY_TEXT, ...whole],
      [ANY_TEXT, ...whole, NON_WORD, ANY_TEXT],
    ],
    whole,
    prefixes: tokens,
  };
}

/** The words of a search. Signs between them mean nothing. */
export function wordsIn(search: string): Word[] {
  return Array.from(search.normalize("NFC").matchAll(RUN), wordFrom);
}
