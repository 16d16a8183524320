import { msg } from "@plinth/types";
import { type FieldType, type Refusal, wrongType } from "./field-type.ts";

export function parseBoolean(value: unknown): boolean | Refusal {
  return typeof value === "boolean" ? value : wrongType(msg`true or false`, value);
}

export const booleanType: FieldType<object> = {
  names: ["boolean", "checkbox"],
  keys: {},
  build: () => ({ storage: { kind: "boolean" }, schema: { type: "boolean" }, parse: parseBoolean }),
};
