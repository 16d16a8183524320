import type { Json } from "@plinth/types";
import { anything, oneOf, text, wholeNumber } from "../shapes/shape.ts";
import type { FieldType } from "./field-type.ts";
import { parseJson } from "./json.ts";

function uncomputed(name: string): FieldType<object>["build"] {
  return (settings, { report }) => {
    report.notApplied(settings.placeOf("type"), `the ${name}`, "the field reads as null");
    return { storage: { kind: "json" }, schema: {}, computed: true, parse: parseJson };
  };
}

export const formulaType: FieldType<{ expression: string; data_type: string }> = {
  names: ["formula"],
  keys: { expression: text, data_type: text },
  aliases: { formula: "expression", return_type: "data_type" },
  build: uncomputed("formula"),
};

export interface SummarySettings {
  summary_object: string;
  summary_type: string;
  summary_field: string;
  summary_filters: Json;
  via: string;
}

export const summaryType: FieldType<SummarySettings> = {
  names: ["summary", "rollup_summary"],
  keys: {
    summary_object: text,
    summary_type: oneOf("count", "sum", "avg", "min", "max"),
    summary_field: text,
    summary_filters: anything,
    via: text,
  },
  aliases: { reference_to: "summary_object", filters: "summary_filters" },
  build: uncomputed("summary"),
};

export const autonumberType: FieldType<{ format: string; start_number: number }> = {
  names: ["autonumber", "auto_number"],
  keys: { format: text, start_number: wholeNumber(0) },
  aliases: { auto_number_format: "format" },
  build: uncomputed("autonumber"),
};
