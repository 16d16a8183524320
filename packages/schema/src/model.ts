import type { Caller, Index, Json, JsonSchema, Storage, Table, Values } from "@plinth/types";
import type { Config } from "./config/config.ts";
import type { Diagnostic } from "./diagnostics.ts";
import type { Refusal } from "./fields/field-type.ts";

/** An app, checked and compiled. It never changes, and knows only one spelling of anything. */
export interface Model {
  readonly config: Config;
  /** In order of name. */
  readonly objects: ReadonlyMap<string, ObjectModel>;
  readonly seeds: readonly Seed[];
}

export interface ObjectModel {
  readonly name: string;
  readonly label: string;
  readonly datasource: string;
  readonly enableApi: boolean;
  /** `id`, then the declared fields, then the other system fields. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Lookups and child lists, by the names that queries use. */
  readonly relations: ReadonlyMap<string, Relation>;
  /** Every lookup that points here, seen from this side. */
  readonly childLists: readonly Relation[];
  readonly table: Table;
  /** The indexes over text, whose size is bounded, cut to their text columns. */
  readonly textIndexes: readonly Index[];
  /** What the metadata API says about the object, besides its fields. */
  readonly metadata: Values;
  /** A warning or error that points at the object, or at one of its fields. */
  diagnose(severity: Diagnostic["severity"], message: string, field?: string): Diagnostic;
}

export interface Lookup {
  readonly target: string;
  readonly onDelete: "set_null" | "restrict" | "cascade";
}

export interface Field {
  readonly name: string;
  readonly type: string;
  readonly label: string;
  /** Who gives it its value. A value sent for any but an `input` field is ignored. */
  readonly origin: "input" | "system" | "computed";
  readonly storage: Storage;
  readonly required: boolean;
  readonly unique: boolean;
  readonly indexed: boolean;
  /** Only trusted code writes it. */
  readonly readonly: boolean;
  /** Stored as a hash, and never returned. */
  readonly secret: boolean;
  readonly lookup: Lookup | undefined;
  readonly defaultValue: ((caller: Caller, now: string) => Json) | undefined;
  /** Turns a caller's value, which is not null, into the one to store. */
  parse(value: unknown): Json | Refusal;
  /** Brings text to the form in which it is stored, so that a filter finds it. */
  readonly normalize: ((text: string) => string) | undefined;
  /** The JSON Schema of a set value. */
  readonly schema: JsonSchema;
  /** The settings that decide which values fit. When they change, stored values are checked again. */
  readonly rules: Values;
  readonly metadata: Values;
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
