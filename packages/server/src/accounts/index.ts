import type { Authentication, Engine, RoutedOperation, Session } from "@plinth/core";
import type { Context, Hono } from "hono";
import type { Endpoints, ServerOptions } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";
import { isOwnPath } from "../own-paths.ts";
import { givingWay } from "../routes/index.ts";
import { inputOf } from "./input.ts";
import { navigate } from "./navigation.ts";
import { WITH_TOKENS } from "./tokens.ts";

/** Plinth's own operations under `/api/v1`: those of accounts, and those of the features. */
export function ownOperations(
  { features }: Engine,
  authentication: Authentication,
): RoutedOperation[] {
  return [...authentication.operations, ...features.flatMap(({ operations = [] }) => operations)];
}

/** The link is relative, since a proxy may have stripped a path. */
function toPage({ req }: Context, path: string, page: string): Reply {
  const root = "../".repeat(path.split("/").length - 2);
  return { status: 303, headers: { location: `${root}console/${page}${new URL(req.url).search}` } };
}

/** Serves each operation at the route that it carries. */
export function addOwnRoutes(
  app: Hono,
  { guarded, visited, enrolling, perform }: Endpoints,
  options: ServerOptions,
): void {
  async function answer(
    context: Context,
    session: Session,
    operation: RoutedOperation,
  ): Promise<Reply> {
    const { path, input, status, tokens, page } = operation.route;
    if (tokens) return WITH_TOKENS[tokens](context, session, operation);
    operation.authorise(session);
    if (page && context.req.header("accept")?.includes("text/html"))
      return toPage(context, path, page);
    // Link checkers send a HEAD, which must not use up a token.
    if (context.req.method === "HEAD" && operation.kind === "write") return {};
    if (input === "navigation") return navigate(context, session, operation);
    const given = await inputOf(context, session, input);
    // A signed request has an id of its own, in place of an Idempotency-Key.
    const body = await (input === "signed"
      ? operation.run(session, given)
      : perform(context, session, operation, given));
    return { status, body: body ?? undefined };
  }

  for (const operation of ownOperations(options.engine(), options.authentication)) {
    const { method, path, isForVisitors, isForEnrolling } = operation.route;
    const endpoint = isForVisitors ? visited : isForEnrolling ? enrolling : guarded;
    const handler = endpoint((context, session) => answer(context, session, operation));
    app.on(method, path, isOwnPath(path) ? handler : givingWay(handler, options));
  }
}
