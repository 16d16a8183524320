import type { Session } from "@plinth/core";
import { wrongParameter } from "@plinth/schema";
import { isPlainObject, msg, PlinthError, quote, streamOf } from "@plinth/types";
import { type ExecutionResult, execute, getOperationAST, subscribe } from "graphql";
import type { Context } from "hono";
import { readBody } from "../http/body.ts";
import { EVENT_STREAM, EVENT_STREAM_HEADERS } from "../http/event-stream.ts";
import { parseJson } from "../http/json.ts";
import type { Reply } from "../http/reply.ts";
import type { Realtime } from "../realtime/socket.ts";
import { readUrlPairs } from "../rest/url-query.ts";
import { Feed } from "./feed.ts";
import { type Asked, prepare } from "./prepare.ts";
import { eventsOf, textOf } from "./results.ts";
import type { Scope } from "./scope.ts";

const STRICT_JSON = "application/graphql-response+json";

function readUrl(url: string, { limits }: Session): object {
  const read = (name: string, text: string): unknown =>
    name === "variables" || name === "extensions" ? parseJson(text, quote(name), limits) : text;
  return Object.fromEntries(
    readUrlPairs(url).flatMap(([name, text]) => (text === "" ? [] : [[name, read(name, text)]])),
  );
}

function readAsked(body: unknown): Asked {
  if (!isPlainObject(body)) throw wrongParameter("body", msg`an object`, body);
  const { query, operationName = null, variables = null, extensions = null } = body;
  if (typeof query !== "string") throw wrongParameter("query", msg`text`, query);
  if (operationName !== null && typeof operationName !== "string")
    throw wrongParameter("operationName", msg`text`, operationName);
  if (variables !== null && !isPlainObject(variables))
    throw wrongParameter("variables", msg`an object`, variables);
  if (extensions !== null && !isPlainObject(extensions))
    throw wrongParameter("extensions", msg`an object`, extensions);
  return { query, operationName, variables };
}

function scopeFor(context: Context, session: Session, { hub, endpoints }: Realtime): Scope {
  const scope: Scope = {
    session,
    loaders: new Map(),
    texts: new Map(),
    failure: endpoints.failure,
    perform: (operation, input, step) =>
      endpoints.perform(context, session, operation, input, step),
    listen(wish) {
      const feed = new Feed(scope, wish, () => peer.close());
      const peer = hub.open(session, endpoints.follow(context, session)({}), {
        resync() {},
        end: (error) => feed.fail(error),
      });
      // Whichever way the request ends, nobody reads the feed after it.
      const { signal } = context.req.raw;
      signal.addEventListener("abort", () => feed.fail());
      if (signal.aborted) feed.fail();
      try {
        peer.listen(feed);
      } catch (error) {
        peer.close();
        throw error;
      }
      return feed;
    },
  };
  return scope;
}

async function run(
  context: Context,
  scope: Scope,
  asked: Asked,
): Promise<ExecutionResult | AsyncIterableIterator<ExecutionResult>> {
  const { req } = context;
  const args = prepare(scope, asked);
  if (Array.isArray(args)) return { errors: args };
  const kind = getOperationAST(args.document, args.operationName)?.operation;
  if (kind === "mutation" && req.method !== "POST")
    throw new PlinthError("INVALID_REQUEST", 405, msg`A mutation is sent by POST.`);
  if (kind !== "subscription") return execute(args);
  if (req.method !== "HEAD" && req.header("accept")?.includes(EVENT_STREAM)) return subscribe(args);
  throw new PlinthError(
    "INVALID_REQUEST",
    406,
    msg`A subscription needs a WebSocket, or the header Accept: text/event-stream.`,
  );
}

/** Queries and mutations by POST, queries by GET, and subscriptions as server-sent events. */
export async function answerOverHttp(
  context: Context,
  session: Session,
  realtime: Realtime,
): Promise<Reply> {
  const { req } = context;
  const body =
    req.method === "POST" ? await readBody(context, session.limits) : readUrl(req.url, session);
  const scope = scopeFor(context, session, realtime);
  const result = await run(context, scope, readAsked(body));

  const accept = req.header("accept") ?? "*/*";
  if ("next" in result || accept === EVENT_STREAM) {
    const content = streamOf(eventsOf("next" in result ? result : [result].values(), scope));
    return { content, headers: EVENT_STREAM_HEADERS };
  }
  const type = accept.includes(STRICT_JSON) ? STRICT_JSON : "application/json";
  return {
    status: type === STRICT_JSON && result.data === undefined ? 400 : 200,
    headers: { "content-type": `${type}; charset=utf-8` },
    content: textOf(result, scope),
  };
}
