import { chosenAsJson, type Notice, type VerbName, watchRecords } from "@plinth/core";
import type { ObjectModel } from "@plinth/schema";
import {
  isPlainObject,
  type Json,
  NotFoundError,
  type Page,
  type Row,
  type Values,
} from "@plinth/types";
import {
  type GraphQLFieldConfig,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  type GraphQLResolveInfo,
  GraphQLString,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { choicesOf } from "./choices.ts";
import { changesFrom, dataFrom } from "./inputs.ts";
import { namesOf } from "./names.ts";
import {
  type Connection,
  DELETE_RESULT,
  FILTER_ARGUMENTS,
  LIST_ARGUMENTS,
  MATCH_ARGUMENTS,
  nonNullList,
  type ObjectTypes,
  PAGED,
} from "./object-types.ts";
import { JSON_VALUE } from "./scalars.ts";
import { type Arguments, readQuery, resolver, type Scope } from "./scope.ts";

export type Fields = Record<string, GraphQLFieldConfig<unknown, Scope>>;
export type Roots = Record<"Query" | "Mutation" | "Subscription", Fields>;

const ID = { id: { type: new GraphQLNonNull(GraphQLString) } };
const IGNORED = {
  fields: {
    type: new GraphQLList(GraphQLString),
    description: "Ignored: the selection says which fields to give.",
  },
};
const VERSION = {
  version: {
    type: GraphQLInt,
    description: "Refuses the write if the record is no longer at this _version.",
  },
};

function run(
  scope: Scope,
  { name }: ObjectModel,
  verb: VerbName,
  input: unknown,
  info?: GraphQLResolveInfo,
): Promise<Json> {
  const { session } = scope;
  const operation = session.engine.catalog.find(session, name, verb);
  return info
    ? scope.perform(operation, input, String(info.path.key))
    : operation.run(session, input);
}

/** A hook's `NotFoundError` is about something else, and stays an error. */
function nullIfMissing(answer: Promise<Json>, id: unknown): Promise<Json> {
  return answer.catch((error) =>
    error instanceof NotFoundError && error.details.id === id ? null : Promise.reject(error),
  );
}

/** Of a record that its writer may not read there is only the id. Asked for more, it is null like any other such record. */
function written(record: Json, { fieldNodes, fragments }: GraphQLResolveInfo): Json {
  const isBare = (key: string): boolean => ["id", "_warnings", "__typename"].includes(key);
  const asksNoMore = (node?: { selectionSet?: SelectionSetNode }): boolean =>
    (node?.selectionSet?.selections ?? []).every((each) =>
      each.kind === Kind.FIELD
        ? isBare(each.name.value)
        : asksNoMore(each.kind === Kind.INLINE_FRAGMENT ? each : fragments[each.name.value]),
    );
  const isWhole = !isPlainObject(record) || !Object.keys(record).every(isBare);
  return isWhole || fieldNodes.every(asksNoMore) ? record : null;
}

function queriesOn(object: ObjectModel, types: ObjectTypes): Fields {
  const names = namesOf(object).Query;
  const page = async (scope: Scope, query: Arguments): Promise<Page<Row>> =>
    (await run(scope, object, "find", { ...query, count: false })) as unknown as Page<Row>;
  return {
    [names.one]: {
      type: types.record(object),
      args: { ...ID, ...IGNORED },
      resolve: resolver(({ id }, scope) =>
        nullIfMissing(run(scope, object, "findOne", { id }), id),
      ),
    },
    [names.list]: {
      type: nonNullList(types.record(object)),
      args: {
        ...LIST_ARGUMENTS,
        search: { type: GraphQLString },
        nearest: { type: JSON_VALUE },
        ...IGNORED,
      },
      extensions: PAGED,
      resolve: resolver(async (args, scope, _, info) => {
        const query = readQuery(args, scope.session);
        const choices = scope.texts && choicesOf(info);
        const text = choices && (await chosenAsJson(scope.session, object, query, choices));
        if (!text) return (await page(scope, query)).items;
        scope.texts.set(String(info.path.key), text);
        return [];
      }),
    },
    [names.connection]: {
      type: new GraphQLNonNull(types.connection(object)),
      args: {
        ...FILTER_ARGUMENTS,
        search: { type: GraphQLString },
        first: { type: GraphQLInt },
        after: { type: GraphQLString },
      },
      extensions: PAGED,
      resolve: resolver(async ({ first, after, ...args }, scope): Promise<Connection> => {
        const query = readQuery(args, scope.session);
        const count = async (): Promise<Json> =>
          (
            (await run(scope, object, "count", {
              filters: query.filters,
              search: query.search,
              time_zone: query.time_zone,
            })) as Values
          ).count ?? 0;
        return { ...(await page(scope, { ...query, limit: first, cursor: after })), count };
      }),
    },
  };
}

function mutationsOn(
  object: ObjectModel,
  types: ObjectTypes,
  may: (verb: VerbName) => boolean,
): Fields {
  const names = namesOf(object).Mutation;
  const type = types.record(object);
  const input = { input: { type: new GraphQLNonNull(types.input(object)) } };
  const create = resolver(async (args, scope, _, info) =>
    written(await run(scope, object, "create", dataFrom(object, args.input), info), info),
  );
  const update = resolver(async ({ id, version, ...args }, scope, _, info) =>
    written(
      await nullIfMissing(
        run(scope, object, "update", { id, version, data: changesFrom(object, args) }, info),
        id,
      ),
      info,
    ),
  );
  const remove = resolver((args, scope, _, info) =>
    nullIfMissing(run(scope, object, "delete", args, info), args.id),
  );
  return {
    ...(may("create") && { [names.create]: { type, args: input, resolve: create } }),
    ...(may("update") && {
      [names.update]: {
        type,
        args: { ...ID, input: { type: types.input(object) }, ...types.changes(object), ...VERSION },
        resolve: update,
      },
    }),
    ...(may("delete") && {
      [names.delete]: { type: DELETE_RESULT, args: { ...ID, ...VERSION }, resolve: remove },
    }),
  };
}

function subscriptionsOn(object: ObjectModel, types: ObjectTypes): Fields {
  const fields = Object.entries(namesOf(object).Subscription).map(
    ([wanted, name]): [string, Fields[string]] => {
      const keep = (news: Json): Json | undefined => {
        const { action, record } = news as Notice;
        if (action !== wanted) return undefined;
        return action === "delete" ? { ...record, deleted: true } : record;
      };
      const subscribe = resolver((args, scope, _, info) =>
        scope.listen({
          plan: (session) =>
            watchRecords(session, { ...readQuery(args, session), object: object.name }),
          keep,
          info,
        }),
      );
      return [
        name,
        {
          type: wanted === "delete" ? DELETE_RESULT : types.record(object),
          args: MATCH_ARGUMENTS,
          subscribe,
          resolve: (record) => record,
        },
      ];
    },
  );
  return Object.fromEntries(fields);
}

export function addObjectFields(
  roots: Roots,
  object: ObjectModel,
  types: ObjectTypes,
  may: (verb: VerbName) => boolean,
): void {
  Object.assign(roots.Mutation, mutationsOn(object, types, may));
  if (!may("find")) return;
  Object.assign(roots.Query, queriesOn(object, types));
  Object.assign(roots.Subscription, subscriptionsOn(object, types));
}
