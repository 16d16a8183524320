import { type Session, viewOf } from "@plinth/core";
import { type Description, localize, type ObjectModel } from "@plinth/schema";
import { type Json, type Page, type PageMeta, type Row, textsIn } from "@plinth/types";
import {
  GraphQLBoolean,
  type GraphQLFieldConfig,
  type GraphQLFieldConfigArgumentMap,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  GraphQLString,
} from "graphql";
import type { Meaning } from "./choices.ts";
import { changeArguments } from "./inputs.ts";
import { cleanName, idName, namesOf } from "./names.ts";
import { inputTypeOf, JSON_VALUE, typeOfField } from "./scalars.ts";
import { follow, resolver, type Scope, valueAt } from "./scope.ts";

type FieldConfig = GraphQLFieldConfig<Row, Scope>;

export const MATCH_ARGUMENTS: GraphQLFieldConfigArgumentMap = {
  filters: { type: JSON_VALUE },
  time_zone: { type: GraphQLString, description: "An IANA name, which decides what a day is." },
};
export const FILTER_ARGUMENTS: GraphQLFieldConfigArgumentMap = {
  ...MATCH_ARGUMENTS,
  sort: { type: JSON_VALUE },
};
export const LIST_ARGUMENTS: GraphQLFieldConfigArgumentMap = {
  ...FILTER_ARGUMENTS,
  limit: { type: GraphQLInt },
  skip: { type: GraphQLInt },
};

/** Marks a field that reads a page of records, for the cost of a query. */
export const PAGED = { isPaged: true };

export function nonNullList<Type extends GraphQLNullableType>(
  type: Type,
): GraphQLNonNull<GraphQLList<GraphQLNonNull<Type>>> {
  return new GraphQLNonNull(new GraphQLList(new GraphQLNonNull(type)));
}

export const DELETE_RESULT: GraphQLObjectType = new GraphQLObjectType({
  name: "DeleteResult",
  fields: {
    id: { type: new GraphQLNonNull(GraphQLString) },
    deleted: { type: new GraphQLNonNull(GraphQLBoolean) },
  },
});

const PAGE_INFO = new GraphQLObjectType<PageMeta>({
  name: "PageInfo",
  fields: {
    hasNextPage: { type: new GraphQLNonNull(GraphQLBoolean), resolve: (meta) => meta.has_next },
    endCursor: { type: GraphQLString, resolve: (meta) => meta.next_cursor },
  },
});

export interface Connection extends Page<Row> {
  count(): Promise<Json>;
}

/** The types of the objects, as one set of rights sees them. */
export class ObjectTypes {
  readonly #session: Session;
  readonly #records = new Map<ObjectModel, GraphQLObjectType>();
  readonly #inputs = new Map<ObjectModel, GraphQLInputObjectType>();

  constructor(session: Session) {
    this.#session = session;
  }

  record(object: ObjectModel): GraphQLObjectType {
    const type =
      this.#records.get(object) ??
      new GraphQLObjectType({
        name: namesOf(object).types.record,
        description: this.#describe(object.metadata),
        fields: () => this.#fieldsOf(object),
      });
    this.#records.set(object, type);
    return type;
  }

  input(object: ObjectModel): GraphQLInputObjectType {
    const { editable, nested } = viewOf(this.#session, object);
    const fields = (): Record<string, { type: typeof GraphQLString }> =>
      Object.fromEntries([
        ["id", { type: GraphQLString }],
        ...editable.map((field) => [
          cleanName(field.name),
          { type: inputTypeOf(field), description: this.#describe(field.metadata) },
        ]),
        ...nested.map(({ name, target }) => [
          cleanName(name),
          { type: new GraphQLList(new GraphQLNonNull(this.input(target))) },
        ]),
      ]);
    const type =
      this.#inputs.get(object) ??
      new GraphQLInputObjectType({ name: namesOf(object).types.input, fields });
    this.#inputs.set(object, type);
    return type;
  }

  /** The arguments by which an update changes numbers and lists atomically. */
  changes(object: ObjectModel): GraphQLFieldConfigArgumentMap {
    return changeArguments(this.#session, object);
  }

  connection(object: ObjectModel): GraphQLObjectType {
    const { types } = namesOf(object);
    const edge = new GraphQLObjectType({
      name: types.edge,
      fields: {
        node: { type: new GraphQLNonNull(this.record(object)), resolve: (record) => record },
      },
    });
    return new GraphQLObjectType<Connection, Scope>({
      name: types.connection,
      fields: {
        nodes: { type: nonNullList(this.record(object)), resolve: ({ items }) => items },
        edges: { type: nonNullList(edge), resolve: ({ items }) => items },
        pageInfo: { type: new GraphQLNonNull(PAGE_INFO), resolve: ({ meta }) => meta },
        totalCount: {
          type: new GraphQLNonNull(GraphQLInt),
          resolve: resolver((_args, _scope, connection: Connection) => connection.count()),
        },
      },
    });
  }

  #describe({ label = "", description = "" }: Description): string {
    return textsIn(
      localize([label, description], this.#session.engine.model.phrasebook.translator()),
    )
      .filter(Boolean)
      .join(". ");
  }

  #fieldsOf(object: ObjectModel): Record<string, FieldConfig> {
    const { readable, relations } = viewOf(this.#session, object);
    const values = readable.map((field): [string, FieldConfig] => {
      const isAlwaysThere =
        field.name === "id" || (field.required && !this.#session.access.shownOn(object, field));
      const type = isAlwaysThere ? new GraphQLNonNull(typeOfField(field)) : typeOfField(field);
      return [
        field.lookup ? idName(object, field) : cleanName(field.name),
        {
          type,
          description: this.#describe(field.metadata),
          extensions: { field } satisfies Meaning,
          resolve: valueAt(field.name),
        },
      ];
    });
    const related = relations.map((relation): [string, FieldConfig] => {
      const { name, kind, many, target } = relation;
      const type = many ? nonNullList(this.record(target)) : this.record(target);
      return [
        cleanName(name),
        {
          type,
          args: kind === "children" ? LIST_ARGUMENTS : {},
          extensions: many ? PAGED : ({ relation } satisfies Meaning),
          resolve: follow(object, relation),
        },
      ];
    });
    return Object.fromEntries([
      ...values,
      ...related,
      [
        "_warnings",
        { type: JSON_VALUE, description: "What the rules said of a write, without refusing it." },
      ],
    ]);
  }
}
