import { type Operation, readRelated, type Session } from "@plinth/core";
import { invalid, type ObjectModel, type Relation } from "@plinth/schema";
import {
  type ErrorBody,
  type Json,
  type JsonText,
  msg,
  own,
  quote,
  type Row,
  shorten,
  type Values,
} from "@plinth/types";
import DataLoader from "dataloader";
import { GraphQLError, type GraphQLFieldResolver, type GraphQLResolveInfo } from "graphql";
import type { Endpoints } from "../http/exchange.ts";
import { parseJson } from "../http/json.ts";
import type { Interest } from "../realtime/peer.ts";

export type Arguments = Record<string, unknown>;

/** What a subscription's field listens to. */
export interface Wish {
  readonly plan: Interest["plan"];
  /** The field's value for a piece of news, if it concerns the field. */
  keep(news: Json): Json | undefined;
  readonly info: GraphQLResolveInfo;
}

/** What one GraphQL operation runs with. */
export interface Scope {
  /** A subscription replaces it for each change. */
  session: Session;
  readonly loaders: Map<string, DataLoader<Row, Json>>;
  /** Where the result is sent as text: the JSON that goes in place of the values of these root fields. */
  readonly texts?: Map<string, JsonText>;
  readonly failure: Endpoints["failure"];
  /** `step` tells a request's mutations apart. */
  perform(operation: Operation, input: unknown, step: string): Promise<Json>;
  listen(wish: Wish): AsyncIterableIterator<Json>;
}

export function errorFor(
  { code, message, details }: ErrorBody,
  session: Session | undefined,
  original?: GraphQLError,
): GraphQLError {
  const { nodes, source, positions, path, extensions } = original ?? {};
  return new GraphQLError(message, {
    nodes,
    source,
    positions,
    path,
    extensions: {
      ...extensions,
      code,
      details,
      correlationId: session?.caller.request?.correlationId,
    },
  });
}

const LONGEST_MESSAGE = 1_000;

/** The library repeats a bad value in full, between what it is about and what is wrong with it. */
function abridge(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  const half = LONGEST_MESSAGE / 2;
  return shorten(message, half) + message.slice(-half).toWellFormed();
}

/** Gives the library's own errors the extensions that ours have. One with a path is about a result, and so the server's fault. */
export function completeError(
  error: GraphQLError,
  { session, failure }: Pick<Scope, "session" | "failure">,
): GraphQLError {
  if (error.extensions?.details) return error;
  const isFault = error.path || !(error instanceof GraphQLError) || error.extensions.unexpected;
  return errorFor(
    isFault
      ? failure(session, error)
      : { code: "INVALID_REQUEST", message: abridge(error.message), details: {} },
    session,
    error,
  );
}

/** The default resolver would call what a name such as `constructor` finds. */
export function valueAt(key: string): (source: Values) => Json | undefined {
  return (source) => own(source, key);
}

/** JSON would drop an unset variable, and with it a condition of a filter. */
function refuseLoss(key: string, value: unknown): unknown {
  if (value !== undefined && (typeof value !== "number" || Number.isFinite(value))) return value;
  throw invalid(
    key,
    msg`${quote(key)} has no value that JSON can hold. Set its variable, or leave it out.`,
  );
}

/** Arguments as any other protocol would give them: plain JSON, within the limits of a body, with no nulls at the top. */
function plain(args: Arguments, { limits }: Session): Arguments {
  const given = Object.entries(args).filter(([, value]) => value !== null);
  return parseJson(
    JSON.stringify(Object.fromEntries(given), refuseLoss),
    msg`The body`,
    limits,
  ) as Arguments;
}

export function resolver<Source>(
  resolve: (args: Arguments, scope: Scope, source: Source, info: GraphQLResolveInfo) => unknown,
): GraphQLFieldResolver<Source, Scope> {
  return async (source, args, scope, info) => {
    try {
      return await resolve(plain(args, scope.session), scope, source, info);
    } catch (error) {
      throw errorFor(scope.failure(scope.session, error), scope.session);
    }
  };
}

/** `filters` and `sort` may be JSON in a string. */
export function readQuery(
  { filters, sort, nearest, ...rest }: Arguments,
  { limits }: Session,
): Arguments {
  const decoded = (name: string, value: unknown): unknown =>
    typeof value === "string" && /^\s*[[{"]/.test(value)
      ? parseJson(value, quote(name), limits)
      : value;
  const { fields: _ignored, ...others } = rest;
  return {
    ...others,
    filters: decoded("filters", filters),
    sort: decoded("sort", sort),
    ...(nearest !== undefined && { nearest: decoded("nearest", nearest) }),
  };
}

/** Reads a relation for all the records of one level at once. */
export function follow(object: ObjectModel, relation: Relation): GraphQLFieldResolver<Row, Scope> {
  return (record, args, scope, { fieldNodes }) => {
    // The arguments may be large, so their place in the document stands for them.
    const key = `${object.name} ${relation.name} ${fieldNodes[0]?.arguments?.[0]?.loc?.start}`;
    const read = async (records: readonly Row[]): Promise<Json[]> => {
      const { session } = scope;
      try {
        const query =
          relation.kind === "children"
            ? { limit: session.limits.page_size, ...readQuery(plain(args, session), session) }
            : {};
        return await readRelated(session, object, relation, records, query);
      } catch (error) {
        throw errorFor(scope.failure(session, error), session);
      }
    };
    // Not cached, since a mutation before it may have changed the answer.
    const loader = scope.loaders.get(key) ?? new DataLoader(read, { cache: false });
    scope.loaders.set(key, loader);
    return loader.load(record);
  };
}
