import type { Lookup } from "../model.ts";
import type { Block } from "../shapes/block.ts";
import { flag, oneOf, oneOrMore, text } from "../shapes/shape.ts";
import {
  type Codec,
  CURRENT_USER,
  type FieldContext,
  type FieldType,
  listCodec,
} from "./field-type.ts";
import { parseIdReference } from "./id.ts";

export interface LookupSettings {
  reference_to: string;
  multiple: boolean;
  on_delete: Lookup["onDelete"];
  lookup_by: readonly string[];
  acyclic: boolean;
}

function lookupCodec(
  settings: Block<LookupSettings>,
  { report, owner, linker }: FieldContext,
  onDelete: Lookup["onDelete"],
): Codec | undefined {
  const target = settings.reference_to;
  if (target === undefined) {
    return report.error(
      settings.placeOf(),
      "a lookup needs `reference_to`, the name of the object that it points to",
    );
  }
  const isAcyclic = settings.acyclic ?? false;
  if (isAcyclic && (linker.shortNames.get(target) ?? target) !== owner.name) {
    report.error(
      settings.placeOf("acyclic"),
      `\`acyclic\` is for a lookup to its own object, and this one leads to \`${target}\`; remove it`,
    );
  }
  return {
    storage: { kind: "text" },
    schema: { type: "string" },
    lookup: { target, onDelete, by: settings.lookup_by ?? [], isAcyclic },
    settings: { on_delete: onDelete, multiple: settings.multiple ?? false },
    dynamicDefaults: CURRENT_USER,
    parse: parseIdReference,
  };
}

export const lookupType: FieldType<LookupSettings> = {
  names: ["lookup"],
  keys: {
    reference_to: text,
    multiple: flag,
    on_delete: oneOf("set_null", "restrict", "cascade"),
    lookup_by: oneOrMore(text),
    acyclic: flag,
  },
  build(settings, context) {
    const onDelete = settings.on_delete ?? (context.required ? "restrict" : "set_null");
    if (context.required && onDelete === "set_null") {
      const message = "a required lookup cannot be set to null; use `restrict` or `cascade`";
      context.report.error(settings.placeOf("on_delete"), message);
    }
    const one = lookupCodec(settings, context, onDelete);
    return one && settings.multiple ? listCodec(one) : one;
  },
};

export const masterDetailType: FieldType<LookupSettings> = {
  names: ["master_detail"],
  keys: lookupType.keys,
  build(settings, context) {
    const refuse = (key: string, fact: string): undefined =>
      context.report.error(
        settings.placeOf(key),
        `${fact}; remove \`${key}\`, or use \`type: lookup\``,
      );
    if (settings.multiple) refuse("multiple", "a detail has one master");
    if (settings.has("required") && !context.required)
      refuse("required", "a detail always has a master");
    if ((settings.on_delete ?? "cascade") !== "cascade")
      refuse("on_delete", "a detail is deleted with its master");
    const codec = lookupCodec(settings, context, "cascade");
    return codec && { ...codec, required: true };
  },
};
