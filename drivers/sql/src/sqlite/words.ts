import { WORD_CHARACTERS } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, sqlTag } from "../dialect.ts";

/**
 * `glob` reads a whole character class again at each place in a text, and the class that defines a
 * word is long. So the exact pattern is the last resort, after cheaper ones that decide most texts.
 */
export function hasWord(
  knex: Knex,
  ...[text, edge, slot]: Parameters<Dialect["hasWord"]>
): Knex.Raw {
  const sql = sqlTag(knex);
  function pattern(wildcard: string, gap: string): Knex.Raw {
    const encode = (word: string): string =>
      wildcard + (edge === "start" ? gap + word : word + gap) + wildcard;
    // A plus keeps SQLite from preparing the statement again for each pattern.
    return sql`+${slot(encode)}`;
  }
  const padded = edge === "start" ? sql`lower(' ' || ${text})` : sql`lower(${text} || ' ')`;

  const isAbsent = sql`${text} is null or ${text} not like ${pattern("%", "")}`;
  const isBesideSpace = sql`${padded} like ${pattern("%", " ")}`;
  const isBesideGap = sql`${padded} glob ${pattern("*", "[^a-z0-9]")} and (length(${text}) = octet_length(${text}) or ${padded} glob ${pattern("*", `[^${WORD_CHARACTERS}]`)})`;
  // Only as a test does an `and` stop at its first false term.
  return sql`case when ${isAbsent} then 0 when ${isBesideSpace} or ${isBesideGap} then 1 else 0 end`;
}
