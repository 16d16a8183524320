import { parseEnv } from "node:util";
import type { Report } from "../diagnostics.ts";
import { startOf } from "../source/read-file.ts";

/*
 * Node's parser reads the values. It gets one assignment at a time, since a line that it does not
 * understand would take the next one with it, and it says neither that nor where.
 */

const NAME = /^[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*/;
/** A value spans lines only if its closing quote ends one. Else a forgotten quote would swallow variables. */
const QUOTED = /(?:"[^"]*"|'[^']*'|`[^`]*`)[^\S\n]*(?:#.*)?$/;
const STATEMENT = new RegExp(`${NAME.source}${QUOTED.source}|^.+`, "gm");
const WHOLLY_QUOTED = new RegExp(`^${QUOTED.source}`);
const COMMENT_OR_BLANK = /^\s*(#|$)/;

/** What is likely to be read otherwise than it was meant. */
function doubtAbout(value: string): string | undefined {
  if (WHOLLY_QUOTED.test(value)) return undefined;
  if (/^["'`]/.test(value))
    return "does not end at its closing quote; put all of it between quotes of a kind that it does not hold";
  if (/^[^#]*[^\s#]#/.test(value)) return "ends at its `#`; put it in quotes to keep the rest";
  return undefined;
}

/** The variables in a `.env` file. A warning gives a line's number and never its text, which may be a secret. */
export function parseEnvFile(content: string, report: Report): Record<string, string | undefined> {
  const text = content.replace(/\r\n?/g, "\n");
  const variables = new Map<string, string | undefined>();
  for (const { 0: statement, index } of text.matchAll(STATEMENT)) {
    if (COMMENT_OR_BLANK.test(statement)) continue;
    const place = startOf(".env", text.slice(0, index).split("\n").length);
    const [start = "", name] = NAME.exec(statement) ?? [];
    if (name === undefined) {
      report.warn(place, "this line sets nothing; write NAME=value, or start it with #");
      continue;
    }
    const value = statement.slice(start.length).trimEnd();
    const doubt = doubtAbout(value);
    if (doubt) report.warn(place, `the value of ${name} ${doubt}`);
    const { VALUE = "" }: NodeJS.Dict<string> = { ...parseEnv(`VALUE=${value}\n`) };
    variables.set(name, /^["'`]/.test(value) ? VALUE : VALUE.trim());
  }
  return Object.fromEntries(variables);
}
