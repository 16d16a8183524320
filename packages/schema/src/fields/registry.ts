import { autonumberType } from "./autonumber.ts";
import { booleanType } from "./boolean.ts";
import type { FieldType } from "./field-type.ts";
import { fileType, imageType } from "./file.ts";
import { formulaType } from "./formula.ts";
import { gridType, jsonType } from "./json.ts";
import { locationType } from "./location.ts";
import { lookupType, masterDetailType } from "./lookup.ts";
import { numberTypes } from "./number.ts";
import { passwordType } from "./password.ts";
import { multiselectType, selectType } from "./select.ts";
import { summaryType } from "./summary.ts";
import { temporalTypes } from "./temporal.ts";
import { textTypes } from "./text.ts";
import { vectorType } from "./vector.ts";

export const FIELD_TYPES: readonly FieldType<object>[] = [
  ...textTypes,
  passwordType,
  ...numberTypes,
  booleanType,
  ...temporalTypes,
  selectType,
  multiselectType,
  lookupType,
  masterDetailType,
  jsonType,
  gridType,
  locationType,
  fileType,
  imageType,
  vectorType,
  formulaType,
  summaryType,
  autonumberType,
] as readonly FieldType<object>[];

/** The type that a key stands for, in a field that names none. The first match decides. */
export const IMPLIED_TYPES: Readonly<Record<string, string>> = {
  summary_object: "summary",
  summary_type: "summary",
  expression: "formula",
  formula: "formula",
  reference_to: "lookup",
  options: "select",
};
