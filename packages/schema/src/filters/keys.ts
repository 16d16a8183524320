import { isStorableText, msg, quote } from "@plinth/types";
import type { Field } from "../model.ts";
import { didYouMean } from "../suggest.ts";
import { invalid } from "./errors.ts";

const MOST_KEYS = 16;
const OF_LOCATION = ["lat", "lng"];

/** Whether a dotted path may lead on into the field. */
export function hasKeys(field: Field | undefined): boolean {
  return field?.type === "json" || field?.type === "location";
}

/** The keys that follow a field in a path, if it can have them. */
export function checkKeys(field: Field, keys: string[], parameter: string): readonly string[] {
  const [name, rest] = [quote(field.name), keys.join(".")];
  if (!hasKeys(field))
    throw invalid(
      parameter,
      msg`${name} is not a lookup, JSON or a location, so it has no ${quote(rest)}.`,
    );
  if (field.type === "location" && !OF_LOCATION.includes(rest))
    throw invalid(
      parameter,
      msg`The location ${name} has no ${quote(rest)}. ${didYouMean(rest, OF_LOCATION)}`,
    );
  if (keys.length <= MOST_KEYS && keys.every((key) => key !== "" && isStorableText(key)))
    return keys;
  throw invalid(
    parameter,
    msg`A path into ${name} has at most ${MOST_KEYS} keys, with one dot between two, and none may be empty or hold a NUL character.`,
  );
}
