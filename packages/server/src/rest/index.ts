import type { Operation, Session, VerbName } from "@plinth/core";
import { isPlainObject, type Json, JsonText } from "@plinth/types";
import type { Context, Hono } from "hono";
import { readOptionalBody } from "../http/body.ts";
import type { Endpoints, RouteHandler } from "../http/exchange.ts";
import { composeFor } from "../http/large-answer.ts";
import type { Reply } from "../http/reply.ts";
import { bodyOnly, expectedVersions, listQuery, urlParameters } from "./request.ts";

type Perform = Endpoints["perform"];

const WINDOW = ["limit", "top", "skip", "offset"];

function operationFor({ req }: Context, session: Session, verb: VerbName): Operation {
  return session.engine.catalog.find(session, req.param("object") ?? "", verb);
}

function withETag(record: Json, status?: number): Reply {
  const version = isPlainObject(record) ? record._version : undefined;
  return {
    status,
    body: record,
    headers: version === undefined ? undefined : { etag: `"${version}"` },
  };
}

/** A whole record ends with its version, if the caller may see that. */
function textWithETag(record: JsonText): Reply {
  const { text } = record;
  const version = /^,"_version":(\d+)\}$/.exec(text.slice(text.lastIndexOf(",")))?.[1];
  return { body: record, headers: version === undefined ? undefined : { etag: `"${version}"` } };
}

const list: RouteHandler = async (context, session) => {
  const operation = operationFor(context, session, "find");
  const run = operation.runAsJson ?? operation.run;
  const page = await run(session, await listQuery(context, session));
  return { body: composeFor(session, page) };
};

function seesVersion({ access }: Session, { object }: Operation): boolean {
  const version = object?.fields.get("_version");
  return object !== undefined && version !== undefined && access.canRead(object, version);
}

const get: RouteHandler = async (context, session) => {
  const operation = operationFor(context, session, "findOne");
  const { fields, expand } = urlParameters(context, session, ["fields", "expand"]);
  const id = context.req.param("id");
  if (fields === undefined && operation.runAsJson) {
    const record = await operation.runAsJson(session, { id, expand });
    return record instanceof JsonText ? textWithETag(record) : withETag(record as Json);
  }
  const asked = typeof fields === "string" ? fields.split(",").map((name) => name.trim()) : fields;
  if (!Array.isArray(asked) || asked.includes("_version") || !seesVersion(session, operation))
    return withETag(await operation.run(session, { id, fields, expand }));

  // The ETag is the version, whether or not the caller wants it in the body.
  const record = await operation.run(session, { id, fields: [...asked, "_version"], expand });
  const reply = withETag(record);
  if (isPlainObject(record)) delete record._version;
  return reply;
};

const create =
  (perform: Perform): RouteHandler =>
  async (context, session) => {
    const createOne = operationFor(context, session, "create");
    const body = await bodyOnly(context, session);
    const operation = Array.isArray(body)
      ? operationFor(context, session, "createMany")
      : createOne;
    return withETag(await perform(context, session, operation, body), 201);
  };

const update: RouteHandler = async (context, session) => {
  const operation = operationFor(context, session, "update");
  const data = await bodyOnly(context, session);
  return withETag(
    await operation.run(session, {
      id: context.req.param("id"),
      data,
      version: expectedVersions(context),
    }),
  );
};

const remove: RouteHandler = async (context, session) => {
  const operation = operationFor(context, session, "delete");
  const { purge } = urlParameters(context, session, ["purge"]);
  return {
    body: await operation.run(session, {
      purge,
      id: context.req.param("id"),
      version: expectedVersions(context),
    }),
  };
};

/** A route whose body is the operation's input as it stands. */
function posted(perform: Perform, verb: VerbName): RouteHandler {
  return async (context, session) => {
    const operation = operationFor(context, session, verb);
    return withETag(await perform(context, session, operation, await bodyOnly(context, session)));
  };
}

/** A route whose input is the id in its path, if it has one, and these parameters. */
function addressed(
  perform: Perform,
  verb: VerbName,
  parameters: readonly string[] = [],
): RouteHandler {
  return async (context, session) => {
    const operation = operationFor(context, session, verb);
    const id = context.req.param("id");
    const body = await perform(context, session, operation, {
      ...urlParameters(context, session, parameters),
      ...(id && { id }),
    });
    return verb === "restore" ? withETag(body) : { body };
  };
}

const act =
  (perform: Perform): RouteHandler =>
  async (context, session) => {
    const { object = "", id, action } = context.req.param();
    const operation = session.engine.catalog.findAction(session, object, action);
    urlParameters(context, session, []);
    const input = await readOptionalBody(context, session.limits);
    return { body: await perform(context, session, operation, { id, input }) };
  };

const batch =
  (perform: Perform): RouteHandler =>
  async (context, session) => {
    const operation = session.engine.catalog.batch;
    operation.authorise(session);
    return { body: await perform(context, session, operation, await bodyOnly(context, session)) };
  };

const metadata: RouteHandler = async (context, session) => {
  const { listObjects, describeObject } = session.engine.catalog;
  const object = context.req.param("object");
  const operation = object === undefined ? listObjects : describeObject;
  operation.authorise(session);
  urlParameters(context, session, []);
  return { body: await operation.run(session, object === undefined ? {} : { object }) };
};

export function addRestRoutes(app: Hono, { guarded, perform }: Endpoints): void {
  app.get("/api/data/:object", guarded(list));
  app.post("/api/data/:object", guarded(create(perform)));
  app.on(["GET", "POST"], "/api/data/:object/query", guarded(list));
  app.post("/api/data/:object/aggregate", guarded(posted(perform, "aggregate")));
  app.post("/api/data/:object/upsert", guarded(posted(perform, "upsert")));
  app.post("/api/data/:object/bulk-update", guarded(posted(perform, "updateMany")));
  app.post("/api/data/:object/bulk-delete", guarded(posted(perform, "deleteMany")));
  app.get("/api/data/:object/trash", guarded(addressed(perform, "trash", WINDOW)));
  app.get("/api/data/:object/:id/transitions", guarded(addressed(perform, "transitions")));
  app.get("/api/data/:object/:id/rights", guarded(addressed(perform, "rights")));
  app.get("/api/data/:object/:id/history", guarded(addressed(perform, "history", WINDOW)));
  app.post("/api/data/:object/actions/:action", guarded(act(perform)));
  app.post("/api/data/:object/:id/actions/:action", guarded(act(perform)));
  app.post("/api/data/:object/:id/restore", guarded(addressed(perform, "restore")));
  app.get("/api/data/:object/:id", guarded(get));
  app.on(["PATCH", "PUT"], "/api/data/:object/:id", guarded(update));
  app.delete("/api/data/:object/:id", guarded(remove));
  app.post("/api/batch", guarded(batch(perform)));
  app.get("/api/metadata", guarded(metadata));
  app.get("/api/metadata/:object", guarded(metadata));
  app.get("/api/metadata/objects/:object", guarded(metadata));
}
