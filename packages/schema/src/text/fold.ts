import alphabet from "./alphabet.json" with { type: "json" };

const BEYOND_ASCII = /[^\0-\x7f]/gu;

/** Normalising sorts the marks on a letter, which takes minutes for a million. No script needs more than 30. */
const SURPLUS_MARKS = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu;

let folds: Map<string, string> | undefined;

function readFolds(): Map<string, string> {
  const pairs = alphabet.folds.split("\n").flatMap((line) => {
    const [plain = "", spellings = ""] = line.split(" ");
    return Array.from(spellings, (spelling) => [spelling, plain] as const);
  });
  const ignored = Array.from(alphabet.ignored, (mark) => [mark, ""] as const);
  // The collation keeps the dotless i apart, but in Turkish it is the small letter of I.
  return new Map([...pairs, ...ignored, ["ı", "i"]]);
}

function isAscii(text: string): boolean {
  return text.search(BEYOND_ASCII) < 0;
}

/**
 * The same text for all spellings that Unicode's search collation takes as equal: without case, accents and width,
 * and with `ß` as `ss`. A letter that its alphabet counts as one of its own, such as `й`, stays.
 */
export function fold(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  folds ??= readFolds();
  const known = folds;
  return text
    .replace(SURPLUS_MARKS, "$1")
    .normalize("NFKC")
    .toLowerCase()
    .replace(BEYOND_ASCII, (character) => known.get(character) ?? character);
}
