import { createHash } from "node:crypto";
import { type Message, own, render, type Values } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { type Codec, type FieldContext, Refusal } from "../fields/field-type.ts";
import type { Option } from "../fields/select.ts";
import type { Description, Phrasebook, PhrasePath } from "../i18n/phrasebook.ts";
import type { Field } from "../model.ts";
import { pick } from "../shapes/block.ts";
import type { Located } from "../shapes/shape.ts";
import { type Node, type Place, textOf } from "../source/node.ts";
import { warnOfCode, warnOfCurlyQuotes } from "../source/slips.ts";
import { type FieldSettings, HINTS } from "./field-settings.ts";
import { readLiteral } from "./literal.ts";
import { labelFor } from "./names.ts";

/** A field, and the way back to the lines that declared it. */
export interface DeclaredField {
  readonly field: Field;
  readonly node?: Node;
  readonly renamedFrom?: string;
  readonly visibleTo?: readonly Located<string>[];
  readonly editableBy?: readonly Located<string>[];
  placeOf(key?: string): Place;
  /** Whether the file gave this key. */
  has(key: string): boolean;
}

/** What compiling any field of one object works with. */
export type Owned = Omit<FieldContext, "name" | "required">;

const DESCRIPTIVE_KEYS = ["description", "ai_context", "searchable", ...Object.keys(HINTS)];

/** Type settings that say nothing about which values fit. */
const NOT_RULES = ["on_delete", "lookup_by", "currency_code", "options", "collation"];

interface Default {
  readonly value: Field["defaultValue"];
  readonly metadata: Values;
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
  warnOfCode(node, report);
  warnOfCurlyQuotes(node, report);
  return {
    value: () => (typeof value === "object" ? structuredClone(value) : value),
    metadata: { default: value },
  };
}

function withMessage(parse: Codec["parse"], message: Message | undefined): Codec["parse"] {
  if (message === undefined) return parse;
  return (value) => {
    const parsed = parse(value);
    const isCheck = parsed instanceof Refusal && parsed.rule !== "type";
    return isCheck ? new Refusal(parsed.rule, parsed.reason, message) : parsed;
  };
}

/** Changes whenever any of the fields would come out differently. */
export function fingerprint(fields: readonly Field[]): string {
  const definitions = fields.map(({ name, storage, rules, computed }) => [
    name,
    storage,
    computed && rules,
  ]);
  return createHash("sha256").update(JSON.stringify(definitions)).digest("hex").slice(0, 16);
}

function describeOptions(
  options: readonly Option[] | undefined,
  path: PhrasePath,
  phrasebook: Phrasebook,
): Description {
  if (!options) return {};
  return {
    options: options.map((option) => ({
      ...option,
      label: phrasebook.phrase([...path, "options", option.value], option.label),
    })),
  };
}

function reportOddKeys(
  name: string,
  { settings }: FieldSettings,
  codec: Codec,
  report: Report,
): void {
  if (settings.name !== undefined && settings.name !== name) {
    report.error(
      settings.placeOf("name"),
      `a field is named by its key, \`${name}\`; remove \`name\`, or use \`label\``,
    );
  }
  if (settings.required && codec.computed && codec.computed.kind !== "autonumber") {
    report.notApplied(
      settings.placeOf("required"),
      "`required`",
      "nobody gives this field its value; use a rule with `not_empty`",
    );
  }
}

export function compileField(
  name: string,
  given: FieldSettings,
  place: Place,
  context: Owned,
  path: PhrasePath = [context.owner.name, "fields", name],
): DeclaredField | undefined {
  const { type, settings, message, node } = given;
  const { report, phrasebook } = context;
  const codec = type.build(settings, { ...context, name, required: settings.required ?? false });
  if (!codec) return undefined;
  reportOddKeys(name, given, codec, report);

  const applied = { ...pick(settings, Object.keys(type.keys)), ...codec.settings };
  const options = applied.options as Option[] | undefined;
  const defaulted = compileDefault(settings.default, codec, report);
  const label = phrasebook.phrase(
    [...path, "label"],
    settings.label ?? given.label ?? labelFor(name),
  );
  const facts = {
    name,
    type: type.names[0],
    label,
    required: !codec.computed && (codec.required ?? settings.required ?? false),
    unique: codec.unique ?? settings.unique ?? false,
    readonly: codec.computed !== undefined || (settings.readonly ?? false),
    sensitive: settings.sensitive ?? codec.sensitive ?? false,
  };
  const ruleKeys = Object.keys(applied).filter((key) => !NOT_RULES.includes(key));
  // Spelt out, since an object that starts with a spread is slow to add to, and there are thousands.
  const field: Field = {
    name,
    type: facts.type,
    label,
    required: facts.required,
    unique: facts.unique,
    readonly: facts.readonly,
    sensitive: facts.sensitive,
    origin: codec.computed ? "computed" : "input",
    computed: codec.computed,
    isLive: codec.isLive ?? false,
    storage: codec.storage,
    indexed: (settings.index ?? false) || codec.lookup !== undefined,
    sortsNaturally: (codec.sortsNaturally ?? false) && !codec.isLive,
    secret: codec.secret ?? false,
    lookup: codec.lookup,
    file: codec.file,
    options: options?.map(({ value }) => value),
    defaultValue: defaulted?.value,
    parse: withMessage(
      codec.parse,
      message === undefined ? undefined : phrasebook.phrase([...path, "message"], message),
    ),
    normalize: codec.normalize,
    schema: codec.schema,
    rules: {
      type: facts.type,
      required: facts.required,
      schema: codec.schema,
      settings: pick(applied, ruleKeys),
      ...(codec.reads && { reads: fingerprint(codec.reads) }),
    },
    metadata: {
      ...facts,
      ...applied,
      ...describeOptions(options, path, phrasebook),
      ...defaulted?.metadata,
      ...(codec.isLive && { filterable: false, sortable: false }),
      ...phrasebook.phrases(path, pick(settings, DESCRIPTIVE_KEYS)),
    },
  };
  return {
    field,
    node,
    renamedFrom: settings.renamed_from,
    visibleTo: settings.visible_to,
    editableBy: settings.editable_by,
    has: settings.has,
    placeOf: (key = "") => (settings.has(key) ? settings.placeOf(key) : place),
  };
}
