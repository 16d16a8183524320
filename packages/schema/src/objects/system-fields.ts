import { msg } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { parseNewId } from "../fields/id.ts";
import type { Field } from "../model.ts";
import { fromValue, type Node, type Place } from "../source/node.ts";
import { compileField, type DeclaredField, type Owned } from "./field.ts";
import { HINTS, readFieldSettings } from "./field-settings.ts";

const SYSTEM_FIELDS = new Map([
  ["id", { type: "text", label: msg`ID` }],
  ["created_at", { type: "datetime", label: msg`Created At` }],
  ["updated_at", { type: "datetime", label: msg`Updated At` }],
  ["created_by", { type: "text", label: msg`Created By` }],
  ["updated_by", { type: "text", label: msg`Updated By` }],
  ["_version", { type: "integer", label: msg`Version` }],
]);

export const SYSTEM_FIELD_NAMES: readonly string[] = [...SYSTEM_FIELDS.keys()];

/** What a file may say about a system field. */
const DESCRIBABLE = [
  "label",
  "description",
  "ai_context",
  "index",
  "indexed",
  ...Object.keys(HINTS),
];

/** Whether a key says only what is true of the field anyway. */
function isTrueAnyway(name: string, key: string, node: Node): boolean {
  const value = node.kind === "scalar" ? node.text.toLowerCase() : "";
  if (key === "type")
    return value === SYSTEM_FIELDS.get(name)?.type || (value === "string" && name === "id");
  if (key === "default" || key === "defaultValue")
    return name.endsWith("_at") && value.startsWith("now");
  if (key === "required") return value === "true" && !name.endsWith("_by");
  return value === "true" && (key === "readonly" || (key === "unique" && name === "id"));
}

/** The built-in definition, with the labels and index that a file gave it. */
function definitionOf(name: string, declared: Node | undefined, report: Report): Node {
  const builtIn = fromValue({ type: SYSTEM_FIELDS.get(name)?.type }, name, () => {});
  if (declared?.kind !== "map" || builtIn.kind !== "map") return builtIn;
  const entries = new Map(builtIn.entries);
  for (const [key, entry] of declared.entries) {
    if (DESCRIBABLE.includes(key)) entries.set(key, entry);
    else if (!key.startsWith("x-") && !isTrueAnyway(name, key, entry.node)) {
      report.notApplied(
        entry.place,
        `\`${key}\``,
        `the runtime sets \`${name}\`, so a file can only label or index it`,
      );
    }
  }
  return { ...declared, entries };
}

export function compileSystemField(
  name: string,
  node: Node | undefined,
  place: Place,
  context: Owned,
): DeclaredField {
  const settings = readFieldSettings(
    name,
    definitionOf(name, node, context.report),
    context.report,
  );
  const declared =
    settings &&
    compileField(name, { ...settings, label: SYSTEM_FIELDS.get(name)?.label }, place, context);
  if (!declared) throw new Error(`The system field ${name} did not compile.`);
  const { field } = declared;
  const system: Field = {
    ...field,
    origin: "system",
    readonly: true,
    indexed: field.indexed && name !== "id",
    sortsNaturally: false,
    parse: name === "id" ? parseNewId : field.parse,
    rules: {},
    metadata: { ...field.metadata, readonly: true, system: true },
  };
  return { field: system, placeOf: () => place, has: () => false };
}
