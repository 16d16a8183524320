import { type Circle, isPlainObject, msg, type Point } from "@plinth/types";
import { type FieldType, Refusal } from "./field-type.ts";

function isWithin(value: unknown, bound: number): value is number {
  return typeof value === "number" && Math.abs(value) <= bound;
}

export function parseLocation(value: unknown): Point | Refusal {
  const { lat, lng, ...others } = isPlainObject(value) ? value : {};
  if (isWithin(lat, 90) && isWithin(lng, 180) && Object.keys(others).length === 0) {
    return { lat: lat + 0, lng: lng + 0 };
  }
  return new Refusal(
    "type",
    msg`must be {lat, lng}, with lat from -90 to 90 and lng from -180 to 180`,
  );
}

/** The value of a `$near`. */
export function parseCircle(value: unknown): Circle | Refusal {
  const { km, ...rest } = isPlainObject(value) ? value : {};
  const centre = parseLocation(rest);
  if (!(centre instanceof Refusal) && isWithin(km, Number.MAX_VALUE) && km >= 0)
    return { ...centre, km };
  return new Refusal(
    "type",
    msg`must be {lat, lng, km}, with lat from -90 to 90, lng from -180 to 180, and km at least 0`,
  );
}

export const locationType: FieldType<object> = {
  names: ["location"],
  keys: {},
  build: () => ({
    storage: { kind: "json" },
    schema: {
      type: "object",
      properties: {
        lat: { type: "number", minimum: -90, maximum: 90 },
        lng: { type: "number", minimum: -180, maximum: 180 },
      },
      required: ["lat", "lng"],
      additionalProperties: false,
    },
    parse: parseLocation,
  }),
};
