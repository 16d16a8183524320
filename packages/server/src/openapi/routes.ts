import {
  type Authentication,
  mayUse,
  type Operation,
  paramsSchema,
  type Session,
  schemas,
  viewOf,
} from "@plinth/core";
import type { ObjectModel } from "@plinth/schema";
import { isPlainObject, type JsonSchema } from "@plinth/types";
import { ownOperations } from "../accounts/index.ts";
import { isOwnPath } from "../own-paths.ts";

/** How an operation's input is spread over a request. What its path does not hold is in the URL, or is the body. */
export interface Described {
  readonly method: string;
  /** With `:name` for a parameter. */
  readonly path: string;
  readonly operation: Operation;
  readonly tag: string;
  readonly id: string;
  readonly status?: number;
  readonly url?: JsonSchema;
  readonly body?: JsonSchema;
  readonly output?: JsonSchema;
}

const { TEXT, FLAG, COUNT, objectOf, listOf } = schemas;
const JSON_TEXT = { ...TEXT, description: "JSON" };
const PROJECTION = {
  fields: { ...TEXT, description: "Names, with commas between them" },
  expand: { ...TEXT, description: "Names of relations, or JSON" },
};
const WINDOW = { limit: COUNT, skip: COUNT };
const LIST = {
  filter: JSON_TEXT,
  search: TEXT,
  nearest: JSON_TEXT,
  sort: TEXT,
  ...PROJECTION,
  ...WINDOW,
  cursor: TEXT,
  count: FLAG,
  ...schemas.ZONE,
};

type Place = Pick<Described, "method" | "path" | "status" | "url" | "body" | "output"> & {
  readonly suffix?: string;
};

function placesOf(
  session: Session,
  operation: Operation,
  object: ObjectModel,
  verb: string,
): Place[] {
  const input = operation.input(session);
  const { update, record } = viewOf(session, object);
  const posted = (path: string): Place[] => [{ method: "POST", path, body: input }];
  const many = schemas.exactly({ items: listOf(record), count: COUNT });
  const places: Record<string, Place[]> = {
    find: [
      { method: "GET", path: "", url: objectOf(LIST) },
      { method: "POST", path: "/query", body: input, suffix: "query" },
    ],
    findOne: [{ method: "GET", path: "/:id", url: objectOf(PROJECTION) }],
    create: [
      {
        method: "POST",
        path: "",
        status: 201,
        body: { anyOf: [input, listOf(input)] },
        output: { anyOf: [record, many] },
      },
    ],
    update: [{ method: "PATCH", path: "/:id", body: update }],
    delete: [{ method: "DELETE", path: "/:id", url: objectOf({ purge: FLAG }) }],
    aggregate: posted("/aggregate"),
    upsert: posted("/upsert"),
    updateMany: posted("/bulk-update"),
    deleteMany: posted("/bulk-delete"),
    transitions: [{ method: "GET", path: "/:id/transitions" }],
    rights: [{ method: "GET", path: "/:id/rights" }],
    history: [{ method: "GET", path: "/:id/history", url: objectOf(WINDOW) }],
    trash: [{ method: "GET", path: "/trash", url: objectOf(WINDOW) }],
    restore: [{ method: "POST", path: "/:id/restore" }],
  };
  const { action } = operation;
  if (!action) return places[verb] ?? [];
  return [
    {
      method: "POST",
      path: `${action.isGlobal ? "" : "/:id"}/actions/${encodeURIComponent(action.name)}`,
      body: paramsSchema(action),
    },
  ];
}

function routesOf(session: Session, operation: Operation): Described[] {
  const { name, object, procedure } = operation;
  if (object) {
    const tag = object.shortName ?? object.name;
    return placesOf(session, operation, object, name.slice(object.name.length + 1)).map(
      ({ path, suffix, ...place }) => ({
        ...place,
        operation,
        tag,
        id: suffix ? `${object.name}.${suffix}` : name,
        path: `/api/data/${encodeURIComponent(tag)}${path}`,
      }),
    );
  }
  const base = { operation, id: name, tag: procedure ? "operations" : "metadata" };
  const input = operation.input(session);
  const routed = procedure && session.engine.logic.procedures.get(procedure.name);
  if (routed) {
    const { method, path } = routed.route;
    return [
      {
        ...base,
        method,
        path,
        status: routed.status,
        [method === "GET" || method === "DELETE" ? "url" : "body"]: input,
      },
    ];
  }
  if (name === "batch")
    return [
      {
        ...base,
        id: "system.batch",
        tag: "operations",
        method: "POST",
        path: "/api/batch",
        body: input,
      },
    ];
  return [
    {
      ...base,
      method: "GET",
      path: name === "metadata.list" ? "/api/metadata" : "/api/metadata/objects/:object",
    },
  ];
}

/** The REST routes that this caller may use. */
export function describeRoutes(session: Session, authentication: Authentication): Described[] {
  const accounts = ownOperations(session.engine, authentication).flatMap(
    (operation): Described[] => {
      const { method, path, status, input: source, isForVisitors } = operation.route;
      const isWayIn = isForVisitors && source !== "signed";
      if (!isWayIn && !mayUse(session, operation)) return [];
      const input = operation.input(session);
      const data = isPlainObject(input.properties) ? input.properties.data : undefined;
      const given = {
        url: { url: input },
        navigation: { url: input },
        body: { body: input },
        signed: { body: input },
        id: {},
        "id and body": { body: isPlainObject(data) ? (data as JsonSchema) : {} },
      }[source];
      return [
        {
          ...given,
          method,
          status,
          operation,
          // A feature's own routes go by the word after `/api/v1`.
          tag: isOwnPath(path) ? "sign-in and keys" : (path.split("/")[3] ?? ""),
          id: operation.name,
          path,
        },
      ];
    },
  );
  return [
    ...session.engine.catalog
      .offeredTo(session)
      .flatMap((operation) => routesOf(session, operation)),
    ...accounts,
  ];
}
