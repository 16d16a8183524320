import { randomUUID } from "node:crypto";
import type { Engine, Session } from "@plinth/core";
import {
  type Authenticate,
  type Caller,
  type Logger,
  NotImplementedError,
  type Translate,
} from "@plinth/types";
import type { Context } from "hono";
import { addCorsHeaders } from "./cors.ts";
import { RateLimit } from "./rate-limit.ts";
import { errorReply, type Reply } from "./reply.ts";

export interface ServerOptions {
  /** Asked once for each request, which then runs on that engine to its end. */
  readonly engine: () => Engine;
  readonly authenticate: Authenticate;
  readonly logger: Logger;
  /** Logs every request, and not only those that fail on the server. */
  readonly logRequests: boolean;
}

type Handler = (context: Context) => Promise<Response>;

export interface Endpoints {
  /** A route that anyone may call. */
  open(answer: (context: Context) => Promise<Reply>): Handler;
  /** A route that runs as its caller, within their rate limit. */
  guarded(answer: (context: Context, session: Session) => Promise<Reply>): Handler;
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
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, cause } = error;
  return { name, message, stack, ...(cause !== undefined && { cause: describeError(cause) }) };
}

/**
 * What surrounds every route: ids, CORS, errors and logs. It is one function and not a chain of
 * middleware, because Hono and its Node adapter are fastest with one handler and plain headers.
 */
export function createEndpoints({
  engine,
  authenticate,
  logger,
  logRequests,
}: ServerOptions): Endpoints {
  const rateLimit = new RateLimit();

  const open: Endpoints["open"] = (answer) => async (context) => {
    const started = performance.now();
    const requestId = idFrom(context, "x-request-id") ?? randomUUID();
    const headers: Record<string, string> = {
      "x-request-id": requestId,
      "x-correlation-id": idFrom(context, "x-correlation-id") ?? requestId,
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    };

    let reply: Reply;
    let text: string | undefined;
    try {
      const origin = context.req.header("origin");
      if (origin !== undefined) addCorsHeaders(headers, engine().model.config.cors, origin);
      reply = await answer(context);
      text = JSON.stringify(reply.body);
    } catch (error) {
      reply = errorReply(error, requestId, translatorFor(context, engine));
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
    return new Response(text, { status, headers: Object.assign(headers, reply.headers) });
  };

  const guarded: Endpoints["guarded"] = (answer) =>
    open(async (context) => {
      const current = engine();
      const perMinute = current.model.config.limits.requests_per_minute;
      let caller: Caller = {};
      try {
        caller = await authenticate((name) => context.req.header(name));
      } finally {
        // A bad credential counts too, against its address.
        if (perMinute > 0) await rateLimit.spend(context, caller, perMinute);
      }
      const locale = context.req.header("accept-language");
      return answer(
        context,
        current.session(locale === undefined ? caller : { ...caller, locale }, "protocol"),
      );
    });

  return { open, guarded };
}
