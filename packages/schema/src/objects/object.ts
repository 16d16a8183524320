import { BUILT_INS, fullNameOf, type JsonSchema } from "@plinth/types";
import { type Config, DEFAULT_DATASOURCE } from "../config/config.ts";
import { diagnose } from "../diagnostics.ts";
import type { FieldContext } from "../fields/field-type.ts";
import type { ObjectModel, Relation } from "../model.ts";
import { NO_PERMISSIONS } from "../permissions/permissions.ts";
import { type AiSettings, aiSettings } from "../search/embedding.ts";
import { type Block, block, pick } from "../shapes/block.ts";
import { named, schemaOf } from "../shapes/described.ts";
import {
  flag,
  type Located,
  mapOf,
  oneOf,
  prose,
  text,
  unread,
  unreadAs,
} from "../shapes/shape.ts";
import type { Node, Place } from "../source/node.ts";
import { actionsSchema, compileActions } from "./actions.ts";
import { OBJECT_EQUIVALENTS } from "./equivalents.ts";
import { compileField, type DeclaredField } from "./field.ts";
import { HINTS, readFieldSettings } from "./field-settings.ts";
import { type IndexSettings, indexes } from "./indexes.ts";
import { checkName, labelFor } from "./names.ts";
import { scopeOf } from "./scope.ts";
import { compileSystemField, SYSTEM_FIELD_NAMES } from "./system-fields.ts";

/** PostgreSQL allows 1,600 columns, and counts those of removed fields too. */
const MOST_FIELDS = 500;

const objectBlock = block(
  {
    ...HINTS,
    name: text,
    label: prose,
    fields: mapOf(unreadAs(named("field"))),
    indexes,
    datasource: text,
    table_name: text,
    enable_api: flag,
    enable_audit: flag,
    enable_trash: flag,
    scope: oneOf("project", "global"),
    extends: text,
    renamed_from: text,
    validation: unreadAs(named("validation")),
    validation_rules: unread,
    permission_set: unreadAs(named("permissions")),
    actions: unreadAs(actionsSchema),
    ai: aiSettings,
  },
  {
    aliases: { permissions: "permission_set" },
    equivalents: OBJECT_EQUIVALENTS,
    notApplied: {
      triggers: "nothing is run",
    },
  },
);

export function objectSchema(): JsonSchema {
  return schemaOf(objectBlock);
}

/** What every step of compiling an app works with. */
export interface Compiling extends Pick<FieldContext, "report" | "linker" | "phrasebook"> {
  readonly config: Config;
  /** Where the built-in objects are kept. */
  readonly accountsDatasource: string;
}

/** An object while it is being compiled, and the way back to its lines. */
export interface DeclaredObject {
  readonly object: { -readonly [Key in keyof ObjectModel]: ObjectModel[Key] } & {
    relations: Map<string, Relation>;
    childLists: Relation[];
  };
  readonly settings: Block<{
    indexes: IndexSettings[];
    validation: Node;
    validation_rules: Node;
    permission_set: Node;
    actions: Node;
    ai: Block<AiSettings>;
  }>;
  /** Every field's name in its order, whether or not the field has compiled. */
  readonly names: readonly string[];
  readonly fields: Map<string, DeclaredField>;
  /** Formulas and summaries, which wait until the objects are linked. */
  readonly pending: Map<string, () => DeclaredField | undefined>;
  placeOf(key?: string): Place;
}

function declareFields(
  declared: DeclaredObject,
  given: ReadonlyMap<string, Located<Node>>,
  compiling: Compiling,
): void {
  const { report } = compiling;
  const context = { ...compiling, owner: declared.object };
  const taken = new Map<string, string>();

  for (const name of [
    ...SYSTEM_FIELD_NAMES,
    ...declared.names.filter((each) => !SYSTEM_FIELD_NAMES.includes(each)),
  ]) {
    const { value: node, place = declared.placeOf() } =
      given.get(name) ?? (name === "id" ? given.get("_id") : undefined) ?? {};
    const twin = taken.get(name.toLowerCase());
    if (twin)
      report.error(
        place,
        `\`${name}\` and \`${twin}\` differ only in case, which SQLite ignores; rename one`,
      );
    taken.set(name.toLowerCase(), name);
    if (SYSTEM_FIELD_NAMES.includes(name) || !node) {
      declared.fields.set(name, compileSystemField(name, node, place, context));
      continue;
    }

    const isNamed = checkName("a field", name, place, report);
    const read = readFieldSettings(name, node, report);
    if (!read || !isNamed) continue;
    const compile = (): DeclaredField | undefined => compileField(name, read, place, context);
    const field = read.type.isComputed ? void declared.pending.set(name, compile) : compile();
    if (field) declared.fields.set(name, field);
  }
}

/** Reads an object's own keys and its plain fields. */
export function declareObject(
  name: string,
  node: Node,
  compiling: Compiling,
): DeclaredObject | undefined {
  const { report, phrasebook, linker, config } = compiling;
  const given = objectBlock(node, { report, key: name });
  if (!given) return undefined;
  const ownNames = [...(given.fields?.keys() ?? [])].filter(
    (each) => !SYSTEM_FIELD_NAMES.includes(each) && each !== "_id",
  );
  if (ownNames.length > MOST_FIELDS)
    report.error(node.place, `an object has at most ${MOST_FIELDS} fields; split it`);

  const label = given.label ?? labelFor(name);
  const described = pick(given, [
    "description",
    "ai_context",
    "enable_audit",
    "enable_trash",
    ...Object.keys(HINTS),
  ]);
  const builtIn = BUILT_INS.find((each) => fullNameOf(each) === name);
  const shortName = builtIn && linker.shortNames.has(builtIn) ? builtIn : undefined;
  const scope = scopeOf(builtIn, given, compiling);
  const standing = {
    ...(builtIn && { built_in: true, short_name: shortName ?? null }),
    ...(config.tenancy && { scope: scope === "project" ? scope : "global" }),
  };
  const fields = new Map<string, DeclaredField>();
  const object: DeclaredObject["object"] = {
    name,
    label,
    builtIn,
    shortName,
    scope,
    permissions: NO_PERMISSIONS,
    datasource: builtIn ? compiling.accountsDatasource : (given.datasource ?? DEFAULT_DATASOURCE),
    enableApi: given.enable_api ?? (builtIn !== "projects" || config.tenancy),
    enableAudit: given.enable_audit ?? false,
    enableTrash: given.enable_trash ?? false,
    fields: new Map(),
    relations: new Map(),
    childLists: [],
    rules: [],
    automations: [],
    derived: [],
    rollups: [],
    files: [],
    acyclic: [],
    search: { fields: [], isIndexed: false },
    embedding: undefined,
    hidden: [],
    table: {
      name: given.table_name ?? name,
      notes: { object: name, ...(given.renamed_from && { formerly: given.renamed_from }) },
      columns: [],
      indexes: [],
    },
    textIndexes: [],
    metadata: phrasebook.phrases([name], { name, label, ...described, ...standing }),
    actions: new Map(),
    diagnose: (severity, message, field = "") =>
      diagnose(severity, fields.get(field)?.placeOf() ?? node.place, message),
  };
  const names = ["id", ...ownNames, ...SYSTEM_FIELD_NAMES.slice(1)];
  const declared: DeclaredObject = {
    object,
    settings: given,
    names,
    fields,
    pending: new Map(),
    placeOf: given.placeOf,
  };
  declareFields(declared, given.fields ?? new Map(), compiling);
  if (given.actions)
    object.actions = compileActions(given.actions, { ...compiling, owner: object });
  return declared;
}
