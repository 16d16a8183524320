import { readDate, readDatetime, readTime } from "@plinth/types";
import type { Declared } from "../sources/table.ts";
import { FINER_THAN_MILLISECONDS } from "./for-files.ts";
import { anyText, type Guess, ofText, parseExactly } from "./guess.ts";
import { exactNumber, fitsScale } from "./numbers.ts";

/* The guesses for a column of a database: its declared type, and wider ones for values that do not fit it. */

const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

function numbersThat(
  definition: Parameters<typeof ofText>[0],
  fits: (value: number) => boolean,
): Guess {
  return ofText(definition, (text) => {
    const value = exactNumber(text);
    return value !== undefined && fits(value) ? value : undefined;
  });
}

const integers = (): Guess => numbersThat({ type: "integer" }, Number.isSafeInteger);

/** A whole number that is too large for an integer is an id or a count, so it is better kept as text. */
const floats = (): Guess =>
  numbersThat(
    { type: "number" },
    (value) => !Number.isInteger(value) || Number.isSafeInteger(value) || Math.abs(value) >= 1e21,
  );

/** Nearly every table has microseconds in its timestamps, and text would be of less use than milliseconds. */
function instants(): Guess {
  let isCut = false;
  const guess = ofText({ type: "datetime" }, (text) => {
    isCut ||= FINER_THAN_MILLISECONDS.test(text);
    return readDatetime(text);
  });
  return {
    ...guess,
    remark: () => (isCut ? "keeps milliseconds, and its finer digits are cut off" : undefined),
  };
}

function declaredGuesses({ kind, scale, options }: Declared): Guess[] {
  switch (kind) {
    case "boolean":
      return [ofText({ type: "boolean" }, (text) => FLAGS.get(text)), integers()];
    case "integer":
      return [integers(), floats()];
    case "number":
      if (scale === undefined) return [floats()];
      return [
        scale === 0
          ? integers()
          : numbersThat({ type: "number", scale }, (value) => fitsScale(value, scale)),
        floats(),
      ];
    case "date":
      return [ofText({ type: "date" }, readDate), instants()];
    case "datetime":
      return [instants(), integers()];
    case "time":
      return [ofText({ type: "time" }, readTime)];
    case "json":
      return [ofText({ type: "json" }, parseExactly)];
    case "text":
      return options?.every((option) => option.trim() !== "")
        ? [
            ofText({ type: "select", options: [...options] }, (text) =>
              options.includes(text) ? text : undefined,
            ),
          ]
        : [];
  }
}

export function guessesForDeclared(declared: Declared): Guess[] {
  const [first, ...wider] = [...declaredGuesses(declared), anyText(declared.maxLength)];
  const remarking = (guess: Guess): Guess => ({
    ...guess,
    remark: () =>
      `is ${guess.define()?.type}, since some of its values do not fit its declared type`,
  });
  return [first as Guess, ...wider.map(remarking)];
}
