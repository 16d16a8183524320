import { isDeepStrictEqual } from "node:util";
import { convert, FINDING_AID, type Field, Refusal } from "@plinth/schema";
import { type Json, type Message, msg } from "@plinth/types";
import { isBlank, REQUIRED } from "../write/input.ts";

/** The types of columns whose values can be worked out again. */
export const COMPUTED_TYPES: readonly (string | undefined)[] = [
  "formula",
  "summary",
  "unique",
  FINDING_AID,
];

/** In the field's kind of storage, if it has such a form. One file and a list of files have the same kind, and two shapes. */
export function convertFor(field: Field, stored: Json): Json | undefined {
  const converted = convert(stored, field.storage.kind);
  if (!field.file || !converted) return converted;
  const files = [converted].flat();
  if (field.metadata.multiple) return files;
  return files.length > 1 ? converted : (files[0] ?? null);
}

/** A value that was stored under another declaration, as the field holds it now, unless something of it would be lost. */
export function fit(
  field: Field,
  stored: Json,
  storedType: string | null | undefined,
): Json | Refusal {
  const lost = (reason: Message): Refusal => new Refusal("type", reason);
  // What cannot be converted goes on as it is, for the field to say what is wrong with it.
  const converted = convertFor(field, stored);
  const value = converted === undefined ? stored : converted;
  if (field.required && isBlank(field, value)) return REQUIRED;
  if (value === null || field.origin === "system") return value;
  if (field.secret !== (storedType === "password"))
    return lost(msg`must be empty to become a password or to stop being one`);
  if (field.secret || (field.computed?.kind === "autonumber" && converted !== undefined))
    return value;
  if (field.computed && field.computed.kind !== "autonumber")
    return lost(msg`must be empty to become computed, or its values would be lost`);

  const parsed = field.parse(value);
  if (parsed instanceof Refusal || (converted !== undefined && isDeepStrictEqual(parsed, value)))
    return parsed;
  return lost(msg`must keep each value as it is, with no rounding or rewriting`);
}
