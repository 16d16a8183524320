const SEPARATORS = ",;|\n，、";
const IN_QUOTES = '"[^"]*(?:""[^"]*)*"';
const QUOTED_ITEMS = new RegExp(`(?<=^|[${SEPARATORS}]) *${IN_QUOTES} *(?=$|[${SEPARATORS}])`, "g");

function itemsBetween(signs: string): RegExp {
  return new RegExp(` *(${IN_QUOTES}) *(?=$|[${signs}])|[^${signs}]+`, "g");
}

const BETWEEN_SEMICOLONS = itemsBetween(";|\n");
const BETWEEN_COMMAS = itemsBetween(",，、");

function itemsIn(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)]
    .map(([item, quoted]) => quoted?.slice(1, -1).replaceAll('""', '"') ?? item.trim())
    .filter(Boolean);
}

/** The items between commas. One in quotes may hold commas itself. */
export function splitAtCommas(text: string): string[] {
  return itemsIn(text, BETWEEN_COMMAS);
}

/** The items between semicolons, bars or line breaks or, where there are none, between commas. */
export function splitList(text: string): string[] {
  const hasSemicolons = /[;|\n]/.test(text.replace(QUOTED_ITEMS, ""));
  return itemsIn(text, hasSemicolons ? BETWEEN_SEMICOLONS : BETWEEN_COMMAS);
}
