import type { Column, Json, StorageKind, Values } from "@plinth/types";
import type { Config } from "../config/config.ts";
import { Report } from "../diagnostics.ts";
import { compileExpression } from "../expressions/compile.ts";
import { Inputs } from "../expressions/inputs.ts";
import { type Type, toJson } from "../expressions/term.ts";
import { Phrasebook } from "../i18n/phrasebook.ts";
import { attempt } from "../mistake.ts";
import { Linker } from "../objects/linker.ts";
import { type DeclaredObject, declareObject } from "../objects/object.ts";
import { SYSTEM_FIELD_NAMES } from "../objects/system-fields.ts";
import { fromValue } from "../source/node.ts";
export interface Transform {
  /** Absent if it always gives null. */
  readonly kind: StorageKind | undefined;
  evaluate(row: Values, now: string): Json;
}

/** A field type that reads each kind of column. */
const FIELDS: Readonly<Record<StorageKind, object>> = {
  text: { type: "text" },
  integer: { type: "number" },
  float: { type: "number" },
  decimal: { type: "number" },
  boolean: { type: "boolean" },
  date: { type: "date" },
  time: { type: "time" },
  datetime: { type: "datetime" },
  list: { type: "lookup", reference_to: "stored", multiple: true },
  json: { type: "json" },
};

function kindOf(type: Type): StorageKind | undefined {
  if (type === "null") return undefined;
  if (type === "a JSON value") return "json";
  return type === "number" ? "float" : type;
}

/**
 * Compiles a step's expression against a table as it is stored, which no object file describes any
 * more. `passwords` cannot be read. Gives the reason if it cannot work.
 */
export function compileTransform(
  source: string,
  object: string,
  columns: readonly Column[],
  passwords: readonly string[],
  config: Config,
): Transform | string {
  const report = new Report();
  const linker = new Linker(config, { broken: new Set(), shortNames: new Map() });
  const fields = columns
    .filter(({ name }) => !name.startsWith("_") && !SYSTEM_FIELD_NAMES.includes(name))
    .map(({ name, kind }) => [
      name,
      passwords.includes(name) ? { type: "password" } : FIELDS[kind],
    ]);
  const node = fromValue({ fields: Object.fromEntries(fields) }, object, () => {});
  const declared = declareObject(object, node, {
    report,
    linker,
    config,
    phrasebook: new Phrasebook("en"),
    accountsDatasource: "",
  }) as DeclaredObject;
  linker.objects.set(object, declared);

  const term = attempt(report, node.place, () =>
    compileExpression(source, new Inputs(declared.object, linker), "formula"),
  );
  if (!term) return report.diagnostics().at(-1)?.message ?? "it cannot be compiled";
  return {
    kind: kindOf(term.type),
    evaluate: (record, now) =>
      toJson(term.evaluate({ record, now, user: undefined, follow: () => undefined })),
  };
}
