import { msg, quote } from "@plinth/types";
import type { Field, ObjectModel } from "../model.ts";
import type { Viewer } from "./path.ts";
import { type FilterScope, refuseValue } from "./subject.ts";

const CALLER = "$current_user.id";

/** No record has this id, since none starts with a space. */
const NOBODY = " nobody";

function holdsUserIds({ builtIn }: ObjectModel, { name, lookup, origin }: Field): boolean {
  if (origin !== "system") return lookup !== undefined;
  return name === "id" ? builtIn === "users" : name.endsWith("_by");
}

/** A query's value, with the caller's id put in. Against any other field, the word is text like any other. */
export function withCaller(
  { callerId }: Viewer,
  object: ObjectModel,
  field: Field,
  value: unknown,
  scope: FilterScope,
): unknown {
  if (!holdsUserIds(object, field)) return value;
  function replace(each: unknown): unknown {
    if (typeof each !== "string" || !each.startsWith("$current_user")) return each;
    if (each === CALLER) return callerId ?? NOBODY;
    throw refuseValue(
      field,
      scope,
      msg`is ${quote(each)}, and a query knows only ${quote(CALLER)}`,
    );
  }
  return Array.isArray(value) ? value.map(replace) : replace(value);
}
