import { ANY_CHARACTER, ANY_TEXT, type Pattern } from "@plinth/types";

const LAST_CASED_CODE_POINT = 0x1e943;
const CASED = /\p{Changes_When_Casemapped}/u;

let casesByFold: Map<string, string> | undefined;

/** The same character for every case of a letter: `σ` for `Σ`, `σ` and `ς`. */
function fold(character: string): string {
  const upper = character.toUpperCase();
  const [first] = ([...upper].length === 1 ? upper : character).toLowerCase();
  return first ?? character;
}

function collectCases(): Map<string, string> {
  const cases = new Map<string, string>();
  for (let codePoint = 0; codePoint <= LAST_CASED_CODE_POINT; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (!CASED.test(character)) continue;
    const folded = fold(character);
    cases.set(folded, (cases.get(folded) ?? "") + character);
  }
  return cases;
}

/** Databases disagree about case, so each is simply told all the characters that match. */
function casesOf(character: string): string {
  casesByFold ??= collectCases();
  return casesByFold.get(fold(character)) ?? character;
}

export function literalPattern(text: string): Pattern {
  return [...text].map(casesOf);
}

/** `%` is any text and `_` any character. A backslash before one of them, or itself, makes it literal. */
export function likePattern(text: string): Pattern {
  return (text.match(/%+|\\[%_\\]|./gsu) ?? []).map((token) => {
    if (token.startsWith("%")) return ANY_TEXT;
    if (token === "_") return ANY_CHARACTER;
    return casesOf(token.length === 2 && token.startsWith("\\") ? token.slice(1) : token);
  });
}

/** The same text for every way of casing it. */
export function foldCase(text: string): string {
  return [...text].map(fold).join("");
}
