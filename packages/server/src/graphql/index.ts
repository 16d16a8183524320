import { msg, PlinthError } from "@plinth/types";
import type { Hono } from "hono";
import type { ErrorShape } from "../http/reply.ts";
import { acceptSocket, isUpgrade } from "../http/sockets.ts";
import { pageReply } from "../pages/index.ts";
import type { Realtime } from "../realtime/socket.ts";
import { preloadGraphql } from "./preload.ts";

const asGraphqlError: ErrorShape = ({ code, message, details }, correlationId) => ({
  errors: [{ message, extensions: { code, details, correlationId } }],
});

/** The libraries are loaded at the first request, since most apps never make one. */
function onFirstUse<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () => {
    if (!loading) preloadGraphql();
    loading ??= load();
    return loading;
  };
}

export function addGraphqlRoutes(app: Hono, realtime: Realtime): void {
  const { open, guarded, follow } = realtime.endpoints;
  const overHttp = onFirstUse(() => import("./over-http.ts"));
  const overSocket = onFirstUse(() => import("./over-socket.ts"));

  const answer = guarded(async (context, session) => {
    const { req } = context;
    if (isUpgrade(context)) {
      const { serveOverSocket } = await overSocket();
      return acceptSocket(
        context,
        session.limits,
        () => realtime.hub.requireRoom(session),
        (socket) => serveOverSocket(socket, session, follow(context, session), realtime),
      );
    }
    if (req.method === "POST" && !/^application\/json\b/i.test(req.header("content-type") ?? ""))
      throw new PlinthError(
        "INVALID_REQUEST",
        415,
        msg`Send the request as JSON, with the header Content-Type: application/json.`,
      );
    return (await overHttp()).answerOverHttp(context, session, realtime);
  }, asGraphqlError);

  for (const path of ["/api/graphql", "/graphql"]) {
    const page = open(async (context) => pageReply(context, path, "graphiql"));
    app.on(["GET", "POST"], path, (context) => {
      const isBrowser =
        context.req.method === "GET" &&
        context.req.header("accept")?.includes("text/html") &&
        context.req.query("query") === undefined;
      return isBrowser ? page(context) : answer(context);
    });
  }
}
