import { randomUUID } from "node:crypto";
import type { Authentication, Engine, Operation, Session } from "@plinth/core";
import {
  type Caller,
  describeError,
  type Json,
  type Logger,
  NotImplementedError,
  type Translate,
} from "@plinth/types";
import type { Context } from "hono";
import { addressOf } from "./client.ts";
import { addCorsHeaders } from "./cors.ts";
import { presentedBy } from "./credentials.ts";
import { perform } from "./perform.ts";
import { RateLimit } from "./rate-limit.ts";
import { errorReply, type Reply } from "./reply.ts";

export interface ServerOptions {
  /** Asked once for each request, which then runs on that engine to its end. */
  readonly engine: () => Engine;
  readonly authentication: Authentication;
  /** Whether a refusal says which key of the app's files would allow the request. */
  readonly isDev: boolean;
  readonly logger: Logger;
  /** Logs every request, and not only those that fail on the server. */
  readonly logRequests: boolean;
}

type Handler = (context: Context) => Promise<Response>;

export type Route = (context: Context, session: Session) => Promise<Reply>;

export interface Endpoints {
  /** A route that anyone may call. */
  open(answer: (context: Context, correlationId: string) => Promise<Reply>): Handler;
  /** A route that runs as its caller, within their rate limit. */
  guarded(answer: Route): Handler;
  /** The same for a way in, where nobody is signed in yet. */
  visited(answer: Route): Handler;
  perform(context: Context, session: Session, operation: Operation, input: unknown): Promise<Json>;
}

/** A caller's id goes into replies and logs, so it has to be short, visible ASCII. */
const USABLE_ID = /^[\x20-\x7e]{1,200}$/;

function idFrom(context: Context, header: string): string | undefined {
  const id = context.req.header(header);
  return id !== undefined && USABLE_ID.test(id) ? id : undefined;
}

/** Logs hold no query string and no body, where a sensitive value could stand. */
function factsOf({ req }: Context, headers: Record<string, string>): object {
  return {
    request_id: headers["x-request-id"],
    correlation_id: headers["x-correlation-id"],
    method: req.method,
    path: req.path,
  };
}

function translatorFor({ req }: Context, engine: ServerOptions["engine"]): Translate | undefined {
  try {
    return engine().model.phrasebook.translator(req.header("accept-language"));
  } catch {
    // The error to report may be that there is no engine any more.
    return undefined;
  }
}

/** A database error's `detail` and `where` can quote a record, so only these parts are logged. */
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
  const rateLimit = new RateLimit();

  const open: Endpoints["open"] = (answer) => async (context) => {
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
      text = JSON.stringify(reply.body);
    } catch (error) {
      reply = errorReply(error, context.req.path, requestId, translatorFor(context, engine));
      text = JSON.stringify(reply.body);
      const isFault = (reply.status ?? 0) >= 500 && !(error instanceof NotImplementedError);
      if (isFault)
        logger.error(
          { ...factsOf(context, headers), error: describeError(error) },
          "request failed",
        );
    }

    const { status = 200 } = reply;
    if (text !== undefined) headers["content-type"] = "application/json";
    if (logRequests) {
      logger.info(
        { ...factsOf(context, headers), status, ms: Math.round(performance.now() - started) },
        "request",
      );
    }
    Object.assign(headers, reply.headers);
    const cookies = reply.cookies?.map((cookie): [string, string] => ["set-cookie", cookie]);
    return new Response(text, {
      status,
      headers: cookies ? [...Object.entries(headers), ...cookies] : headers,
    });
  };

  const calledBy =
    (kind: "identify" | "identifyVisitor"): Endpoints["guarded"] =>
    (answer) =>
      open(async (context, correlationId) => {
        const current = engine();
        const { config } = current.model;
        const address = addressOf(context, config);
        let caller: Caller = {};
        try {
          caller = await authentication[kind](
            current,
            presentedBy(context, config, kind === "identifyVisitor"),
          );
        } finally {
          // A bad credential counts too, against its address.
          if (config.limits.requests_per_minute > 0)
            await rateLimit.spend(caller, address, config.limits);
        }

        const locale = context.req.header("accept-language");
        const request = { correlationId, address, isDev };
        return answer(context, current.session({ ...caller, locale, request }, "protocol"));
      });

  return {
    open,
    guarded: calledBy("identify"),
    visited: calledBy("identifyVisitor"),
    perform: (context, session, operation, input) =>
      perform(context, session, operation, input, authentication),
  };
}
