import type { Entry } from "./files/import-file.ts";

const WORDS = [
  "(grand |sub[- ]?|sous[- ])?total(s|e|es|t| général| general)?",
  "sum|summa|suma|somme|(sub|eind)?totaal",
  "(gesamt|zwischen|end)?summe|(ins)?gesamt|gesamt(betrag|ergebnis)|ergebnis",
  "razem|celkem|toplam|итого|всего|[合总總小][计計]|합계|소계",
].join("|");
const ALONE = new RegExp(`^(${WORDS})\\s*[:：]?$`, "i");
const AMONG_OTHERS = new RegExp(`^(${WORDS})[\\s:：]|\\s(${WORDS}):?$`, "i");

function isFilled(cell: unknown): boolean {
  return String(cell ?? "").trim() !== "";
}

/**
 * Whether a row has a word for a sum, and nothing else but numbers. It is `likely` with that word alone, and
 * `possible` with others beside it, as in `Kitchen Total`.
 */
export function totalsIn({ cells }: Pick<Entry, "cells">): "likely" | "possible" | undefined {
  const label = String(cells.find(isFilled) ?? "").trim();
  const verdict = ALONE.test(label) ? "likely" : AMONG_OTHERS.test(label) ? "possible" : undefined;
  if (!verdict) return undefined;
  const others = cells.filter(isFilled).slice(1).map(String);
  const isNumber = (cell: string): boolean => /\d/.test(cell) && !/\p{L}/u.test(cell);
  return others.length > 0 && others.every(isNumber) ? verdict : undefined;
}
