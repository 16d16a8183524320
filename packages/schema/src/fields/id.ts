import { msg, quote } from "@plinth/types";
import { Refusal } from "./field-type.ts";
import { parseText } from "./text.ts";

const MOST_ID_BYTES = 255;

/** These stand where an id stands in a URL, so a record with such an id could not be reached. */
const ROUTE_WORDS = new Set([
  ...[
    "query",
    "aggregate",
    "upsert",
    "bulk-update",
    "bulk-delete",
    "actions",
    "trash",
    "import",
    "export",
  ],
  ...[".", ".."],
]);

/** Ids are text. A whole number stands for its digits. */
export function parseIdReference(value: unknown): string | Refusal {
  return parseText(Number.isSafeInteger(value) ? String(value) : value);
}

export function parseNewId(value: unknown): string | Refusal {
  const id = parseIdReference(value);
  if (id instanceof Refusal) return id;
  if (ROUTE_WORDS.has(id))
    return new Refusal("id", msg`cannot be ${quote(id)}, which has a meaning in URLs`);
  const fits =
    id !== "" && id === id.trim() && !/\p{Cc}/u.test(id) && Buffer.byteLength(id) <= MOST_ID_BYTES;
  return fits
    ? id
    : new Refusal(
        "id",
        msg`must be 1 to ${MOST_ID_BYTES} bytes of text, with no control characters and no space at either end`,
      );
}
