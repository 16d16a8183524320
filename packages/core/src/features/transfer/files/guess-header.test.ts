import { expect, test } from "vitest";
import { guessHeader } from "./guess-header.ts";

test("a sheet whose second column is empty is no list of one column", () => {
  expect(guessHeader([["List"], ["name", "note"], ["A"], ["B"]])).toBe(1);
  expect(guessHeader([["name"], ["Smith", " Ann"], ["A"], ["B"]])).toBe(0);
});
