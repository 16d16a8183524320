import type { Report } from "../diagnostics.ts";
import type { Place } from "../source/node.ts";

const NAME = /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u;
const MOST_NAME_BYTES = 120;

/** Names stand in URLs, paths, file names and SQL, so they are kept plain. */
export function checkName(what: string, name: string, place: Place, report: Report): boolean {
  if (NAME.test(name) && Buffer.byteLength(name) <= MOST_NAME_BYTES) return true;
  const rule = `start with a letter, and use up to ${MOST_NAME_BYTES} bytes of letters, digits, \`_\` and \`-\``;
  report.error(place, `\`${name}\` cannot be the name of ${what}; ${rule}`);
  return false;
}

/** `due_date` gives `Due Date`. */
export function labelFor(name: string): string {
  const words = name.split(/[_-]+/).filter(Boolean);
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(" ");
}
