import type { Row } from "../values.ts";

/**
 * What a field can be compared by. `ordered` is a number, a boolean, a date or a time, and `opaque` is a file, a grid
 * or a vector, which is only set or not.
 */
export type FieldKind = "text" | "ordered" | "list" | "json" | "location" | "opaque";

/** What `plinth types` says about one object. */
export interface ObjectTypes {
  record: object;
  create: object;
  update: object;
  /** What a protocol answers a write with, which is only the id for a caller who may not read it. */
  written: object;
  /** The fields that a query can compare. */
  stored: object;
  relations: object;
}

/** The shape of the generated `Schema`. */
export interface AppSchema {
  objects: object;
}

/** Stands in for a `Schema` where none is given: any name goes, and any value. */
export interface Untyped {
  objects: {
    [name: string]: {
      record: Row;
      create: object;
      update: object;
      written: Row;
      stored: object;
      relations: object;
    };
  };
}

export type IsUntyped<S extends AppSchema> = string extends keyof S["objects"] ? true : false;

export type ObjectName<S extends AppSchema> = keyof S["objects"] & string;

type Part<S extends AppSchema, Name, Key extends keyof ObjectTypes> =
  S["objects"][Name & keyof S["objects"]] extends Record<Key, infer Types> ? Types : never;

export type RecordOf<S extends AppSchema, Name> = Part<S, Name, "record">;
export type CreateOf<S extends AppSchema, Name> = Part<S, Name, "create">;
export type UpdateOf<S extends AppSchema, Name> = Part<S, Name, "update">;
export type WrittenOf<S extends AppSchema, Name> = Part<S, Name, "written">;
export type StoredOf<S extends AppSchema, Name> = Part<S, Name, "stored">;
export type RelationsOf<S extends AppSchema, Name> = Part<S, Name, "relations">;

type OperatorFor<Kind, Value> = [Kind, NonNullable<Value>] extends ["ordered", number]
  ? { $inc: number }
  : [Kind, NonNullable<Value>] extends ["list", readonly (infer Member)[]]
    ? { $add?: readonly Member[]; $remove?: readonly Member[] }
    : never;

/** What an update takes: new values, or atomic changes to numbers and lists. */
export type ChangesOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true
    ? object
    : {
        [Key in keyof UpdateOf<S, Name>]:
          | UpdateOf<S, Name>[Key]
          | (Key extends keyof StoredOf<S, Name>
              ? OperatorFor<StoredOf<S, Name>[Key], UpdateOf<S, Name>[Key]>
              : never);
      };

export type RelationName<S extends AppSchema, Name> = keyof RelationsOf<S, Name> & string;

export type TargetOf<S extends AppSchema, Name, Relation> = RelationsOf<S, Name>[Relation &
  RelationName<S, Name>] extends { object: infer Target }
  ? Target
  : never;

export type IsMany<S extends AppSchema, Name, Relation> = RelationsOf<S, Name>[Relation &
  RelationName<S, Name>] extends { many: true }
  ? true
  : false;

/** What a rule that only warns adds to the answer of a write. */
export interface Warned {
  _warnings?: {
    rule: string;
    field: string | null;
    message: string;
    error_code: string;
    severity: "warning" | "info";
  }[];
}
