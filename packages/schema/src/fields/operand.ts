import { msg, type Scalar, type StorageKind } from "@plinth/types";
import { parseBoolean } from "./boolean.ts";
import { Refusal } from "./field-type.ts";
import { parseNumber } from "./number.ts";
import { parseTemporal } from "./temporal.ts";
import { parseText } from "./text.ts";

/** Reads a value to compare a field with. It must be of the field's kind, but need not be valid in it. */
export function readOperand(kind: StorageKind, value: unknown): Scalar | Refusal {
  switch (kind) {
    case "text":
    case "list":
      return parseText(value);
    case "integer":
    case "float":
    case "decimal":
      return parseNumber(value);
    case "boolean":
      return parseBoolean(value);
    case "date":
    case "time":
    case "datetime":
      return parseTemporal(kind, value);
    case "json":
      return new Refusal("type", msg`can only be compared with null`);
  }
}
