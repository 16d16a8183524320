import { reasonOf } from "@plinth/types";
import jsep from "jsep";
import { Mistake } from "../mistake.ts";

export type Syntax = jsep.CoreExpression;

/** This also bounds how deeply an expression can nest. */
const LONGEST = 2_000;

/** Matches strings too, so that braces inside one are left alone. */
const STRING_OR_BRACED_FIELD = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\{\s*([^{}\s"'\\]+)\s*\}/g;

function withoutBraces(source: string): string {
  return source.replace(STRING_OR_BRACED_FIELD, (whole, path?: string) =>
    path === undefined ? whole : `this${path.replace(/\.?([^.]+)/g, '["$1"]')}`,
  );
}

export function parseExpression(source: string): Syntax {
  if (source.length > LONGEST)
    throw new Mistake(
      `an expression has at most ${LONGEST} characters; split it over several formulas`,
    );
  const bare = source
    .trim()
    .replace(/^return\s+/, "")
    .replace(/;$/, "");
  try {
    return jsep(withoutBraces(bare)) as Syntax;
  } catch (error) {
    const reason = reasonOf(error).replace(/ at character \d+$/, "");
    throw new Mistake(
      `the expression cannot be read: ${reason}${reason.includes('"="') || bare.includes("<>") ? "; compare with `==` or `!=`" : ""}`,
    );
  }
}
