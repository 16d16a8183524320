import type { Report } from "../diagnostics.ts";
import type { Entry, Node, Place, ScalarNode } from "./node.ts";

/* Valid YAML that seldom means what its author thinks. Straight quotes around a value say that it is meant. */

const CURLY_QUOTES = /^[“”„‘’‚].*[“”‘’]$/;
const CODE =
  /^([a-z_][\w.]*\((\d*|'[^']*')\)|current_(timestamp|date|time|user)|\$(now|today|uuid))$/i;

function restOfLine({ text = "", offset = 0 }: Place): string {
  const end = text.indexOf("\n", offset);
  return text.slice(offset, end < 0 ? undefined : end);
}

function isUnquoted(node: Node): node is ScalarNode {
  const { text, offset } = node.place;
  return node.kind === "scalar" && text?.startsWith(node.text, offset) === true;
}

export function warnOfCurlyQuotes(node: Node, report: Report): void {
  if (isUnquoted(node) && CURLY_QUOTES.test(node.text))
    report.warn(
      node.place,
      `curly quotes are part of the value, which is \`${node.text}\`; retype them as straight ones`,
    );
}

/** For a default that is stored as it stands. */
export function warnOfCode(node: Node, report: Report): void {
  if (isUnquoted(node) && CODE.test(node.text))
    report.warn(
      node.place,
      `\`${node.text}\` is not run, so each record gets this very text; set the value in a hook (\`id\` is a UUID already), or put it in quotes if the text is meant`,
    );
}

/** A comment has a space after its `#` as a rule, and a colour or a number such as `#12` has none. */
function commentedOut({ place, node }: Entry): string | undefined {
  if (node.kind !== "scalar") return undefined;
  if (node.text === "" && node.value === null)
    return /^[^:#]+:[ \t]+(#[^\s#]+)\s*$/.exec(restOfLine(place))?.[1];
  if (typeof node.value !== "string" || !isUnquoted(node)) return undefined;
  const { text = "", offset = 0 } = node.place;
  const end = offset + node.text.length;
  return text.startsWith(" #", end)
    ? /^ (#\d\w*)/.exec(restOfLine({ ...place, offset: end }))?.[1]
    : undefined;
}

/** Finds the values that a `#` has turned into comments, as in `color: #ff0000`. */
export function warnOfLostValues(node: Node | undefined, report: Report): void {
  if (node?.kind === "list") for (const item of node.items) warnOfLostValues(item, report);
  if (node?.kind !== "map") return;
  for (const [key, entry] of node.entries) {
    const lost = commentedOut(entry);
    if (lost)
      report.warn(
        entry.place,
        `\`${lost}\` is read as a comment, and is no part of \`${key}\`; put the value in quotes`,
      );
    warnOfLostValues(entry.node, report);
  }
}
