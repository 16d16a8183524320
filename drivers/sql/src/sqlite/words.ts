import { type Letters, WORD_CHARACTERS } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, sqlTag } from "../dialect.ts";

/*
 * `glob` reads a whole character class again at each place in a text, and the classes that define a
 * word are long. So the exact pattern is the last resort, after cheaper ones that decide most texts.
 */

type Spell = (spellings: string) => string;

const likeliest: Spell = (spellings) => spellings.charAt(0);
const inAscii: Spell = (spellings) => /[a-z\d]/.exec(spellings)?.[0] ?? likeliest(spellings);
const exactly: Spell = (spellings) => `[${spellings}]`;

/** A short class with all the spellings and more: those beyond ASCII become one range. */
const roughly: Spell = (spellings) => {
  const others = [...spellings.replace(/\w/g, "")].sort();
  const range = others.length > 0 ? `${others[0]}-${others.at(-1)}` : "";
  return `[${spellings.replace(/\W/g, "")}${range}]`;
};

export function hasWord(
  knex: Knex,
  ...[text, edge, slot]: Parameters<Dialect["hasWord"]>
): Knex.Raw {
  const sql = sqlTag(knex);
  function pattern(wildcard: string, gap: string, spell: Spell): Knex.Raw {
    const encode = (letters: Letters): string => {
      const word = letters.map(spell).join("");
      return wildcard + (edge === "start" ? gap + word : word + gap) + wildcard;
    };
    // A plus keeps SQLite from preparing the statement again for each pattern.
    return sql`+${slot(encode)}`;
  }
  const padded = edge === "start" ? sql`(' ' || ${text})` : sql`(${text} || ' ')`;

  const isBesideSpace = sql`${text} like ${pattern("%", " ", likeliest)}`;
  const isAscii = sql`length(${text}) = octet_length(${text})`;
  const inAsciiText = sql`${text} like ${pattern("%", "", inAscii)} and lower(${padded}) glob ${pattern("*", "[^a-z0-9]", inAscii)}`;
  const inAnyText = sql`${padded} glob ${pattern("*", "[^a-zA-Z0-9]", roughly)} and ${padded} glob ${pattern("*", `[^${WORD_CHARACTERS}]`, exactly)}`;
  // Only as the test of an `iif` does an `and` stop at its first false term.
  return sql`case when ${isBesideSpace} then 1 when ${isAscii} then iif(${inAsciiText}, 1, 0) else iif(${inAnyText}, 1, 0) end`;
}
