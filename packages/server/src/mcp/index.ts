import type { CallToolResult, Tool as Listed, Server } from "@modelcontextprotocol/server";
import { isOffered, readParameters, type Session } from "@plinth/core";
import { didYouMean } from "@plinth/schema";
import {
  ForbiddenError,
  isPlainObject,
  type Json,
  msg,
  PlinthError,
  quote,
  shorten,
} from "@plinth/types";
import type { Context, Hono } from "hono";
import { isOwnOrigin } from "../http/credentials.ts";
import type { Endpoints } from "../http/exchange.ts";
import { asRpcError, MessageError, readMessage } from "../rpc/errors.ts";
import { describeTool, isWrapped, toolsOf } from "./tools.ts";

type Sdk = typeof import("@modelcontextprotocol/server");

const INSTRUCTIONS =
  'These tools read and change an app\'s records, with your key\'s rights. metadata_get describes an object. A filter is an object, as in {"status": "open", "amount": {"$gt": 100}}.';

/** A result is sent as a value and as text, whose quotes are escaped again. */
const COPIES = 3;

function resultOf(value: Json, isError = false): CallToolResult {
  return {
    content: [{ type: "text", text: JSON.stringify(value) }],
    isError,
    ...(isPlainObject(value) && { structuredContent: value }),
  };
}

/** The low-level server, since core and not the SDK is to judge a tool's arguments. */
function serverFor(
  sdk: Sdk,
  context: Context,
  session: Session,
  { perform, failure }: Endpoints,
): Server {
  const tools = toolsOf(session.engine);
  const server = new sdk.Server(
    { name: "plinth", version: "1" },
    { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
  );
  server.setRequestHandler("tools/list", () => ({
    tools: [...tools].flatMap(([name, operation]) =>
      isOffered(session, operation)
        ? (describeTool(session, name, operation) as unknown as Listed)
        : [],
    ),
  }));
  server.setRequestHandler("tools/call", async ({ params: { name, arguments: args = {} } }) => {
    const operation = tools.get(name);
    if (!operation)
      throw new sdk.ProtocolError(
        sdk.ProtocolErrorCode.InvalidParams,
        `There is no tool ${shorten(name)}.`,
      );
    try {
      operation.authorise(session);
      return resultOf(
        await perform(
          context,
          session,
          operation,
          isWrapped(session, operation) ? readParameters(args, ["data"], "args").data : args,
        ),
      );
    } catch (error) {
      return resultOf({ error: failure(session, error) }, true);
    }
  });
  return server;
}

/** Streamable HTTP with no sessions: each request stands alone, as its own caller. */
export function addMcpRoutes(app: Hono, endpoints: Endpoints): void {
  const answer = endpoints.guarded(async (context, session) => {
    const { req } = context;
    if (req.method !== "POST")
      throw new PlinthError("INVALID_REQUEST", 405, msg`This route takes only POST.`);
    // The protocol asks for this, so that a web page cannot use a server on its visitor's machine.
    if (req.header("origin") !== undefined && !isOwnOrigin(context, session.engine.model.config))
      throw new ForbiddenError(msg`MCP takes no requests from another site's pages.`);
    const parsedBody = await readMessage(context, session);
    if (Array.isArray(parsedBody))
      throw new MessageError("request", msg`MCP takes one message in each request.`);
    if (isPlainObject(parsedBody) && parsedBody.method === "subscriptions/listen")
      throw new MessageError(
        "method",
        msg`There is no method ${quote(parsedBody.method)}. ${didYouMean(parsedBody.method, ["tools/list", "tools/call"])}`,
      );

    const sdk = await import("@modelcontextprotocol/server");
    const caller = session.withNewBudget(Math.floor(session.limits.answer_bytes / COPIES));
    const handler = sdk.createMcpHandler(() => serverFor(sdk, context, caller, endpoints));
    const response = await handler.fetch(
      new Request(req.url, { method: "POST", headers: req.header() }),
      { parsedBody },
    );
    const type = response.headers.get("content-type") ?? "text/plain";
    return {
      status: response.status,
      headers: { "content-type": type },
      content: await response.text(),
    };
  }, asRpcError);
  app.on(["GET", "POST", "DELETE"], "/mcp", answer);
}
