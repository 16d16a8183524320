import type {
  BuiltIn,
  Caller,
  Column,
  Index,
  Json,
  JsonSchema,
  Message,
  Storage,
  Table,
  Values,
} from "@plinth/types";
import type { Automation } from "./automation/automation.ts";
import type { Config } from "./config/config.ts";
import type { Diagnostic } from "./diagnostics.ts";
import type { Autonumber } from "./fields/autonumber.ts";
import type { Refusal } from "./fields/field-type.ts";
import type { FileRules } from "./fields/file.ts";
import type { Formula } from "./fields/formula.ts";
import type { Summary } from "./fields/summary.ts";
import type { Description, Phrasebook } from "./i18n/phrasebook.ts";
import type { MailTemplate } from "./mail/mail-template.ts";
import type { Migration } from "./migrations/migration.ts";
import type { ObjectScope } from "./objects/scope.ts";
import type { Permissions } from "./permissions/permissions.ts";
import type { Rule } from "./rules/rule.ts";
import type { Embedding } from "./search/embedding.ts";
import type { AppFile, LOGIC_KINDS } from "./source/discover.ts";

/** An app, checked and compiled. It never changes, and knows only one spelling of anything. */
export interface Model {
  readonly config: Config;
  /** In order of name, the built-in ones too. */
  readonly objects: ReadonlyMap<string, ObjectModel>;
  readonly builtIns: Readonly<Record<BuiltIn, ObjectModel>>;
  /** An object by its name, or a built-in one by its short name if the app leaves that free. */
  find(name: string): ObjectModel | undefined;
  /** Every formula and summary, each after those that it reads. */
  readonly computed: readonly { readonly object: ObjectModel; readonly field: Field }[];
  readonly seeds: readonly Seed[];
  readonly migrations: readonly Migration[];
  /** The app's folder, if it has one. */
  readonly dir: string | undefined;
  readonly phrasebook: Phrasebook;
  readonly logicFiles: readonly LogicFile[];
  readonly automations: ReadonlyMap<string, Automation>;
  readonly mails: ReadonlyMap<string, MailTemplate>;
}

export interface LogicFile extends AppFile {
  readonly kind: (typeof LOGIC_KINDS)[number];
  /** The object that a file of hooks or actions belongs to. */
  readonly object?: string;
}

export interface ActionModel {
  readonly name: string;
  /** It takes no record. */
  readonly isGlobal: boolean;
  /** Only the app's own code can call it. */
  readonly isInternal: boolean;
  readonly params: ReadonlyMap<string, Field>;
  readonly metadata: Description;
  /** A warning that points at its declaration. */
  warn(message: string): Diagnostic;
}

export interface ObjectModel {
  readonly name: string;
  readonly label: string;
  readonly builtIn: BuiltIn | undefined;
  /** A built-in's short name, unless the app has taken it. */
  readonly shortName: string | undefined;
  readonly scope: ObjectScope;
  readonly permissions: Permissions;
  readonly datasource: string;
  readonly enableApi: boolean;
  readonly enableAudit: boolean;
  readonly enableTrash: boolean;
  /** `id`, then the declared fields, then the other system fields. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Lookups and child lists, by the names that queries use. */
  readonly relations: ReadonlyMap<string, Relation>;
  /** Every lookup that points here, seen from this side. */
  readonly childLists: readonly Relation[];
  readonly rules: readonly Rule[];
  /** Those that follow its records, or run for each of them. */
  readonly automations: readonly Automation[];
  /** The formulas that are stored, each after those that it reads. */
  readonly derived: readonly Field[];
  /** The summaries, of any object, that count these records. */
  readonly rollups: readonly Field[];
  /** The file and image fields. */
  readonly files: readonly Field[];
  /** The lookups that may never lead back to the record that they start from. */
  readonly acyclic: readonly Field[];
  /** Where `search` looks. */
  readonly search: { readonly fields: readonly Field[]; readonly isIndexed: boolean };
  readonly embedding: Embedding | undefined;
  readonly hidden: readonly HiddenColumn[];
  /** Besides the stored fields, it has hidden columns, whose names start with `_`. */
  readonly table: Table;
  /** The indexes over text, whose size is bounded, cut to their text columns. */
  readonly textIndexes: readonly Index[];
  /** What the metadata API says about the object, besides its fields. */
  readonly metadata: Description;
  readonly actions: ReadonlyMap<string, ActionModel>;
  /** A warning or error that points at the object, or at one of its fields. */
  diagnose(severity: Diagnostic["severity"], message: string, field?: string): Diagnostic;
}

/** A column that helps to find records. */
export interface HiddenColumn {
  readonly column: Column;
  readonly index?: Index;
  /** The columns that its value follows from, if it has `valueFor`. */
  readonly reads: readonly string[];
  /** Whether it is worked out only when one of those has changed, and not at every write. */
  readonly isCostly?: boolean;
  /** The row already has the hidden columns that come before this one. */
  valueFor?(row: Values): Json;
}

export interface Lookup {
  readonly target: string;
  readonly onDelete: "set_null" | "restrict" | "cascade";
  /** The unique fields of the target by which a writer may name a record, in place of its id. */
  readonly by: readonly string[];
  readonly isAcyclic: boolean;
}

export type Computed = Formula | Summary | Autonumber;

export interface Field {
  readonly name: string;
  readonly type: string;
  readonly label: Message;
  /** Who gives it its value. A value sent for any but an `input` field is ignored. */
  readonly origin: "input" | "system" | "computed";
  readonly computed: Computed | undefined;
  /** A formula over the clock, the caller or another record. It has no column, and each read works it out. */
  readonly isLive: boolean;
  readonly storage: Storage;
  readonly required: boolean;
  readonly unique: boolean;
  readonly indexed: boolean;
  /** It has `collation: natural`, or the config gives it that. */
  readonly sortsNaturally: boolean;
  /** Only trusted code writes it. */
  readonly readonly: boolean;
  /** Stored as a hash, and never returned. */
  readonly secret: boolean;
  /** Its values never stand in the history or in a message. */
  readonly sensitive: boolean;
  readonly lookup: Lookup | undefined;
  readonly file: FileRules | undefined;
  readonly options: readonly string[] | undefined;
  readonly defaultValue: ((caller: Caller, now: string) => Json) | undefined;
  /** Turns a caller's value, which is not null, into the one to store. */
  parse(value: unknown): Json | Refusal;
  /** Brings text to the form in which it is stored, so that a filter finds it. */
  readonly normalize: ((text: string) => string) | undefined;
  /** The JSON Schema of a set value. */
  readonly schema: JsonSchema;
  /** The settings that decide which values fit. When they change, stored values are checked again. */
  readonly rules: Values;
  readonly metadata: Description;
}

/** Leads to the records of `target` whose field `to` matches this record's field `from`. */
export interface Relation {
  readonly name: string;
  readonly kind: "lookup" | "children";
  readonly target: ObjectModel;
  readonly from: Field;
  readonly to: Field;
  /** Whether it leads to a list of records, and not to one. */
  readonly many: boolean;
}

export interface Seed {
  readonly object: ObjectModel;
  /** What a store remembers it by: its id or, without one, its position. */
  readonly key: string;
  readonly id: string | undefined;
  readonly data: Readonly<Record<string, unknown>>;
  /** A warning that points at the row, or at one of its fields. */
  warn(message: string, field?: string): Diagnostic;
}
