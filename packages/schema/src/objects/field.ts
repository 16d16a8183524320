import { isPlainObject, own, render } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { type Codec, Refusal } from "../fields/field-type.ts";
import type { Field } from "../model.ts";
import { type Block, pick } from "../shapes/block.ts";
import { type Node, type Place, textOf } from "../source/node.ts";
import { type CommonSettings, type FieldSettings, HINTS } from "./field-settings.ts";
import { readLiteral } from "./literal.ts";
import { labelFor } from "./names.ts";

/** A field, and the way back to the lines that declared it. */
export interface DeclaredField {
  readonly field: Field;
  placeOf(key?: string): Place;
  /** Whether the file gave this key. */
  has(key: string): boolean;
}

const DESCRIPTIVE_KEYS = [
  "description",
  "ai_context",
  "sensitive",
  "searchable",
  ...Object.keys(HINTS),
];

/** Type settings that say nothing about which values fit. */
const NOT_RULES = ["on_delete", "currency_code", "options"];

interface Default {
  readonly value: Field["defaultValue"];
  readonly metadata: Field["metadata"];
}

function compileDefault(node: Node | undefined, codec: Codec, report: Report): Default | undefined {
  if (!node) return undefined;
  if (codec.secret || codec.computed)
    return report.error(node.place, "this type of field cannot have a default; remove it");
  const word = textOf(node) ?? "";
  const dynamic = own(codec.dynamicDefaults ?? {}, word.toLowerCase());
  if (dynamic) return { value: dynamic, metadata: { default: word } };
  if (word.startsWith("$current_user")) {
    return report.error(
      node.place,
      "only `$current_user.id` can be a default, and only of a text or lookup field",
    );
  }

  const value = codec.parse(readLiteral(node, codec.storage));
  if (value instanceof Refusal)
    return report.error(node.place, `the default ${render(value.reason)}`);
  return {
    value: () => (typeof value === "object" ? structuredClone(value) : value),
    metadata: { default: value },
  };
}

function withMessage(parse: Codec["parse"], message: string | undefined): Codec["parse"] {
  if (message === undefined) return parse;
  return (value) => {
    const parsed = parse(value);
    const isCheck = parsed instanceof Refusal && parsed.rule !== "type";
    return isCheck ? new Refusal(parsed.rule, parsed.reason, message) : parsed;
  };
}

function reportStateMachine(
  settings: Block<CommonSettings>,
  applied: Field["metadata"],
  report: Report,
): void {
  const options = Array.isArray(applied.options) ? applied.options : [];
  const notes = [
    settings.ai_context,
    ...options.map((option) => isPlainObject(option) && option.ai_context),
  ];
  if (
    notes.some(
      (note) => isPlainObject(note) && (note.is_state_machine === true || note.next_states),
    )
  ) {
    report.notApplied(
      settings.placeOf("ai_context"),
      "the state machine",
      "any option can follow any other",
    );
  }
}

export function compileField(
  name: string,
  { type, settings, message }: FieldSettings,
  report: Report,
): Field | undefined {
  if (settings.name !== undefined && settings.name !== name) {
    report.error(
      settings.placeOf("name"),
      `a field is named by its key, \`${name}\`; remove \`name\`, or use \`label\``,
    );
  }
  const codec = type.build(settings, { report, required: settings.required ?? false });
  if (!codec) return undefined;

  const applied = { ...pick(settings, Object.keys(type.keys)), ...codec.settings };
  reportStateMachine(settings, applied, report);
  const defaulted = compileDefault(settings.default, codec, report);
  const facts = {
    name,
    type: type.names[0],
    label: settings.label ?? labelFor(name),
    required: !codec.computed && (codec.required ?? settings.required ?? false),
    unique: !codec.computed && (settings.unique ?? false),
    readonly: codec.computed ?? settings.readonly ?? false,
  };
  const ruleKeys = Object.keys(applied).filter((key) => !NOT_RULES.includes(key));
  return {
    ...facts,
    origin: codec.computed ? "computed" : "input",
    storage: codec.storage,
    indexed: !codec.computed && ((settings.index ?? false) || codec.lookup !== undefined),
    secret: codec.secret ?? false,
    lookup: codec.lookup,
    defaultValue: defaulted?.value,
    parse: withMessage(codec.parse, message),
    normalize: codec.normalize,
    schema: codec.schema,
    rules: {
      type: facts.type,
      required: facts.required,
      schema: codec.schema,
      settings: pick(applied, ruleKeys),
    },
    metadata: { ...facts, ...applied, ...defaulted?.metadata, ...pick(settings, DESCRIPTIVE_KEYS) },
  };
}
