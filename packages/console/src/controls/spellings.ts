import type { Json } from "@plinth/types";
import { isShare, shift } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { isNumber, typeOf } from "../metadata/fields.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { type Draft, Unfinished } from "./control-props.ts";

/** How a value stands in a text box, and is read from it. */
export interface Spelling {
  write(value: Json): string;
  read(text: string): Draft;
}

const PLAIN: Spelling = { write: String, read: (text) => text };

/** A browser's box has no zone, and means the local one. */
const LOCAL_TIME: Spelling = {
  write(value) {
    const instant = new Date(String(value));
    return (
      new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 19) ??
      ""
    );
  },
  read(text) {
    const instant = new Date(text).toJSON();
    if (!instant) return new Unfinished(text, t("Fill in the whole date or time."));
    return LOCAL_TIME.write(instant).startsWith(text.slice(0, 16))
      ? instant
      : new Unfinished(text, t("The clocks skip this time in your time zone."));
  },
};

function numbers(places: number): Spelling {
  return {
    write: (value) => String(shift(Number(value), places)),
    read: (text) =>
      /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?\s*$/i.test(text)
        ? shift(Number(text), -places)
        : new Unfinished(text, t("Enter a number, such as 1234.5.")),
  };
}

/** The first number in a JSON text that parsing would change by more than a rounding of its fraction. */
function tooLargeIn(text: string): string | undefined {
  const numbers = text.replace(/"(?:\\.|[^"\\])*"/g, "").match(/-?\d[\d.e+-]*/gi) ?? [];
  return numbers.find((number) =>
    /^-?\d+$/.test(number)
      ? String(Number(number)) !== number && !Number.isSafeInteger(Number(number))
      : !Number.isFinite(Number(number)),
  );
}

function json(indent: number): Spelling {
  return {
    write: (value) => JSON.stringify(value, null, indent),
    read(text) {
      try {
        const [value, tooLarge] = [JSON.parse(text), tooLargeIn(text)];
        return tooLarge
          ? new Unfinished(
              text,
              t("{0} is too large to be kept exactly. Put it in quotes.", tooLarge),
            )
          : value;
      } catch {
        return new Unfinished(text, t("This is not valid JSON."));
      }
    },
  };
}

const LOCATION: Spelling = {
  write: (value) => Object.values(Object(value)).join(", "),
  read(text) {
    const [, lat, lng] =
      /^\s*(-?\d+(?:\.\d+)?)\s*[,，;\s]\s*(-?\d+(?:\.\d+)?)\s*$/.exec(text) ?? [];
    return lat === undefined
      ? new Unfinished(text, t("Enter a latitude and a longitude, such as 48.14, 11.58."))
      : { lat: Number(lat), lng: Number(lng) };
  },
};

export function spellingFor(field: FieldInfo): Spelling {
  const type = typeOf(field);
  if (isNumber(field)) return numbers(isShare(field) ? 2 : 0);
  if (type === "datetime") return LOCAL_TIME;
  if (type === "location") return LOCATION;
  if (type === "vector") return json(0);
  return ["json", "grid", "file", "image"].includes(type) ? json(2) : PLAIN;
}
