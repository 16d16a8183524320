import type {
  AggregateFunction,
  AggregateQuery,
  Direction,
  Expand,
  GroupBy,
  Near,
  Sort,
  Zoned,
} from "../query.ts";
import type { Row } from "../values.ts";
import type { AreSingle, CheckedFilter, FilterOf, SinglePath } from "./filter.ts";
import type {
  AppSchema,
  IsMany,
  IsUntyped,
  RecordOf,
  RelationName,
  StoredOf,
  TargetOf,
} from "./schema.ts";

export type FieldName<S extends AppSchema, Name> = keyof RecordOf<S, Name> & string;

type SortTerm<Path extends string> = Path | `-${Path}`;

/** An order whose fields are those of the object. */
export type SortOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true
    ? Sort
    :
        | SortTerm<SinglePath<S, Name>>
        | `${string},${string}`
        | readonly (
            | SortTerm<SinglePath<S, Name>>
            | readonly [SinglePath<S, Name>, Direction]
            | { field: SinglePath<S, Name>; order?: Direction }
          )[];

type PathsInText<Text> = Text extends `${infer First},${infer Rest}`
  ? PathsInText<First> | PathsInText<Rest>
  : Text extends `${"-" | " "}${infer Path}`
    ? PathsInText<Path>
    : Text;
type PathInTerm<Term> = Term extends readonly [infer Path, Direction] | { field: infer Path }
  ? Path
  : PathsInText<Term>;
type PathsInSort<Given> = Given extends readonly (infer Term)[]
  ? PathInTerm<Term>
  : PathsInText<Given>;

export type FieldList<S extends AppSchema, Name> = readonly FieldName<S, Name>[];

/** The part of a query that decides the type of its records. */
export interface ProjectionOf<S extends AppSchema, Name> {
  fields?: FieldList<S, Name>;
  expand?: ExpandOf<S, Name>;
}

interface ExpandedOne<S extends AppSchema, Name> extends ProjectionOf<S, Name> {
  filters?: FilterOf<S, Name>;
}

interface ExpandedMany<S extends AppSchema, Name> extends ExpandedOne<S, Name> {
  sort?: SortOf<S, Name>;
  limit?: number;
  skip?: number;
}

type ExpandPath<S extends AppSchema, Name> = {
  [Relation in RelationName<S, Name>]:
    | Relation
    | `${Relation}.${RelationName<S, TargetOf<S, Name, Relation>>}`;
}[RelationName<S, Name>];

export type ExpandOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true
    ? Expand
    :
        | readonly ExpandPath<S, Name>[]
        | {
            [Relation in RelationName<S, Name>]?:
              | boolean
              | (IsMany<S, Name, Relation> extends true
                  ? ExpandedMany<S, TargetOf<S, Name, Relation>>
                  : ExpandedOne<S, TargetOf<S, Name, Relation>>);
          };

/** A query whose fields, relations and values fit the object. */
export interface QueryOf<S extends AppSchema, Name> extends ExpandedMany<S, Name>, Zoned {
  /** Words, or their beginnings. With no `sort`, the best match comes first. */
  search?: string;
  nearest?: Near<FieldName<S, Name>>;
  cursor?: string | null;
  /** `false` leaves `total`, `page` and `pages` out of a page, and their cost. */
  count?: boolean;
}

export type CheckedPaths<S extends AppSchema, Name, Path> =
  false extends AreSingle<S, Name, Path> ? never : unknown;

type CheckedExpand<S extends AppSchema, Name, Given> = Given extends readonly unknown[]
  ? unknown
  : {
      [Relation in keyof Given]: Relation extends RelationName<S, Name>
        ? Given[Relation] extends object
          ? CheckedParts<
              S,
              TargetOf<S, Name, Relation>,
              Given[Relation],
              keyof (IsMany<S, Name, Relation> extends true
                ? ExpandedMany<S, Name>
                : ExpandedOne<S, Name>)
            >
          : unknown
        : never;
    };

type CheckedParts<S extends AppSchema, Name, Given, Known> = {
  [Key in keyof Given]: Key extends Known
    ? Key extends "filters"
      ? CheckedFilter<S, Name, Given[Key]>
      : Key extends "expand"
        ? CheckedExpand<S, Name, Given[Key]>
        : Key extends "sort"
          ? CheckedPaths<S, Name, PathsInSort<Given[Key]>>
          : unknown
    : never;
};

/** A query that is inferred as it is written, and is then checked key by key and path by path. */
export type Checked<S extends AppSchema, Name, Given, Known = keyof QueryOf<S, Name>> = Given &
  NoInfer<IsUntyped<S> extends true ? unknown : CheckedParts<S, Name, Given, Known>>;

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;
type Tail<Path, First extends string> = Path extends `${First}.${infer Rest}` ? Rest : never;
type Tails<Paths, First extends string> = { [At in keyof Paths]: Tail<Paths[At], First> };

/** Both forms of `expand`, as the query for each relation. */
type Expansions<Expanded> = Expanded extends readonly (infer Path)[]
  ? {
      [Relation in Head<Path> & string]:
        | { expand: Tails<Expanded, Relation> }
        | (Relation extends Head<Certain<Expanded>> ? never : false);
    }
  : Expanded extends object
    ? {
        -readonly [Relation in keyof Expanded as Expanded[Relation] extends false
          ? never
          : Relation]: Expanded[Relation];
      }
    : Record<never, never>;

/** Nothing, also where it is not known whether the key is given. */
type At<Query, Key extends string> = Query extends Record<Key, infer Value> ? Value : undefined;

type IfSingle<Each, Whole = Each> = Each extends unknown
  ? [Whole] extends [Each]
    ? Each
    : never
  : never;

/** The names that a list is sure to hold. A member that may be one of several, as in `a ? "x" : "y"`, is none of them. */
type Certain<Fields> = Fields extends readonly [infer First, ...infer Rest]
  ? IfSingle<First> | Certain<Rest>
  : never;

type Selected<Item, Fields> = Fields extends readonly (infer Field)[]
  ? Pick<Item, ("id" | Certain<Fields>) & keyof Item> &
      Partial<Pick<Item, Exclude<Field, "id" | Certain<Fields>> & keyof Item>>
  : Item;

export type Flat<Item> = { [Key in keyof Item]: Item[Key] } & {};

/** What a relation's key holds if the condition for expanding it is false. */
type Unexpanded<S extends AppSchema, Name, Fields, Relation, Query> = [
  Extract<Query, false | undefined>,
] extends [never]
  ? never
  : Relation extends keyof Selected<RecordOf<S, Name>, Fields>
    ? Selected<RecordOf<S, Name>, Fields>[Relation]
    : undefined;

type Shaped<S extends AppSchema, Name, Fields, Expanded> = Flat<
  Omit<Selected<RecordOf<S, Name>, Fields>, keyof Expanded> & {
    [Relation in keyof Expanded]:
      | (IsMany<S, Name, Relation> extends true
          ? ResultOf<
              S,
              TargetOf<S, Name, Relation>,
              Exclude<Expanded[Relation], false | undefined>
            >[]
          : ResultOf<
              S,
              TargetOf<S, Name, Relation>,
              Exclude<Expanded[Relation], false | undefined>
            > | null)
      | Unexpanded<S, Name, Fields, Relation, Expanded[Relation]>;
  }
>;

/** A record with only the fields that the query asks for, and with each expanded relation in its place. */
export type ResultOf<S extends AppSchema, Name, Query> =
  IsUntyped<S> extends true
    ? Row
    : Shaped<S, Name, At<Query, "fields">, Expansions<At<Query, "expand">>>;

type NumberPath<S extends AppSchema, Name, Path = SinglePath<S, Name>> =
  Path extends FieldName<S, Name>
    ? IsUntyped<S> extends true
      ? Path
      : NonNullable<RecordOf<S, Name>[Path]> extends number
        ? Path
        : never
    : Path;

/** Dates and times are the fields that are ordered, and are written as text. */
type TimePath<S extends AppSchema, Name, Path = SinglePath<S, Name>> = Path extends keyof StoredOf<
  S,
  Name
> &
  keyof RecordOf<S, Name>
  ? [StoredOf<S, Name>[Path], NonNullable<RecordOf<S, Name>[Path]>] extends ["ordered", string]
    ? Path
    : never
  : Path;

export interface AggregateOf<S extends AppSchema, Name>
  extends Pick<AggregateQuery, "having" | "sort" | "limit" | "skip" | "time_zone"> {
  filters?: FilterOf<S, Name>;
  groupBy?: readonly (
    | SinglePath<S, Name>
    | (GroupBy<SinglePath<S, Name>> & { by?: undefined })
    | GroupBy<TimePath<S, Name>>
  )[];
  aggregate?: readonly (
    | {
        func: Exclude<AggregateFunction, "sum" | "avg">;
        field?: SinglePath<S, Name>;
        alias?: string;
      }
    | { func: "sum" | "avg"; field: NumberPath<S, Name>; alias?: string }
  )[];
}
