import type { Json, JsonSchema, Message, Values } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { FieldType } from "../fields/field-type.ts";
import { FIELD_TYPES, IMPLIED_TYPES } from "../fields/registry.ts";
import type { Wording } from "../i18n/phrasebook.ts";
import { wording } from "../i18n/wording.ts";
import { roles } from "../permissions/roles.ts";
import { type Block, block, type Keys } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import {
  anything,
  flag,
  type Located,
  mismatch,
  prose,
  type Shape,
  text,
  unread,
  wholeNumber,
} from "../shapes/shape.ts";
import { child, isSame, type MapNode, type Node } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { equivalentType, FIELD_EQUIVALENTS } from "./equivalents.ts";

/** Keys that only pass into the metadata. */
export interface Hints {
  icon: string;
  rows: number;
  help_text: string;
  sortable: boolean;
  hidden: boolean;
  customizable: boolean;
  blackbox: boolean;
  enable_search: boolean;
  enable_files: boolean;
  enable_workflow: boolean;
}

export const HINTS: Keys<Hints> = {
  icon: text,
  rows: wholeNumber(1),
  help_text: prose,
  sortable: flag,
  hidden: flag,
  customizable: flag,
  blackbox: flag,
  enable_search: flag,
  enable_files: flag,
  enable_workflow: flag,
};

export interface CommonSettings extends Hints {
  type: string;
  name: string;
  label: string;
  required: boolean;
  unique: boolean;
  default: Node;
  index: boolean;
  searchable: boolean;
  readonly: boolean;
  sensitive: boolean;
  visible_to: Located<string>[];
  editable_by: Located<string>[];
  renamed_from: string;
  validation: Json;
}

const COMMON: Keys<CommonSettings> = {
  ...HINTS,
  type: text,
  name: text,
  label: prose,
  required: flag,
  unique: flag,
  default: unread,
  index: flag,
  searchable: flag,
  readonly: flag,
  sensitive: flag,
  visible_to: roles,
  editable_by: roles,
  renamed_from: text,
  validation: described(
    () => schemaOf(validationBlock),
    (node, reading) => anything(node, reading),
  ),
};

const ALIASES = { defaultValue: "default", indexed: "index" };

const CHECKS = [
  "min",
  "max",
  "min_length",
  "max_length",
  "pattern",
  "regex",
  "format",
  "protocols",
];

const validationBlock = block<Record<string, unknown> & { message: Wording }>({
  ...Object.fromEntries(CHECKS.map((key) => [key, unread])),
  message: wording,
});

function spellingsOf(type: FieldType<object>): string[] {
  return [...Object.keys(type.keys), ...Object.keys(type.aliases ?? {})];
}

function shapeFor(type: FieldType<object>): Shape<Block<CommonSettings>> {
  const own = spellingsOf(type);
  const foreign = FIELD_TYPES.flatMap(spellingsOf).filter((key) => !own.includes(key));
  return block<CommonSettings>(
    { ...COMMON, ...type.keys },
    {
      aliases: { ...ALIASES, ...type.aliases },
      equivalents: FIELD_EQUIVALENTS,
      needsValue: ["visible_to", "editable_by"],
      notApplied: {
        ...Object.fromEntries(
          foreign.map((key) => [key, `the type ${type.names[0]} has no such setting`]),
        ),
        ...type.notApplied,
      },
    },
  );
}

const BY_NAME = new Map(
  FIELD_TYPES.flatMap((type) => {
    // An app uses few of the types, so each shape is made at first use.
    let made: Shape<Block<CommonSettings>> | undefined;
    const shape: Shape<Block<CommonSettings>> = (node, reading) => {
      made ??= shapeFor(type);
      return made(node, reading);
    };
    const known = { type, shape };
    return type.names.map((name) => [name, known] as const);
  }),
);

/** Which keys are offered depends on the field's `type`. */
export function fieldSchema(): JsonSchema {
  const cases = FIELD_TYPES.map((type) => ({
    if: { properties: { type: { enum: [...type.names] } }, required: ["type"] },
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    then: schemaOf(
      block({ ...COMMON, ...type.keys }, { aliases: { ...ALIASES, ...type.aliases } }),
    ),
  }));
  const common = schemaOf(block(COMMON)).properties as Values;
  const type: JsonSchema = {
    anyOf: [{ enum: [...BY_NAME.keys()] }, { type: "string", pattern: "[A-Z]" }],
  };
  return { type: "object", properties: { ...common, type }, allOf: cases };
}

function typeNameOf(
  node: MapNode,
  name: string,
  report: Report,
  fallback?: string,
): string | undefined {
  const given = child(node, "type");
  if (!given) {
    const implied =
      Object.entries(IMPLIED_TYPES).find(([key]) => child(node, key))?.[1] ?? fallback;
    return (
      implied ??
      report.error(node.place, `the field \`${name}\` needs a \`type\`, such as \`type: text\``)
    );
  }
  const typeName = text(given, { report, key: "type" });
  if (typeName === undefined || BY_NAME.has(typeName.toLowerCase())) return typeName?.toLowerCase();
  const known = FIELD_TYPES.map(({ names }) => names[0]);
  const equivalent = equivalentType(typeName);
  const hint = equivalent ? `Write ${equivalent}.` : didYouMean(typeName, known);
  return report.error(given.place, `unknown type \`${typeName}\`. ${hint}`);
}

/** `validation: {max: 5}` is another spelling of `max: 5`. */
function hoistChecks(node: MapNode, report: Report): MapNode {
  const nested = child(node, "validation");
  if (nested?.kind !== "map") return node;
  const entries = new Map(node.entries);
  for (const [key, entry] of nested.entries) {
    if (!CHECKS.includes(key)) continue;
    const rival = entries.get(key);
    if (rival && !isSame(rival.node, entry.node)) {
      report.error(
        entry.place,
        `\`${key}\` is also given outside \`validation\`, with another value; keep one`,
      );
    }
    entries.set(key, entry);
  }
  return { ...node, entries };
}

export interface FieldSettings {
  readonly type: FieldType<object>;
  readonly settings: Block<CommonSettings>;
  /** The author's wording for a value that fails a check. */
  readonly message: Wording | undefined;
  readonly node: Node;
  /** The runtime's own label, for a field that has one. */
  readonly label?: Message;
}

/** Finds a field's type, and reads its keys as that type defines them. */
export function readFieldSettings(
  name: string,
  node: Node,
  report: Report,
  fallbackType?: string,
): FieldSettings | undefined {
  const reading = { report, key: name };
  if (node.kind !== "map")
    return mismatch(node, reading, "a field's settings, as in `{ type: text }`");
  const known = BY_NAME.get(typeNameOf(node, name, report, fallbackType) ?? "");
  if (!known) {
    // With no type there is no field, but a misspelt key may be the reason.
    const anyKey = Object.fromEntries(FIELD_TYPES.flatMap(spellingsOf).map((key) => [key, unread]));
    block(
      { ...anyKey, ...COMMON, defaultValue: unread, indexed: unread },
      { equivalents: FIELD_EQUIVALENTS },
    )(node, reading);
    return undefined;
  }

  const nested = child(node, "validation");
  const message = nested && validationBlock(nested, { report, key: "validation" })?.message;
  const settings = known.shape(hoistChecks(node, report), reading);
  return settings && { type: known.type, settings, message, node };
}
