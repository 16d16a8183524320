import { writeFileSync } from "node:fs";

/*
 * Asks the platform's search collation which letters count as the same, and in which order they come. The answer is
 * kept in a file, because stored words and sort keys must not change with the version of Node.
 */

const TARGET = new URL("../packages/schema/src/text/alphabet.json", import.meta.url);
const { compare } = new Intl.Collator("en", { usage: "search", sensitivity: "base" });

/** Sorts after every letter. */
const LAST = "\uffff";
/** From here on come the Chinese characters, and all keep the order of their code points. */
const FIRST_UNRANKED = "\u3400";
const LONGEST_EXPANSION = 6;

const IN_WORDS = /[\p{L}\p{N}\p{M}\p{Cf}]/u;
/** The zero-width space parts words. */
const LEFT_ALONE = /[\p{Unified_Ideograph}\uac00-\ud7a3\u200b]/u;

/** Those that can be left once a text is normalised and in lower case. */
function allCharacters(): string[] {
  return Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code)).filter(
    (each) =>
      IN_WORDS.test(each) &&
      !LEFT_ALONE.test(each) &&
      each.normalize("NFKC").toLowerCase() === each,
  );
}

/** The characters that count as the same, in their order. The first of each group stands for it. */
function groupsOf(characters: readonly string[]): string[][] {
  const groups: string[][] = [];
  for (const character of characters.toSorted(compare)) {
    const last = groups.at(-1);
    if (last && compare(last[0] ?? "", character) === 0) last.push(character);
    else groups.push([character]);
  }
  const marksOn = (character: string): number => [...character.normalize("NFD")].length;
  return groups.map((group) => group.toSorted((a, b) => marksOn(a) - marksOn(b)));
}

/** The letters that one character counts as, such as `ss` for `ß`, if there are such. */
function expansionOf(character: string, letters: readonly string[]): string | undefined {
  let spelt = "";
  for (let length = 0; length < LONGEST_EXPANSION; length++) {
    const next = letters.findLast((letter) => compare(spelt + letter, character) <= 0);
    if (next === undefined) return undefined;
    spelt += next;
    if (compare(spelt, character) === 0) return spelt;
  }
  return undefined;
}

const characters = allCharacters();
const ignored = characters.filter((each) => compare(`a${each}`, "a") === 0);
const groups = groupsOf(characters.filter((each) => !ignored.includes(each)));

const letters: string[] = [];
for (const [first = ""] of groups) {
  const previous = letters.at(-1);
  if (previous === undefined || compare(first, previous + LAST) > 0) letters.push(first);
}

const isLetter = new Set(letters);
const folds = groups.flatMap(([first = "", ...others]) => {
  const expansion = isLetter.has(first) ? undefined : expansionOf(first, letters);
  if (expansion) return `${expansion} ${[first, ...others].join("")}`;
  return others.length > 0 ? `${first} ${others.join("")}` : [];
});

const { icu, cldr, unicode } = process.versions;
const alphabet = {
  source: `Made by scripts/update-alphabet.ts from the root search collation of Unicode ${unicode} and CLDR ${cldr}, through ICU ${icu}. Copyright Unicode, Inc., under https://www.unicode.org/license.txt`,
  ignored: ignored.join(""),
  folds: folds.join("\n"),
  order: letters.filter((letter) => letter < FIRST_UNRANKED).join(""),
};
writeFileSync(TARGET, `${JSON.stringify(alphabet, null, 2)}\n`);
