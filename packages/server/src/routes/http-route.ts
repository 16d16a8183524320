import {
  authoriseRoute,
  type HttpRoute,
  type Presented,
  runRoute,
  type Session,
} from "@plinth/core";
import type { Config } from "@plinth/schema";
import { describeError, InvalidRequestError, type Limits, msg } from "@plinth/types";
import type { Context } from "hono";
import { readBytes } from "../http/body.ts";
import { hasOwnAuthorization, presentedBy } from "../http/credentials.ts";
import { parseJson } from "../http/json.ts";
import { incomingOf } from "../http/node.ts";
import type { Reply } from "../http/reply.ts";
import { type Match, pathOf } from "./router.ts";

/* Hands a request to a `*.route.ts`, and its `Response` back. */

/** These are about one connection, which is the server's business. */
const HOP_BY_HOP = ["connection", "keep-alive", "transfer-encoding", "trailer", "upgrade"];

/** These say which project a request is for, and not who sends it. */
const NAMING_A_PROJECT = ["x-api-key", "x-project-id"];

/** Another service cannot be told to send a header, so the project's key may stand in the URL. */
export function presentedTo(
  { readsCredentials }: HttpRoute,
  context: Context,
  config: Config,
): Presented {
  const key = context.req.query("api_key");
  const inUrl = config.tenancy && key !== undefined ? new Map([["x-api-key", key]]) : undefined;
  const presented = presentedBy(context, config, !readsCredentials, inUrl);
  if (readsCredentials) return presented;
  // Any other key is the sender's own, for the handler to check.
  const isOurs = (name: string): boolean => config.tenancy && NAMING_A_PROJECT.includes(name);
  return { ...presented, header: (name) => (isOurs(name) ? presented.header(name) : undefined) };
}

/** Makes a body that cannot be parsed the caller's fault, and holds JSON to the limits of any other. */
function withParsers(request: Request, limits: Limits): Request {
  const readForm = request.formData.bind(request);
  const json = async (): Promise<unknown> => parseJson(await request.text(), msg`The body`, limits);
  async function formData(): Promise<FormData> {
    if (request.bodyUsed) return readForm();
    return readForm().catch((cause) => {
      throw new InvalidRequestError({
        message: msg`The body is not a form. Send it as multipart/form-data or application/x-www-form-urlencoded.`,
        cause,
      });
    });
  }
  return Object.defineProperties(request, { json: { value: json }, formData: { value: formData } });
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
function checking(length: string | undefined): TransformStream<unknown, Uint8Array> {
  let left = length === undefined ? Infinity : Number(length);
  const misfit = (): Error => new Error("The body does not fit its Content-Length.");
  return new TransformStream({
    transform(chunk, controller) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (!(bytes instanceof Uint8Array))
        throw new Error("A Response's stream must give bytes or text.");
      left -= bytes.length;
      if (!(left >= 0)) throw misfit();
      controller.enqueue(bytes);
    },
    flush() {
      if (length !== undefined && left > 0) throw misfit();
    },
  });
}

/** Tells `onFailure` when the body fails, and not when its reader has left. */
function watching(
  body: ReadableStream<Uint8Array>,
  onFailure: (error: unknown) => Promise<never>,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read().catch(onFailure);
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason).catch(() => {}),
  });
}

/** Node's adapter would print a stream's error beside the log, so there the connection is ended in its place. */
function breakOff(context: Context, error: unknown): Promise<never> {
  if (!incomingOf(context)) return Promise.reject(error);
  return new Promise(() => setImmediate(() => context.env.outgoing.destroy()));
}

function replyFrom(
  context: Context,
  { engine, caller, hasLeft }: Session,
  response: Response,
): Reply {
  const isHead = context.req.method === "HEAD";
  const { status, body } = response;
  // `fetch` has unpacked the body of a response that the handler passes on.
  const isUnpacked = response.url !== "" && response.headers.has("content-encoding");
  const dropped = [...HOP_BY_HOP, "set-cookie", ...(isUnpacked ? ["content-encoding"] : [])];
  if (isUnpacked || (!body && !isHead)) dropped.push("content-length");
  const headers = Object.fromEntries(
    [...response.headers].filter(([name]) => !dropped.includes(name)),
  );
  // The CORS headers depend on the origin, which a cache must know.
  if (
    (headers.vary || headers["cache-control"]) &&
    !/(^|,)\s*(origin|\*)\s*(,|$)/i.test(headers.vary ?? "")
  )
    headers.vary = headers.vary ? `${headers.vary}, Origin` : "Origin";
  const reply = { status, headers, cookies: response.headers.getSetCookie() };
  if (isHead) void body?.cancel().catch(() => {});
  if (!body || isHead) return reply;

  const content = watching(body.pipeThrough(checking(headers["content-length"])), (error) => {
    const facts = { correlation_id: caller.request?.correlationId, error: describeError(error) };
    if (!hasLeft?.()) engine.host.logger.error(facts, "a route's answer was broken off");
    return breakOff(context, error);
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
    request: () =>
      withParsers(requestFrom(context, session.engine.model.config, body), session.limits),
    params: params(),
    isReadOnly: isSafe && isByCookie,
  });
  return "json" in answer ? { body: answer.json } : replyFrom(context, session, answer.response);
}
