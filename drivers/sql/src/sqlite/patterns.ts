import { ANY_CHARACTER, ANY_TEXT, type Pattern } from "@plinth/types";
import type { Knex } from "knex";
import { type Dialect, sqlTag } from "../dialect.ts";

/** `like` ignores case in ASCII alone, so each letter becomes a `glob` class of all its cases. */
function toGlob(pattern: Pattern): string {
  const parts = pattern.map((part) => {
    if (part === ANY_TEXT) return "*";
    if (part === ANY_CHARACTER) return "?";
    return [...part].length > 1 || "*?[".includes(part) ? `[${part}]` : part;
  });
  return parts.join("");
}

/** Matches at least the ASCII texts that the pattern does, and rules out the others many times faster than `glob`. */
function toLooseLike(pattern: Pattern): string {
  const parts = pattern.map((part) =>
    part === ANY_TEXT ? "%" : (typeof part === "string" && /[a-z\d]/.exec(part)?.[0]) || "_",
  );
  return parts.join("");
}

export function matches(knex: Knex, ...[text, slot]: Parameters<Dialect["matches"]>): Knex.Raw {
  const sql = sqlTag(knex);
  // A plus keeps SQLite from preparing the statement again for each pattern.
  const couldMatch = sql`${text} like +${slot(toLooseLike)} or length(${text}) < length(cast(${text} as blob))`;
  return sql`((${couldMatch}) and ${text} glob +${slot(toGlob)})`;
}
