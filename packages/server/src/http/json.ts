import {
  checkJsonSize,
  InvalidRequestError,
  type Limits,
  msg,
  reasonOf,
  type Text,
} from "@plinth/types";

function holdsProto(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const items = Array.isArray(value) ? value : Object.values(value);
  return Object.hasOwn(value, "__proto__") || items.some(holdsProto);
}

/** Parses a caller's JSON. `what` starts a sentence about it. */
export function parseJson(text: string, what: Text, limits: Limits): unknown {
  checkJsonSize(text, what, limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InvalidRequestError(
      msg`${what} is not valid JSON: ${reasonOf(error).toWellFormed()}.`,
    );
  }
  // The key is either spelt out or escaped, so most texts need no search.
  if ((text.includes("__proto__") || text.includes("\\u00")) && holdsProto(value))
    throw new InvalidRequestError(msg`${what} must not hold the key __proto__.`);
  return value;
}
