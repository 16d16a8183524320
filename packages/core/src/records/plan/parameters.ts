import { didYouMean, invalid, wrongParameter } from "@plinth/schema";
import { isPlainObject, isStorableText, type Message, msg, quote } from "@plinth/types";

const SPELLINGS = new Map([
  ["filter", "filters"],
  ["where", "filters"],
  ["top", "limit"],
  ["offset", "skip"],
  ["_id", "id"],
]);

export type Parameters<Name extends string> = { [Key in Name]?: unknown };

/** An operation's named arguments, under their first spellings. Any other name is an error. */
export function readParameters<Name extends string>(
  given: unknown,
  names: readonly Name[],
  what = "query",
): Parameters<Name> {
  if (given === undefined) return {};
  if (!isPlainObject(given)) throw wrongParameter(what, msg`an object`, given);

  const parameters: Parameters<Name> = {};
  for (const key of Object.keys(given)) {
    const name = (SPELLINGS.get(key) ?? key) as Name;
    if (!names.includes(name)) {
      throw invalid(key, msg`There is no parameter ${quote(key)} here. ${didYouMean(key, names)}`);
    }
    if (given[key] === undefined) continue;
    if (parameters[name] !== undefined)
      throw invalid(key, msg`${quote(name)} is given twice. Keep one.`);
    parameters[name] = given[key];
  }
  return parameters;
}

export function readWholeNumber(
  parameter: string,
  value: unknown,
  least: number,
): number | undefined {
  if (
    value === undefined ||
    (typeof value === "number" && Number.isSafeInteger(value) && value >= least)
  )
    return value;
  throw invalid(parameter, msg`${quote(parameter)} must be a whole number of at least ${least}.`);
}

export function readBoolean(parameter: string, value: unknown): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw wrongParameter(parameter, msg`true or false`, value);
}

/** A list of names, or one text with commas between them. */
export function readNames(parameter: string, value: unknown): string[] {
  const names: unknown =
    typeof value === "string" ? value.split(",").map((name) => name.trim()) : value;
  if (Array.isArray(names) && names.every((name) => typeof name === "string" && name !== ""))
    return names;
  throw invalid(parameter, msg`${quote(parameter)} must be a list of names.`);
}

export function readId(id: unknown): string {
  if (Number.isSafeInteger(id)) return String(id);
  if (typeof id !== "string") throw wrongParameter("id", msg`text`, id);
  if (!isStorableText(id))
    throw invalid("id", msg`An id cannot hold a NUL character or half of a surrogate pair.`);
  return id;
}

export function readAlias(alias: unknown): string | undefined {
  if (alias === undefined || (typeof alias === "string" && alias !== "" && alias !== "__proto__"))
    return alias;
  throw invalid("alias", msg`An alias must be a name.`);
}

/** One of the known words, in any case. `unknown` says what another word is not. */
export function readWord<Word extends string>(
  parameter: string,
  given: unknown,
  known: readonly Word[],
  unknown: (word: string) => Message,
): Word {
  if (typeof given !== "string") throw wrongParameter(parameter, msg`text`, given);
  const word = known.find((each) => each === given.toLowerCase());
  if (word) return word;
  throw invalid(parameter, msg`${unknown(quote(given))} ${didYouMean(given, known)}`);
}
