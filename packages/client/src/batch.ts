import type {
  AggregateOf,
  AppSchema,
  BulkOptions,
  ChangesOf,
  CreateOf,
  FieldList,
  FilterOf,
  IsUntyped,
  NoOtherKeys,
  ObjectName,
  Page,
  QueryOf,
  RecordOf,
  Untyped,
  Values,
  WrittenOf,
  Zoned,
} from "@plinth/types";

/** Stands for a value from an earlier result, as in `{ $ref: "0.id" }`. */
interface Reference {
  $ref: string;
}

type Referring<Data> = { [Key in keyof Data]: Data[Key] | Reference };
type Id = string | Reference;
type Counted = { count: number };

/** Each operation's arguments and result. */
interface Steps<S extends AppSchema, Name> {
  find: [Omit<QueryOf<S, Name>, "fields" | "expand">, Page<RecordOf<S, Name>>];
  findOne: [Id, RecordOf<S, Name>];
  count: [Zoned & { filters?: FilterOf<S, Name> }, Counted];
  aggregate: [AggregateOf<S, Name>, { items: Values[] }];
  create: [Referring<CreateOf<S, Name>>, WrittenOf<S, Name>];
  createMany: [readonly Referring<CreateOf<S, Name>>[], Counted & { items: WrittenOf<S, Name>[] }];
  update: [{ id: Id; data: Referring<ChangesOf<S, Name>>; version?: number }, WrittenOf<S, Name>];
  upsert: [
    { on: FieldList<S, Name>; data: Referring<ChangesOf<S, Name> & { id?: string }> },
    WrittenOf<S, Name>,
  ];
  delete: [{ id: Id; version?: number; purge?: boolean }, { id: string; deleted: true }];
  updateMany: [
    BulkOptions & { filters?: FilterOf<S, Name>; data: Referring<ChangesOf<S, Name>> },
    Counted,
  ];
  deleteMany: [BulkOptions & { filters?: FilterOf<S, Name> }, Counted];
  restore: [{ id: Id }, WrittenOf<S, Name>];
}

export type Op = keyof Steps<Untyped, string>;

/** The objects and operations are inferred, and the arguments are then checked against them. */
export type StepsFor<S extends AppSchema, Heads extends readonly Head<S>[]> = {
  [At in keyof Heads]: Heads[At] &
    NoInfer<{
      args: Checked<S, Heads[At]["args"], Steps<S, Heads[At]["object"]>[Heads[At]["op"]][0]>;
    }>;
};

type Checked<S extends AppSchema, Given, Shape> =
  IsUntyped<S> extends true ? unknown : Given extends Shape ? ExactArguments<Given, Shape> : Shape;

type ExactArguments<Given, Shape> = Given extends readonly unknown[] | string | Reference
  ? unknown
  : NoOtherKeys<Given, keyof Shape> &
      (Given extends { data: infer Data }
        ? { data: NoOtherKeys<Data, keyof Shape["data" & keyof Shape]> }
        : unknown);

export interface Head<S extends AppSchema> {
  op: Op;
  object: ObjectName<S>;
  args: unknown;
}

export type ResultsFor<S extends AppSchema, Heads extends readonly Head<S>[]> = {
  -readonly [At in keyof Heads]: Steps<S, Heads[At]["object"]>[Heads[At]["op"]][1];
};
