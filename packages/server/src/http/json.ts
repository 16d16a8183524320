import {
  InvalidRequestError,
  LimitError,
  type Limits,
  msg,
  reasonOf,
  type Text,
} from "@plinth/types";

function checkValue(value: object, depth: number, what: Text, limits: Limits): void {
  if (depth > limits.body_depth)
    throw new LimitError(msg`${what} is nested too deeply.`, "body_depth", limits);
  if (Object.hasOwn(value, "__proto__"))
    throw new InvalidRequestError(msg`${what} must not hold the key __proto__.`);
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof item === "object" && item !== null) checkValue(item, depth + 1, what, limits);
  }
}

/** Parses a caller's JSON. `what` starts a sentence about it. */
export function parseJson(text: string, what: Text, limits: Limits): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InvalidRequestError(
      msg`${what} is not valid JSON: ${reasonOf(error).toWellFormed()}.`,
    );
  }
  if (typeof value === "object" && value !== null) checkValue(value, 1, what, limits);
  return value;
}
