import {
  authoriseRoute,
  type HttpRoute,
  type Presented,
  runRoute,
  type Session,
} from "@plinth/core";
import type { Config } from "@plinth/schema";
import { describeError } from "@plinth/types";
import type { Context } from "hono";
import { readBytes } from "../http/body.ts";
import { hasOwnAuthorization, presentedBy } from "../http/credentials.ts";
import type { Reply } from "../http/reply.ts";
import { type Match, pathOf } from "./router.ts";

/* Hands a request to a `*.route.ts`, and its `Response` back. */

/** These are about one connection, which is the server's business. */
const HOP_BY_HOP = ["connection", "keep-alive", "transfer-encoding", "trailer", "upgrade"];

/** Another service cannot be told to send a header, so the project's key may stand in the URL. */
export function presentedTo(
  { readsCredentials }: HttpRoute,
  context: Context,
  config: Config,
): Presented {
  const key = context.req.query("api_key");
  const inUrl = config.tenancy && key !== undefined ? new Map([["x-api-key", key]]) : undefined;
  return presentedBy(context, config, !readsCredentials, inUrl);
}

/** With the URL that the caller used, which behind a proxy only `public_url` knows. */
function requestFrom(
  context: Context,
  { publicUrl }: Config,
  body: Uint8Array | ArrayBuffer | undefined,
): Request {
  const { url, method, raw } = context.req;
  const { pathname, search } = new URL(url);
  const mountDepth = context.req.path.split("/").length - pathOf(context).split("/").length;
  const ownPath = ["", ...pathname.split("/").slice(mountDepth + 1)].join("/");
  const hasBody = method !== "GET" && method !== "HEAD";
  return new Request(publicUrl ? publicUrl + ownPath + search : url, {
    method,
    headers: raw.headers,
    signal: raw.signal,
    body: hasBody ? (body as ArrayBuffer | undefined) : undefined,
  });
}

/** Breaks off a body that is not bytes or text, or not as long as was said, or the next answer on its connection would suffer. */
function checked(
  body: ReadableStream<unknown>,
  length: string | undefined,
  onFault: (error: unknown) => void,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  let left = length === undefined ? Infinity : Number(length);
  let isCancelled = false;

  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await reader.read();
    const bytes = typeof value === "string" ? Buffer.from(value) : value;
    const misfit = (): Error => new Error("The body does not fit its Content-Length.");
    if (done && length !== undefined && left > 0) throw misfit();
    if (done) return undefined;
    if (!(bytes instanceof Uint8Array))
      throw new Error("A Response's stream must give bytes or text.");
    left -= bytes.length;
    if (!(left >= 0)) throw misfit();
    return bytes;
  }

  function cancel(): Promise<void> {
    isCancelled = true;
    return reader.cancel().catch(() => {});
  }

  return new ReadableStream({
    cancel,
    async pull(controller) {
      try {
        const bytes = await next();
        if (bytes) controller.enqueue(bytes);
        else controller.close();
      } catch (error) {
        if (!isCancelled) onFault(error);
        void cancel();
        throw error;
      }
    },
  });
}

function replyFrom({ engine, caller }: Session, response: Response, isHead: boolean): Reply {
  const { status, body } = response;
  // `fetch` has unpacked the body of a response that the handler passes on.
  const isUnpacked = response.url !== "" && response.headers.has("content-encoding");
  const dropped = [...HOP_BY_HOP, "set-cookie", ...(isUnpacked ? ["content-encoding"] : [])];
  if (isUnpacked || (!body && !isHead)) dropped.push("content-length");
  const headers = Object.fromEntries(
    [...response.headers].filter(([name]) => !dropped.includes(name)),
  );
  const reply = { status, headers, cookies: response.headers.getSetCookie() };
  if (isHead) void body?.cancel().catch(() => {});
  if (!body || isHead) return reply;

  const content = checked(body, headers["content-length"], (error) => {
    const facts = { correlation_id: caller.request?.correlationId, error: describeError(error) };
    engine.host.logger.error(facts, "a route's answer was broken off");
  });
  return { ...reply, content };
}

export async function answerRoute(
  context: Context,
  session: Session,
  route: HttpRoute,
  params: Match["params"],
): Promise<Reply> {
  authoriseRoute(session, route);
  const { method } = context.req;
  const isSafe = method === "GET" || method === "HEAD";
  const body = isSafe ? undefined : await readBytes(context, session.limits);
  const isByCookie = session.caller.credential?.kind === "token" && !hasOwnAuthorization(context);
  const answer = await runRoute(session, route, {
    request: () => requestFrom(context, session.engine.model.config, body),
    params: params(),
    isReadOnly: isSafe && isByCookie,
  });
  return "json" in answer
    ? { body: answer.json }
    : replyFrom(session, answer.response, method === "HEAD");
}
