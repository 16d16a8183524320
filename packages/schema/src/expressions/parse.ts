import { reasonOf } from "@plinth/types";
import jsep from "jsep";
import { Mistake } from "../mistake.ts";
import { TIME_WORD } from "../time/relative.ts";

export type Syntax = jsep.CoreExpression;

/** This also bounds how deeply an expression can nest. */
const LONGEST = 2_000;

const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/;
const BRACED_FIELD = /\{\s*([^{}\s"'\\]+)\s*\}/;
/** A number with no unit, as in `$today + 3` or `$now - 1e3`, is plain arithmetic. */
const SHIFTED_TIME = String.raw`(${TIME_WORD}\s*[+-]\s*\d+[a-z]+\b)`;

/** Matches strings too, so that what stands inside one is left alone. */
const SPECIAL = new RegExp(`${STRING.source}|${BRACED_FIELD.source}|${SHIFTED_TIME}`, "g");

/** Spells as JavaScript what is not: `{first-name}` and `$now-15m`. */
function asJavaScript(source: string): string {
  return source.replace(SPECIAL, (whole, path?: string, time?: string) => {
    const name = path ?? time?.replace(/\s/g, "");
    return name === undefined ? whole : `this${name.replace(/\.?([^.]+)/g, '["$1"]')}`;
  });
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
    return jsep(asJavaScript(bare)) as Syntax;
  } catch (error) {
    const reason = reasonOf(error).replace(/ at character \d+$/, "");
    throw new Mistake(
      `the expression cannot be read: ${reason}${reason.includes('"="') || bare.includes("<>") ? "; compare with `==` or `!=`" : ""}`,
    );
  }
}
