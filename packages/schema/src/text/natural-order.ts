import { cell, type Index } from "@plinth/types";
import type { Field, HiddenColumn } from "../model.ts";
import { findingAid } from "../objects/finding-aid.ts";
import alphabet from "./alphabet.json" with { type: "json" };
import { fold } from "./fold.ts";

/*
 * `collation: natural`. Databases each have their own collations, so none is asked: a hidden column holds a key whose
 * order by code point is the natural order of the text.
 */

/** Several keys have to fit into one entry of an index. */
const LONGEST_KEY_BYTES = 400;

/** In a key, a space comes before a sign, that before a number, and that before a letter. */
const [SPACE, SIGN, NUMBER] = [" ", "!", "0"];
const FIRST_RANK = 0x100;

const PART = /(\s+)|0*(\d+)|([\p{L}\p{N}\p{M}])|./gsu;

let ranks: Map<string, string> | undefined;

/** Code points do not follow the alphabets: the Ukrainian `і` would come after `я`. */
function rankOf(letter: string): string {
  ranks ??= new Map(
    Array.from(alphabet.order, (each, at) => [each, String.fromCharCode(FIRST_RANK + at)]),
  );
  return ranks.get(letter) ?? letter;
}

function keyOfPart([whole, space, digits, letter]: RegExpExecArray): string {
  if (space) return SPACE;
  // A longer number is a larger one.
  if (digits) return NUMBER + String.fromCharCode(FIRST_RANK + digits.length) + digits;
  return letter ? rankOf(letter) : SIGN + whole;
}

export function naturalKey(text: string): string {
  const start = text.trimStart().slice(0, LONGEST_KEY_BYTES).toWellFormed();
  const key = Array.from(fold(start).trim().matchAll(PART), keyOfPart).join("");
  if (Buffer.byteLength(key) <= LONGEST_KEY_BYTES) return key;
  return key.slice(0, new TextEncoder().encodeInto(key, new Uint8Array(LONGEST_KEY_BYTES)).read);
}

export function orderColumnOf(field: string): string {
  return `_order_${field}`;
}

export function orderColumn({ name }: Field): HiddenColumn {
  return {
    column: findingAid(orderColumnOf(name), "text", [name]),
    reads: [name],
    valueFor(row) {
      const text = cell(row, name);
      return typeof text === "string" ? naturalKey(text) : null;
    },
  };
}

/**
 * What serves the sorts that an index would have served. One is for a sort by all of its fields, and one for a
 * sort by the last among records that are equal in the others. The index itself still finds equal values.
 */
export function naturalTwinsOf({ columns }: Index, isNatural: (name: string) => boolean): Index[] {
  const keyed = columns.map((name) => (isNatural(name) ? orderColumnOf(name) : name));
  return [keyed, [...columns.slice(0, -1), ...keyed.slice(-1)]]
    .filter((twin) => twin.join() !== columns.join())
    .map((twin) => ({ columns: twin, unique: false }));
}
