import { type Letters, WORD_CHARACTERS } from "@plinth/types";
import { foldCase } from "../filters/pattern.ts";

/*
 * What a word is. Databases each have their own idea of that, so none is asked: a match is decided by
 * the spellings of its letters, and a full-text index holds tokens that were cut here.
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

/** A word of a search. */
export interface Word {
  readonly letters: Letters;
  /** In a script with no spaces, a word may start and end anywhere. */
  readonly isSpaced: boolean;
  /** The index of a text with this word has a token that starts with each of these. */
  readonly prefixes: readonly string[];
  /** Whether the reverse holds too, so that the index can answer alone. */
  readonly fitsToken: boolean;
}

/** Texts mostly spell a letter as the searcher does, so that spelling comes first. */
function spellingsOf(typed: string): string {
  const [plain = typed] = plainLetters(typed);
  return typed + (alphabet?.spellings.get(plain) ?? "").replace(typed, "");
}

function wordFrom(run: RegExpMatchArray): Word {
  const [characters, tokens] = [Array.from(run[0]), tokensOf(run)];
  const isSpaced = run.groups?.spaced !== undefined;
  return {
    letters: isSpaced ? characters.map(spellingsOf) : characters,
    isSpaced,
    prefixes: tokens.length > 1 ? tokens.slice(0, -1) : tokens,
    fitsToken: characters.length <= (isSpaced ? LONGEST_TOKEN : 2),
  };
}

/** The words of a search. Signs between them mean nothing. */
export function wordsIn(search: string): Word[] {
  return Array.from(search.normalize("NFC").matchAll(RUN), wordFrom);
}
