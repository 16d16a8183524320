import { randomUUID } from "node:crypto";
import {
  type Authentication,
  type Engine,
  type Operation,
  type Presented,
  readTraceparent,
  type Session,
} from "@plinth/core";
import type { Config } from "@plinth/schema";
import {
  type Caller,
  describeError,
  type ErrorBody,
  type Json,
  type Logger,
  type Translate,
  textOf,
} from "@plinth/types";
import type { Context } from "hono";
import { routePath } from "hono/route";
import { Metrics } from "../health/metrics.ts";
import { addressOf } from "./client.ts";
import { addCorsHeaders } from "./cors.ts";
import { headersIn, presentedBy } from "./credentials.ts";
import { describeFailure, isFault } from "./failure.ts";
import { hasLargeAnswer, streamed } from "./large-answer.ts";
import { lingering } from "./linger.ts";
import { hasLeft } from "./node.ts";
import { perform } from "./perform.ts";
import { spendRequest } from "./rate-limit.ts";
import { type ErrorShape, errorReply, type Reply } from "./reply.ts";
import { withSpan } from "./span.ts";

export interface ServerOptions {
  /** Asked once for each request, which then runs on that engine to its end. */
  readonly engine: () => Engine;
  /** Runs work that is no part of a request, while the engine is not being swapped. */
  use<T>(work: () => Promise<T>): Promise<T>;
  readonly authentication: Authentication;
  /** Whether a refusal says which key of the app's files would allow the request. */
  readonly isDev: boolean;
  readonly logger: Logger;
  /** Logs every request, and not only those that fail on the server. */
  readonly logRequests: boolean;
}

type Handler = (context: Context) => Promise<Response>;

export type RouteHandler = (context: Context, session: Session) => Promise<Reply>;

type Present = (context: Context, config: Config) => Presented;

/** Gives a stream's caller as they are at this moment, or throws. */
export type Identify = () => Promise<Session>;

/** Takes the credentials that came in a message, which go over those of the request. */
export type Follow = (credentials: Record<string, unknown>) => Identify;

export interface Endpoints {
  readonly metrics: Metrics;
  /** A route that anyone may call. */
  open(
    answer: (context: Context, correlationId: string) => Promise<Reply>,
    shape?: ErrorShape,
  ): Handler;
  /** A route that runs as its caller, within their rate limit. */
  guarded(answer: RouteHandler, shape?: ErrorShape): Handler;
  /** The same, with the credentials that `present` finds. */
  guardedBy(present: Present, answer: RouteHandler): Handler;
  /** The same for a way in, where nobody is signed in yet. */
  visited(answer: RouteHandler): Handler;
  /** The same for a route that a user needs to enrol a second factor. */
  enrolling(answer: RouteHandler): Handler;
  perform(
    context: Context,
    session: Session,
    operation: Operation,
    input: unknown,
    step?: string,
  ): Promise<Json>;
  /** Counts one more call in a request or on a stream against the caller's rate limit. */
  spend(session: Session): Promise<void>;
  failure(session: Session, error: unknown): ErrorBody;
  follow(context: Context, session: Session): Follow;
}

/** A caller's id goes into replies and logs, so it has to be short, visible ASCII. */
const USABLE_ID = /^[\x20-\x7e]{1,200}$/;

function idFrom(context: Context, header: string): string | undefined {
  const id = context.req.header(header);
  return id !== undefined && USABLE_ID.test(id) ? id : undefined;
}

/** Logs hold no query string and no body, where a sensitive value could stand. */
function factsOf(context: Context, headers: Record<string, string>): object {
  const { req } = context;
  return {
    request_id: headers["x-request-id"],
    correlation_id: headers["x-correlation-id"],
    method: req.method,
    path: context.get("loggedPath") ?? req.path,
  };
}

/** Adding keys to a spread object is many times slower in V8. */
function inRequest(caller: Caller, locale: Caller["locale"], request: Caller["request"]): Caller {
  return Object.assign({}, caller, { locale, request });
}

function translatorFor({ req }: Context, engine: ServerOptions["engine"]): Translate | undefined {
  try {
    return engine().model.phrasebook.translator(req.header("accept-language"));
  } catch {
    // The error to report may be that there is no engine any more.
    return undefined;
  }
}

/**
 * What surrounds every route: ids, CORS, errors and logs. It is one function and not a chain of
 * middleware, because Hono and its Node adapter are fastest with one handler and plain headers.
 */
export function createEndpoints({
  engine,
  authentication,
  isDev,
  logger,
  logRequests,
}: ServerOptions): Endpoints {
  const metrics = new Metrics();

  const open: Endpoints["open"] = (answer, shape) =>
    withSpan(async (context) => {
      const started = performance.now();
      const requestId = idFrom(context, "x-request-id") ?? randomUUID();
      const correlationId = idFrom(context, "x-correlation-id") ?? requestId;
      const headers: Record<string, string> = {
        "x-request-id": requestId,
        "x-correlation-id": correlationId,
        "x-content-type-options": "nosniff",
        "cache-control": "no-store",
      };

      let reply: Reply;
      let text: string | undefined;
      try {
        const origin = context.req.header("origin");
        if (origin !== undefined) addCorsHeaders(headers, engine().model.config.cors, origin);
        reply = await answer(context, correlationId);
        text = reply.body === undefined ? undefined : textOf(reply.body);
      } catch (error) {
        reply = errorReply(error, context.req.path, requestId, translatorFor(context, engine));
        text = JSON.stringify(
          shape ? shape((reply.body as { error: ErrorBody }).error, correlationId) : reply.body,
        );
        reply = lingering(context, reply, text);
        if (isFault(error))
          logger.error(
            { ...factsOf(context, headers), error: describeError(error) },
            "request failed",
          );
      }

      const { status = 200 } = reply;
      const route = routePath(context) || "other";
      metrics.count(context.req.method, route, status, performance.now() - started);
      if (text !== undefined) headers["content-type"] = "application/json";
      if (logRequests) {
        logger.info(
          { ...factsOf(context, headers), status, ms: Math.round(performance.now() - started) },
          "request",
        );
      }
      Object.assign(headers, reply.headers);
      const cookies = reply.cookies?.map((cookie): [string, string] => ["set-cookie", cookie]);
      return new Response(reply.content ?? text, {
        status,
        headers: cookies ? [...Object.entries(headers), ...cookies] : headers,
      });
    });

  const calledBy =
    (
      kind: "identify" | "identifyVisitor" | "identifyEnrolling",
      present: Present = (context, config) =>
        presentedBy(context, config, kind === "identifyVisitor"),
    ): Endpoints["guarded"] =>
    (answer, shape) =>
      open(async (context, correlationId) => {
        const current = engine();
        const { config } = current.model;
        const address = addressOf(context, config);
        let caller: Caller = {};
        try {
          caller = await authentication[kind](current, present(context, config));
        } finally {
          // A bad credential counts too, against its address.
          if (config.limits.requests_per_minute > 0) await spendRequest(current, caller, address);
        }

        const locale = context.req.header("accept-language");
        const traceparent = readTraceparent(context.req.header("traceparent"));
        const userAgent = context.req.header("user-agent");
        const origin = context.req.header("origin");
        const request = { correlationId, traceparent, address, userAgent, origin, isDev };
        const session = current.session(inRequest(caller, locale, request), "protocol", () =>
          hasLeft(context),
        );
        const reply = await answer(context, session);
        return hasLargeAnswer(session) ? streamed(reply) : reply;
      }, shape);

  return {
    open,
    guarded: calledBy("identify"),
    guardedBy: (present, answer) => calledBy("identify", present)(answer),
    visited: calledBy("identifyVisitor"),
    enrolling: calledBy("identifyEnrolling"),
    perform: (context, session, operation, input, step) =>
      perform(context, session, operation, input, authentication, step),
    metrics,
    async spend({ engine: current, caller, limits }) {
      if (limits.requests_per_minute > 0)
        await spendRequest(current, caller, caller.request?.address ?? "");
    },
    failure: (session, error) => describeFailure(session, error, logger),
    follow:
      (context, { caller: { locale, request } }) =>
      (credentials) => {
        const sent = headersIn(credentials);
        return async () => {
          const current = engine();
          const caller = await authentication.identify(
            current,
            presentedBy(context, current.model.config, false, sent),
          );
          return current.session(inRequest(caller, locale, request), "protocol", () =>
            hasLeft(context),
          );
        };
      },
  };
}
