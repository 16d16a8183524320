import { fc } from "@plinth/test-support";
import { expect, test } from "vitest";
import { foldedWords } from "../search/words.ts";
import { fold } from "./fold.ts";
import { textOfMarkdown } from "./markup.ts";
import { naturalKey } from "./natural-order.ts";

const SEED = Number(process.env.SEED ?? 20261220);
const textOf = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 4 });

test("two texts fold to the same exactly when the platform's search collation takes them as equal", () => {
  const { compare } = new Intl.Collator("en", { usage: "search", sensitivity: "base" });
  const scripts = [
    "sSßśaeæÆ",
    "oøØœeＥlŁ",
    "еЁиЙіЇ",
    "σςΣάαΑ",
    "اأإكَ٣3",
    "かがカｶは",
    "מםשׁש",
    "कक़ि३3",
  ];
  for (const letters of scripts) {
    const property = fc.property(textOf(letters), textOf(letters), (left, right) => {
      expect(fold(left) === fold(right)).toBe(compare(left, right) === 0);
      expect(compare(left, fold(left))).toBe(0);
    });
    fc.assert(property, { seed: SEED, numRuns: 300 });
  }
});

test("a heap of marks, and a text that would swell to many times its length, are folded within bounds", () => {
  expect(fold(`a${"\u0301\u0323".repeat(1e6)}b`)).toBe("ab");
  const swelling = `É ${"\ufdfa ".repeat(2e5)}Last`;
  expect(foldedWords(swelling, swelling)).toMatch(/^e [^a-z]{1,30}$/);
  expect(foldedWords(swelling, "")).toMatch(/^e [^a-z]{1,30} last $/);
});

test("Markdown that refers to one long link many times gives only its text", () => {
  const source = `[a]: /${"x".repeat(100_000)}\n\n${"[a] ".repeat(10_000)}`;
  expect(textOfMarkdown(source).trim()).toBe("a ".repeat(10_000).trim());
});

test("natural keys have the order of the platform's numeric collation", () => {
  const { compare } = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const text = textOf("aÄbzZßsŋþ0129-іяЁеωá中");
  const property = fc.property(text, text, (left, right) => {
    const keys = [left, right].map((each) => Buffer.from(naturalKey(each)));
    expect(Buffer.compare(...keys)).toBe(compare(left, right));
  });
  fc.assert(property, { seed: SEED, numRuns: 3000 });
});
