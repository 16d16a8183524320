import type { Report } from "../diagnostics.ts";
import type { Field, ObjectModel } from "../model.ts";
import { didYouMean } from "../suggest.ts";
import type { DeclaredObject } from "./object.ts";

/** Whether a value of the field names at most one record. A user's address does within their project. */
function isKey({ table, builtIn }: ObjectModel, { name }: Field): boolean {
  if (builtIn === "users" && name === "email") return true;
  return table.indexes.some(({ unique, columns }) => unique && columns.join() === name);
}

/** Checks each `lookup_by` of an object. The tables of all objects must be built by now. */
export function checkLookupKeys({ object, fields }: DeclaredObject, report: Report): void {
  for (const { kind, from, target } of object.relations.values()) {
    const place = fields.get(from.name)?.placeOf("lookup_by");
    if (kind !== "lookup" || !place) continue;
    for (const name of from.lookup?.by ?? []) {
      const key = target.fields.get(name);
      if (!key)
        report.error(
          place,
          `\`${target.name}\` has no field \`${name}\`. ${didYouMean(name, target.fields.keys())}`,
        );
      else if (name === "id") report.error(place, "a lookup always takes an id; remove `id` here");
      else if (!isKey(target, key))
        report.error(
          place,
          `several records of \`${target.name}\` could have the same \`${name}\`; give that field \`unique: true\``,
        );
    }
  }
}
