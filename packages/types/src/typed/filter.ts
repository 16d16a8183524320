import type { Circle } from "../places.ts";
import type { Filter } from "../query.ts";
import type { Json, Scalar } from "../values.ts";
import type {
  AppSchema,
  FieldKind,
  IsMany,
  IsUntyped,
  RecordOf,
  RelationName,
  StoredOf,
  TargetOf,
} from "./schema.ts";

/*
 * A type for every dotted path would exhaust the compiler on an app of twenty objects. So `FilterOf`
 * knows the object's own fields, and `CheckedFilter` follows the paths that a filter really holds.
 */

interface Leaf {
  /** `inside` is a value at a key in JSON. */
  kind: FieldKind | "inside";
  value: unknown;
}

/** The kinds that hold no single value to compare. */
type Compound = "list" | "json" | "location" | "opaque";

/** What a JSON value has at a dotted path. Where a schema does not say, it may be anything. */
type Under<Value, Path> = Value extends readonly unknown[] | Scalar | null | undefined
  ? never
  : Path extends `${infer First}.${infer Rest}`
    ? First extends keyof Value
      ? Under<Value[First], Rest>
      : never
    : Path extends keyof Value
      ? NonNullable<Value[Path]>
      : never;

type LeafInside<Field extends Leaf, Path, Value = Under<Field["value"], Path>> = [Value] extends [
  never,
]
  ? never
  : Field["kind"] extends "json"
    ? { kind: "inside"; value: Value }
    : Field["kind"] extends "location"
      ? { kind: "ordered"; value: Value }
      : never;

type OwnLeaf<S extends AppSchema, Name, Field> =
  Field extends StoredName<S, Name>
    ? {
        kind: StoredOf<S, Name>[Field] & FieldKind;
        value: NonNullable<RecordOf<S, Name>[Field & keyof RecordOf<S, Name>]>;
      }
    : never;

type StoredName<S extends AppSchema, Name> = keyof StoredOf<S, Name> & string;

/** The field that a path leads to, or `never`. With `Many` false, it may not lead through a list. */
type LeafAt<
  S extends AppSchema,
  Name,
  Path,
  Many extends boolean = boolean,
> = Path extends `${infer First}.${infer Rest}`
  ? First extends RelationName<S, Name>
    ? IsMany<S, Name, First> extends Many
      ? LeafAt<S, TargetOf<S, Name, First>, Rest, Many>
      : never
    : LeafInside<OwnLeaf<S, Name, First>, Rest>
  : OwnLeaf<S, Name, Path>;

/** The object whose records are in the list that a path leads to, or `never`. */
type ListAt<S extends AppSchema, Name, Path> = Path extends `${infer First}.${infer Rest}`
  ? First extends RelationName<S, Name>
    ? ListAt<S, TargetOf<S, Name, First>, Rest>
    : never
  : Path extends ListName<S, Name>
    ? TargetOf<S, Name, Path>
    : never;

type ListName<S extends AppSchema, Name> = {
  [Relation in RelationName<S, Name>]: IsMany<S, Name, Relation> extends true ? Relation : never;
}[RelationName<S, Name>];

type Quantifier = "some" | "none" | "every";

type NamesOfKind<S extends AppSchema, Name, Kind> = {
  [Field in StoredName<S, Name>]: StoredOf<S, Name>[Field] extends Kind ? Field : never;
}[StoredName<S, Name>];

type Dotted<S extends AppSchema, Name> =
  | `${RelationName<S, Name> | NamesOfKind<S, Name, "json">}.${string}`
  | `${NamesOfKind<S, Name, "location">}.${"lat" | "lng"}`;

type Member<Value> = Value extends readonly (infer Item)[] ? Item : Value;

/** Dates and times are the fields that are ordered, and are written as text. */
type AsDate<L extends Leaf> = [L["kind"], L["value"]] extends ["ordered", string] ? Date : never;
type Equal<L extends Leaf> = L["kind"] extends Compound
  ? null
  : Extract<L["value"], Scalar> | AsDate<L> | null;
type Listed<L extends Leaf> = L["kind"] extends "list"
  ? readonly (Member<L["value"]> | null)[]
  : L["kind"] extends Compound
    ? never
    : readonly Equal<L>[];
type Bound<L extends Leaf> = NonNullable<Equal<L>>;
type Fragment<L extends Leaf> = L["kind"] extends "text" | "inside"
  ? [Extract<L["value"], string>] extends [never]
    ? never
    : string
  : never;
type Contained<L extends Leaf> =
  | Fragment<L>
  | (L["kind"] extends "list" | "json" | "inside"
      ? Extract<Member<Extract<L["value"], readonly unknown[]>>, Scalar>
      : never);
type Around<L extends Leaf> = L["kind"] extends "location" ? Circle : never;

interface Operators<L extends Leaf> {
  $eq?: Equal<L>;
  $ne?: Equal<L>;
  $null?: boolean;
  $gt?: Bound<L>;
  $gte?: Bound<L>;
  $lt?: Bound<L>;
  $lte?: Bound<L>;
  $between?: readonly [Bound<L>, Bound<L>];
  $in?: Listed<L>;
  $nin?: Listed<L>;
  $contains?: Contained<L>;
  $startsWith?: Fragment<L>;
  $endsWith?: Fragment<L>;
  $like?: Fragment<L>;
  $near?: Around<L>;
  $not?: Equal<L> | Operators<L>;
}

type TermsFor<Path, L extends Leaf> =
  | readonly [Path, "=" | "==" | "!=" | "<>", Equal<L>]
  | readonly [Path, ">" | ">=" | "<" | "<=", Bound<L>]
  | readonly [Path, "between", readonly [Bound<L>, Bound<L>]]
  | readonly [Path, "in" | "nin" | "not in", Listed<L>]
  | readonly [Path, "contains", Contained<L>]
  | readonly [Path, "near", Around<L>]
  | readonly [Path, "startswith" | "endswith" | "like", Fragment<L>];

interface Quantifiers<S extends AppSchema, Name> {
  $some?: TypedFilter<S, Name>;
  $none?: TypedFilter<S, Name>;
  $every?: TypedFilter<S, Name>;
}

type Conditions<S extends AppSchema, Name> = {
  [Key in StoredName<S, Name> | ListName<S, Name>]?:
    | (Key extends StoredName<S, Name>
        ? Equal<LeafAt<S, Name, Key>> | Operators<LeafAt<S, Name, Key>>
        : never)
    | (Key extends ListName<S, Name> ? Quantifiers<S, TargetOf<S, Name, Key>> : never);
};

interface Connectives<S extends AppSchema, Name> {
  $and?: readonly TypedFilter<S, Name>[];
  $or?: readonly TypedFilter<S, Name>[];
  $not?: TypedFilter<S, Name>;
}

interface Sequence<S extends AppSchema, Name>
  extends ReadonlyArray<TypedFilter<S, Name> | "and" | "or"> {}

type TypedFilter<S extends AppSchema, Name> =
  | (Conditions<S, Name> & Connectives<S, Name> & { [Path in Dotted<S, Name>]?: unknown })
  | { [Field in StoredName<S, Name>]: TermsFor<Field, LeafAt<S, Name, Field>> }[StoredName<S, Name>]
  | readonly [Dotted<S, Name>, string, unknown]
  | readonly [ListName<S, Name>, Quantifier, object]
  | Sequence<S, Name>;

/** A filter whose fields, operators and values fit the object. */
export type FilterOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true ? Filter : TypedFilter<S, Name>;

/** The compiler does not look for unknown keys in an argument whose type it infers, so this does. */
export type NoOtherKeys<Given, Known> = { [Key in Exclude<keyof Given, Known>]: never };

type CheckedCondition<L extends Leaf, Given> = [L] extends [never]
  ? never
  : Given extends object
    ? Operators<L> & NoOtherKeys<Given, keyof Operators<L>>
    : Equal<L>;

type CheckedInner<S extends AppSchema, Target, Given> = [Target] extends [never]
  ? never
  : TypedFilter<S, Target> & CheckedFilter<S, Target, Given>;

/** What stands under a path in the object form. */
type CheckedEntry<S extends AppSchema, Name, Path, Given> = [
  keyof Given & `$${Quantifier}`,
] extends [never]
  ? CheckedCondition<LeafAt<S, Name, Path>, Given>
  : {
      [Key in keyof Given]: Key extends `$${Quantifier}`
        ? CheckedInner<S, ListAt<S, Name, Path>, Given[Key]>
        : Operators<LeafAt<S, Name, Path>>[Key & keyof Operators<Leaf>];
    };

type CheckedParts<S extends AppSchema, Name, Given> = Given extends readonly [
  infer Path extends string,
  Quantifier,
  infer Inner,
]
  ? readonly [Path, Quantifier, CheckedInner<S, ListAt<S, Name, Path>, Inner>]
  : Given extends readonly [infer Path extends string, ...unknown[]]
    ? [LeafAt<S, Name, Path>] extends [never]
      ? never
      : Given extends TermsFor<Path, LeafAt<S, Name, Path>>
        ? unknown
        : never
    : Given extends readonly unknown[]
      ? { [At in keyof Given]: CheckedFilter<S, Name, Given[At]> }
      : Given extends object
        ? {
            [Key in keyof Given]: Key extends keyof Connectives<S, Name>
              ? CheckedFilter<S, Name, Given[Key]>
              : CheckedEntry<S, Name, Key, Given[Key]>;
          }
        : unknown;

/** What a filter must also be, given its own paths and keys. One that is only known as a `FilterOf` passes. */
export type CheckedFilter<S extends AppSchema, Name, Given> =
  IsUntyped<S> extends true
    ? unknown
    : [Extract<TypedFilter<S, Name>, Given>] extends [never]
      ? CheckedParts<S, Name, Given>
      : unknown;

/** The paths that may be sorted and grouped by. */
export type SinglePath<S extends AppSchema, Name> =
  IsUntyped<S> extends true ? string : NamesOfKind<S, Name, "text" | "ordered"> | Dotted<S, Name>;

/** Whether each of these paths leads to one value that can be ordered. One that is not known in full is taken to. */
export type AreSingle<S extends AppSchema, Name, Path> = Path extends string
  ? Record<never, never> extends Record<Path, true>
    ? true
    : [LeafAt<S, Name, Path, false>] extends [never]
      ? false
      : LeafAt<S, Name, Path, false>["kind"] extends Compound
        ? false
        : true
  : true;

export type ValueAt<S extends AppSchema, Name, Path> =
  IsUntyped<S> extends true ? Json : LeafAt<S, Name, Path>["value"] | null;
